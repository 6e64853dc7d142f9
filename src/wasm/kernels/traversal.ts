// Walks the tree cell against cell. Each cell inherits the list of cells that were too near its
// parent, takes their far children into its series, and passes the near ones down in turn.
import type { Fields, Floats, Ints, Vectors } from "./arrays.ts";
import { copyHighestOrder, type Expansion, EXPANSION_TERMS, shiftExpansion } from "./expansion.ts";
import { all, mulAdd, sub } from "./lanes.ts";
import { adoptLaw, type Law } from "./law.ts";
import { nearEnergy, repelLeaf } from "./near_field.ts";
import { PACKED_LANES_LENGTH, prepareSifting, sift, siftedEnergy } from "./sift.ts";
import { thread } from "./thread.ts";
import { CHARGE, depthOf, FANOUT, type Tree, X, Y } from "./tree.ts";

/** Room for one series per tier of the tallest tree, a leaf's working space, and the sift's table. */
export const SERIES_FLOATS = 18 * EXPANSION_TERMS * 4 + PACKED_LANES_LENGTH;

// What stays the same during a walk. Each thread has its own copy of these.
let tree: Tree = changetype<Tree>(0);
let fields: Fields = changetype<Fields>(0);
let branchTier = 0;
let branch = 0;
let wantsEnergy = false;
let sum: f64 = 0;

/**
 * Sets the fields below some branches, and returns Σ x·force there. They are in the tree's order, since
 * threads that wrote in the vertices' would fight over cache lines.
 */
export function repel(
  from: i32,
  to: i32,
  cells: Tree,
  tier: i32,
  angle: f32,
  repulsion: Law,
  scratch: Floats,
  share: i32,
  result: Fields,
): f64 {
  wantsEnergy = false;
  fields = result;
  return walk(from, to, cells, tier, angle, repulsion, scratch.after(thread * share));
}

/** gradient += strength·(the repulsion's), and sets each vertex's curvature. */
export function addRepulsion(
  from: i32,
  to: i32,
  rank: Ints,
  repulsion: Fields,
  strength: f32,
  gradient: Vectors,
  curvature: Floats,
): void {
  for (let vertex = from; vertex < to; vertex++) {
    const field = repulsion[rank[vertex]];
    gradient[vertex] = mulAdd(field, all(strength), gradient[vertex]);
    curvature[vertex] = f32x4.extract_lane(field, 3);
  }
}

/** Σ qᵢ·qⱼ·φ(d) for i below some branches and every j: over all branches, twice the energy. */
export function repulsiveEnergy(
  from: i32,
  to: i32,
  cells: Tree,
  tier: i32,
  angle: f32,
  repulsion: Law,
  scratch: Floats,
  share: i32,
): f64 {
  wantsEnergy = true;
  return walk(from, to, cells, tier, angle, repulsion, scratch.after(thread * share));
}

function walk(
  from: i32,
  to: i32,
  cells: Tree,
  tier: i32,
  angle: f32,
  repulsion: Law,
  scratch: Floats,
): f64 {
  tree = cells;
  branchTier = tier;
  adoptLaw(repulsion);
  sum = 0;
  prepareSifting(
    angle,
    wantsEnergy,
    changetype<Ints>(scratch.after(SERIES_FLOATS - PACKED_LANES_LENGTH)),
  );
  const series = changetype<Expansion>(scratch);
  const near = changetype<Ints>(scratch.after(SERIES_FLOATS));
  for (branch = from; branch < to; branch++) {
    for (let term = 0; term < EXPANSION_TERMS; term++) series[term] = all(0);
    near[0] = 0;
    visitChildren(tree.height, 0, near, 1, series);
  }
  return sum;
}

/** Visits a cell's children, or above the branch only the child that leads to it. */
function visitChildren(tier: i32, index: i32, near: Ints, count: i32, series: Expansion): void {
  if (tier == 0) {
    if (wantsEnergy) sum += nearEnergy(tree, index, near, count);
    else sum += repelLeaf(tree, index, near, count, series, fields);
    return;
  }
  const aboveBranch = tier > branchTier;
  const from = aboveBranch ? branch >> (DIM * (tier - 1 - branchTier)) : index * FANOUT;
  const to = aboveBranch ? from + 1 : min(from + FANOUT, tree.cellCount(tier - 1));
  const parent = tree.cell(tier, index);
  const childSeries = series.after(EXPANSION_TERMS);
  for (let child = from; child < to; child++) {
    const cell = tree.cell(tier - 1, child);
    const x = sub(cell.splat(X), parent.splat(X));
    const y = sub(cell.splat(Y), parent.splat(Y));
    shiftExpansion(series, childSeries, x, y, sub(depthOf(cell), depthOf(parent)));
    copyHighestOrder(series, childSeries);
    const kept = sift(cell, tree.cell(tier - 1, 0), near, count, childSeries);
    if (wantsEnergy) {
      // Many branches pass through a cell above them, and each takes its own share of the energy.
      sum += siftedEnergy * (tier - 1 > branchTier ? tree.cell(branchTier, branch) : cell)[CHARGE];
    }
    visitChildren(tier - 1, child, near.after(count), kept, childSeries);
  }
}
