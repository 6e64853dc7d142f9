// A leaf's points against those of its near leaves, pair by pair. Each leaf sums its own forces, so
// a pair is visited from both sides, but no two threads write to one place.
import type { Floats, Ints, Vectors } from "./arrays.ts";
import {
  type Expansion,
  EXPANSION_TERMS,
  FX,
  FY,
  FZ,
  shiftExpansion,
  sumLanes,
} from "./expansion.ts";
import { potential } from "./falloff.ts";
import { add, all, first, mul, mulAdd, squaredLength, sub, total } from "./lanes.ts";
import { CONTACT, forceOverDistance, HEAVY_TAIL, INVERSE, type Law, POWER } from "./law.ts";
import {
  cellIn,
  depth,
  depthOf,
  LEAF_FLOATS,
  LEAF_SIZE,
  POINT_CHARGE,
  POINT_X,
  POINT_Y,
  POINT_Z,
  type Tree,
  X,
  Y,
} from "./tree.ts";

/** What four points feel: the field along each axis, and Σ q/dᴾ⁺¹ over the near points. */
const SUM_X = 0;
const SUM_Y = 4;
const SUM_Z = 8;
const SUM_CURVATURE = 12;

/**
 * Adds the field of the leaves in `near` to the sums of a leaf's four points from `lane` on.
 * @inline
 */
function addNearField(
  tree: Tree,
  index: i32,
  lane: i32,
  near: Ints,
  count: i32,
  kind: i32,
  law: Law,
  sums: Floats,
): void {
  const cell = tree.cell(0, index);
  const points = tree.leaf(index).after(lane);
  const cells = tree.cell(0, 0);
  const leaves = tree.leaves;
  let sumX = sums.four(SUM_X);
  let sumY = sums.four(SUM_Y);
  let sumZ = depth(sums, SUM_Z);
  let curvature = all(0);
  for (let n = 0; n < count; n++) {
    const other = cellIn(cells, near[n]);
    const sources = leaves.after(near[n] * LEAF_FLOATS);
    const x = add(points.four(POINT_X), sub(cell.splat(X), other.splat(X)));
    const y = add(points.four(POINT_Y), sub(cell.splat(Y), other.splat(Y)));
    const z = add(depth(points, POINT_Z), sub(depthOf(cell), depthOf(other)));
    for (let i = 0; i < LEAF_SIZE; i++) {
      const source = sources.after(i);
      const dx = sub(x, source.splat(POINT_X));
      const dy = sub(y, source.splat(POINT_Y));
      const dz = DIM == 2 ? z : sub(z, source.splat(POINT_Z));
      const push = forceOverDistance(
        kind,
        law,
        source.splat(POINT_CHARGE),
        squaredLength(dx, dy, dz),
      );
      sumX = mulAdd(push, dx, sumX);
      sumY = mulAdd(push, dy, sumY);
      if (DIM == 3) sumZ = mulAdd(push, dz, sumZ);
      curvature = add(curvature, push);
    }
  }
  sums.setFour(SUM_X, sumX);
  sums.setFour(SUM_Y, sumY);
  sums.setFour(SUM_Z, sumZ);
  sums.setFour(SUM_CURVATURE, curvature);
}

/** Writes the gradient and curvature of a leaf's vertices. Overwrites the space after `series`. */
export function repelLeaf(
  tree: Tree,
  index: i32,
  near: Ints,
  count: i32,
  series: Expansion,
  law: Law,
  gradient: Vectors,
  curvature: Floats,
): void {
  const leaf = tree.leaf(index);
  const atPoints = series.after(EXPANSION_TERMS);
  const sums = changetype<Floats>(atPoints.after(EXPANSION_TERMS));
  const size = min(LEAF_SIZE, tree.size - index * LEAF_SIZE);
  const kind = law.kind;
  sumLanes(series);
  for (let lane = 0; lane < size; lane += 4) {
    const points = leaf.after(lane);
    shiftExpansion(
      series,
      atPoints,
      points.four(POINT_X),
      points.four(POINT_Y),
      depth(points, POINT_Z),
    );
    sums.setFour(SUM_X, atPoints[FX]);
    sums.setFour(SUM_Y, atPoints[FY]);
    if (DIM == 3) sums.setFour(SUM_Z, atPoints[FZ]);
    if (kind == INVERSE) addNearField(tree, index, lane, near, count, INVERSE, law, sums);
    else if (kind == POWER) addNearField(tree, index, lane, near, count, POWER, law, sums);
    else if (kind == CONTACT) addNearField(tree, index, lane, near, count, CONTACT, law, sums);
    else addNearField(tree, index, lane, near, count, HEAVY_TAIL, law, sums);
    for (let i = 0, end = min(4, size - lane); i < end; i++) {
      const vertex = tree.order[index * LEAF_SIZE + lane + i];
      const charge = points[POINT_CHARGE + i];
      const field = f32x4(sums[SUM_X + i], sums[SUM_Y + i], DIM == 2 ? 0 : sums[SUM_Z + i], 0);
      gradient[vertex] = mul(field, all(-charge));
      // A softened law counts a point as its own neighbour.
      curvature[vertex] = charge * (sums[SUM_CURVATURE + i] - law.softening * charge);
    }
  }
}

/** Σ qᵢ·qⱼ·φ(d) between a leaf's points and those of its near leaves. */
export function nearEnergy(tree: Tree, index: i32, near: Ints, count: i32, exponent: f32): f64 {
  const cell = tree.cell(0, index);
  let energy: f64 = 0;
  for (let n = 0; n < count; n++) {
    const other = tree.cell(0, near[n]);
    const sources = tree.leaf(near[n]);
    for (let lane = 0; lane < LEAF_SIZE; lane += 4) {
      const points = tree.leaf(index).after(lane);
      const x = add(points.four(POINT_X), sub(cell.splat(X), other.splat(X)));
      const y = add(points.four(POINT_Y), sub(cell.splat(Y), other.splat(Y)));
      const z = add(depth(points, POINT_Z), sub(depthOf(cell), depthOf(other)));
      let sum = all(0);
      for (let i = 0; i < LEAF_SIZE; i++) {
        const dx = sub(x, sources.splat(POINT_X + i));
        const dy = sub(y, sources.splat(POINT_Y + i));
        const squared = squaredLength(dx, dy, DIM == 2 ? z : sub(z, sources.splat(POINT_Z + i)));
        const pair = v128.and(potential(squared, exponent), f32x4.gt(squared, all(0)));
        sum = mulAdd(pair, sources.splat(POINT_CHARGE + i), sum);
      }
      energy += first(total(mul(sum, points.four(POINT_CHARGE))));
    }
  }
  return energy;
}
