// Fits the cells to the current positions: centre, radius, charge and second moments.
import type { Floats, Points } from "./arrays.ts";
import {
  add,
  all,
  div,
  first,
  lanesBefore,
  largest,
  mul,
  mulAdd,
  spread,
  squaredLength,
  sub,
  total,
  totals,
  xsOf,
  ysOf,
  zsOf,
} from "./lanes.ts";
import {
  BLOCK_FLOATS,
  CHARGE,
  depth,
  FANOUT,
  LEAF_SIZE,
  POINT_CHARGE,
  POINT_X,
  POINT_Y,
  POINT_Z,
  RADIUS,
  type Tree,
  X,
  XX,
  XY,
  XZ,
  Y,
  YY,
  YZ,
  Z,
  ZZ,
} from "./tree.ts";

/**
 * Fits the cells `from` up to `to` of one tier, and everything below them. Returns the sum, over the
 * leaves, of the factor by which each has swollen since the points were put in order.
 */
export function fitBranches(
  from: i32,
  to: i32,
  tree: Tree,
  tier: i32,
  positions: Points,
  charges: Floats,
  justOrdered: bool,
): f64 {
  let swelling: f32 = 0;
  // In a loop of its own, so that many of its cache misses are under way at once.
  for (let i = from << DIM * tier, end = min(to << DIM * tier, tree.cellCount(0)); i < end; i++) {
    gatherLeaf(tree, i, positions, charges);
  }
  for (let lower = 0; lower <= tier; lower++) {
    const shift = DIM * (tier - lower);
    for (let i = from << shift, end = min(to << shift, tree.cellCount(lower)); i < end; i++) {
      if (lower == 0) {
        fitLeaf(tree.cell(0, i), tree.leaf(i));
        const radius = tree.cell(0, i)[RADIUS];
        if (justOrdered) tree.orderedRadii[i] = radius;
        const ratio: f32 = radius > 0 ? radius / tree.orderedRadii[i] : 1;
        // A leaf that has shrunk this far was ordered during a wild step, which has been taken back.
        const change = max(ratio, 0.25 / ratio);
        swelling += DIM == 2 ? change * change : change * change * change;
      } else {
        fitParent(tree.cell(lower, i), tree.cell(lower - 1, i * FANOUT));
      }
    }
  }
  return swelling;
}

/** Fits the tiers above those that `fitBranches` has done. */
export function fitCrown(tree: Tree, branchTier: i32): void {
  for (let tier = branchTier + 1; tier <= tree.height; tier++) {
    for (let i = 0; i < tree.cellCount(tier); i++) {
      fitParent(tree.cell(tier, i), tree.cell(tier - 1, i * FANOUT));
    }
  }
}

/** Copies a leaf's points in, as offsets from a provisional centre near the first. */
function gatherLeaf(tree: Tree, index: i32, positions: Points, charges: Floats): void {
  const cell = tree.cell(0, index);
  const leaf = tree.leaf(index);
  const vertices = tree.order.after(index * LEAF_SIZE);
  const count = tree.size - index * LEAF_SIZE;
  const centre = positions.rounded(vertices[0]);
  const xy = f64x2.promote_low_f32x4(centre);
  const z = f64x2.promote_low_f32x4(i64x2.shuffle(centre, centre, 1, 1));
  cell[X] = f32x4.extract_lane(centre, 0);
  cell[Y] = f32x4.extract_lane(centre, 1);
  if (DIM == 3) cell[Z] = f32x4.extract_lane(centre, 2);
  // The last leaf is padded with uncharged copies of its first point.
  const padding = i32x4.splat(vertices[0]);
  // @unroll 2
  for (let half = 0; half < LEAF_SIZE; half += 4) {
    const isPoint = lanesBefore(half, count);
    const four = v128.bitselect(vertices.four(half), padding, isPoint);
    const t = i32x4.extract_lane(four, 0);
    const u = i32x4.extract_lane(four, 1);
    const v = i32x4.extract_lane(four, 2);
    const w = i32x4.extract_lane(four, 3);
    const a = positions.offset(t, xy, z);
    const b = positions.offset(u, xy, z);
    const c = positions.offset(v, xy, z);
    const d = positions.offset(w, xy, z);
    const charge = f32x4(charges[t], charges[u], charges[v], charges[w]);
    leaf.setFour(POINT_CHARGE + half, v128.and(charge, isPoint));
    leaf.setFour(POINT_X + half, xsOf(a, b, c, d));
    leaf.setFour(POINT_Y + half, ysOf(a, b, c, d));
    if (DIM == 3) leaf.setFour(POINT_Z + half, zsOf(a, b, c, d));
  }
}

/** Σ q·value over a leaf, for the values of its low and its high four points, in four parts. @inline */
function weigh(leaf: Floats, low: v128, high: v128): v128 {
  return mulAdd(leaf.four(POINT_CHARGE), low, mul(leaf.four(POINT_CHARGE + 4), high));
}

/** Moves the centre along one axis, and the points' offsets by the same rounded amount. @inline */
function centreLeaf(cell: Floats, field: i32, points: Floats, offset: f32): void {
  const before = cell[field];
  const after = before + offset;
  cell[field] = after;
  points.setFour(0, sub(points.four(0), all(after - before)));
  points.setFour(4, sub(points.four(4), all(after - before)));
}

/** Σ q·a·b over a leaf, for two axes, in four parts. @inline */
function moment(leaf: Floats, a: i32, b: i32): v128 {
  return weigh(leaf, mul(leaf.four(a), leaf.four(b)), mul(leaf.four(a + 4), leaf.four(b + 4)));
}

/** The squared distances from the centre of the four points from `lane` on. @inline */
function squaredReach(leaf: Floats, lane: i32): v128 {
  return squaredLength(
    leaf.four(POINT_X + lane),
    leaf.four(POINT_Y + lane),
    depth(leaf, POINT_Z + lane),
  );
}

function fitLeaf(cell: Floats, leaf: Floats): void {
  const sums = totals(
    weigh(leaf, leaf.four(POINT_X), leaf.four(POINT_X + 4)),
    weigh(leaf, leaf.four(POINT_Y), leaf.four(POINT_Y + 4)),
    weigh(leaf, depth(leaf, POINT_Z), depth(leaf, POINT_Z + 4)),
    add(leaf.four(POINT_CHARGE), leaf.four(POINT_CHARGE + 4)),
  );
  const mean = div(sums, spread(sums, 3));
  cell[CHARGE] = f32x4.extract_lane(sums, 3);
  centreLeaf(cell, X, leaf.after(POINT_X), f32x4.extract_lane(mean, 0));
  centreLeaf(cell, Y, leaf.after(POINT_Y), f32x4.extract_lane(mean, 1));
  if (DIM == 3) centreLeaf(cell, Z, leaf.after(POINT_Z), f32x4.extract_lane(mean, 2));
  cell[RADIUS] = sqrt<f32>(largest(f32x4.pmax(squaredReach(leaf, 0), squaredReach(leaf, 4))));
  setThree(
    cell,
    XX,
    moment(leaf, POINT_X, POINT_X),
    moment(leaf, POINT_X, POINT_Y),
    moment(leaf, POINT_Y, POINT_Y),
  );
  if (DIM == 2) return;
  setThree(
    cell,
    XZ,
    moment(leaf, POINT_X, POINT_Z),
    moment(leaf, POINT_Y, POINT_Z),
    moment(leaf, POINT_Z, POINT_Z),
  );
}

/** Sets three fields in a row to the sums of three vectors' lanes. @inline */
function setThree(cell: Floats, field: i32, a: v128, b: v128, c: v128): void {
  const sums = totals(a, b, c, c);
  cell[field] = f32x4.extract_lane(sums, 0);
  cell[field + 4] = f32x4.extract_lane(sums, 1);
  cell[field + 8] = f32x4.extract_lane(sums, 2);
}

/** Sets one coordinate of a parent's centre. @inline */
function centreParent(cell: Floats, field: i32, children: Floats): void {
  let moment = all(0);
  // @unroll 2
  for (let at = 0; at < FANOUT / 4 * BLOCK_FLOATS; at += BLOCK_FLOATS) {
    const offset = sub(children.four(at + field), children.splat(field));
    moment = mulAdd(children.four(at + CHARGE), offset, moment);
  }
  cell[field] = children[field] + first(total(moment)) / cell[CHARGE];
}

function fitParent(cell: Floats, children: Floats): void {
  const charge = add(children.four(CHARGE), depth(children, BLOCK_FLOATS + CHARGE));
  cell[CHARGE] = first(total(charge));
  centreParent(cell, X, children);
  centreParent(cell, Y, children);
  if (DIM == 3) centreParent(cell, Z, children);
  clearExtent(cell);
  // @unroll 2
  for (let at = 0; at < FANOUT / 4 * BLOCK_FLOATS; at += BLOCK_FLOATS) {
    const block = children.after(at);
    const x = sub(block.four(X), cell.splat(X));
    const y = sub(block.four(Y), cell.splat(Y));
    const z = DIM == 2 ? all(0) : sub(block.four(Z), cell.splat(Z));
    addExtent(cell, block.four(CHARGE), x, y, z, block.four(RADIUS));
    // @unroll 7
    for (let field = XX; field < BLOCK_FLOATS; field += 4) {
      if (field != Z) accumulate(cell, field, block.four(field));
    }
  }
}

/** @inline */
function clearExtent(cell: Floats): void {
  cell[RADIUS] =
    cell[XX] =
    cell[XY] =
    cell[YY] =
      0;
  if (DIM == 3) cell[XZ] = cell[YZ] = cell[ZZ] = 0;
}

/** Widens a cell, and adds to its moments, for four balls at offsets (x, y, z). @inline */
function addExtent(cell: Floats, charge: v128, x: v128, y: v128, z: v128, radius: v128): void {
  const reach = add(f32x4.sqrt(squaredLength(x, y, z)), radius);
  const present = v128.and(reach, f32x4.gt(charge, all(0)));
  cell[RADIUS] = largest(f32x4.pmax(present, cell.splat(RADIUS)));
  accumulate(cell, XX, mul(mul(charge, x), x));
  accumulate(cell, XY, mul(mul(charge, x), y));
  accumulate(cell, YY, mul(mul(charge, y), y));
  if (DIM == 2) return;
  accumulate(cell, XZ, mul(mul(charge, x), z));
  accumulate(cell, YZ, mul(mul(charge, y), z));
  accumulate(cell, ZZ, mul(mul(charge, z), z));
}

/** @inline */
function accumulate(cell: Floats, field: i32, lanes: v128): void {
  cell[field] += first(total(lanes));
}
