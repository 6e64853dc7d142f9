// A leaf's points against those of its near leaves, pair by pair. Each leaf sums its own forces, so
// a pair is visited from both sides, but no two threads write to one place.
import type { Fields, Floats, Ints } from "./arrays.ts";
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
import { add, all, dot3, first, mul, mulAdd, spread, squaredLength, sub, total } from "./lanes.ts";
import {
  CONTACT,
  exponent,
  forceOverDistance,
  HEAVY_TAIL,
  INVERSE,
  INVERSE_SQUARE,
  kind,
  POWER,
  softening,
} from "./law.ts";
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
  sums: Floats,
): void {
  const cell = tree.cell(0, index);
  const centreX = cell.splat(X);
  const centreY = cell.splat(Y);
  const centreZ = depthOf(cell);
  const points = tree.leaf(index).after(lane);
  const ownX = points.four(POINT_X);
  const ownY = points.four(POINT_Y);
  const ownZ = depth(points, POINT_Z);
  const cells = tree.cell(0, 0);
  const leaves = tree.leaves;
  let sumX = sums.four(SUM_X);
  let sumY = sums.four(SUM_Y);
  let sumZ = depth(sums, SUM_Z);
  let curvature = all(0);
  for (let n = 0; n < count; n++) {
    const other = cellIn(cells, near[n]);
    const sources = leaves.after(near[n] * LEAF_FLOATS);
    const x = add(ownX, sub(centreX, other.splat(X)));
    const y = add(ownY, sub(centreY, other.splat(Y)));
    const z = add(ownZ, sub(centreZ, depthOf(other)));
    // Deno checks the bounds of each load, so it is quicker to load four sources and spread each in turn.
    // @unroll 2
    for (let half = 0; half < LEAF_SIZE; half += 4) {
      const xs = sources.four(POINT_X + half);
      const ys = sources.four(POINT_Y + half);
      const zs = depth(sources, POINT_Z + half);
      const charges = sources.four(POINT_CHARGE + half);
      // @unroll 4
      for (let i = 0; i < 4; i++) {
        const dx = sub(x, spread(xs, i));
        const dy = sub(y, spread(ys, i));
        const dz = sub(z, spread(zs, i));
        const charge = spread(charges, i);
        const push = forceOverDistance(kind, charge, squaredLength(dx, dy, dz));
        sumX = mulAdd(push, dx, sumX);
        sumY = mulAdd(push, dy, sumY);
        if (DIM == 3) sumZ = mulAdd(push, dz, sumZ);
        curvature = add(curvature, push);
      }
    }
  }
  sums.setFour(SUM_X, sumX);
  sums.setFour(SUM_Y, sumY);
  sums.setFour(SUM_Z, sumZ);
  sums.setFour(SUM_CURVATURE, curvature);
}

/** On its own, since it is long to compile and seldom has much to do. */
function addPowerField(
  tree: Tree,
  index: i32,
  lane: i32,
  near: Ints,
  count: i32,
  sums: Floats,
): void {
  addNearField(tree, index, lane, near, count, POWER, sums);
}

/** Writes the fields of a leaf's points, and returns Σ x·force. Overwrites the space after `series`. */
export function repelLeaf(
  tree: Tree,
  index: i32,
  near: Ints,
  count: i32,
  series: Expansion,
  fields: Fields,
): f64 {
  const leaf = tree.leaf(index);
  const atPoints = series.after(EXPANSION_TERMS);
  const sums = changetype<Floats>(atPoints.after(EXPANSION_TERMS));
  const size = min(LEAF_SIZE, tree.size - index * LEAF_SIZE);
  const cell = tree.cell(0, index);
  let virial: f64 = 0;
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
    // With an `else` between them, the compiler would fold these back into one loop full of branches.
    if (kind == INVERSE) addNearField(tree, index, lane, near, count, INVERSE, sums);
    if (kind == INVERSE_SQUARE) addNearField(tree, index, lane, near, count, INVERSE_SQUARE, sums);
    if (kind == HEAVY_TAIL) addNearField(tree, index, lane, near, count, HEAVY_TAIL, sums);
    if (kind == CONTACT) addNearField(tree, index, lane, near, count, CONTACT, sums);
    if (kind == POWER) addPowerField(tree, index, lane, near, count, sums);
    const charge = points.four(POINT_CHARGE);
    const x = mul(sums.four(SUM_X), charge);
    const y = mul(sums.four(SUM_Y), charge);
    const z = mul(depth(sums, SUM_Z), charge);
    // A softened law counts a point as its own neighbour.
    const curvature = mul(charge, sub(sums.four(SUM_CURVATURE), mul(softening, charge)));
    storeTransposed(
      fields.after(index * LEAF_SIZE + lane),
      f32x4.neg(x),
      f32x4.neg(y),
      f32x4.neg(z),
      curvature,
    );
    const atX = add(points.four(POINT_X), cell.splat(X));
    const atY = add(points.four(POINT_Y), cell.splat(Y));
    virial += first(total(dot3(atX, atY, add(depth(points, POINT_Z), depthOf(cell)), x, y, z)));
  }
  return virial;
}

/** Stores four vectors, of which the ith has the ith lanes of a, b, c and d. @inline */
function storeTransposed(result: Fields, a: v128, b: v128, c: v128, d: v128): void {
  const lowAb = f32x4.shuffle(a, b, 0, 4, 1, 5);
  const lowCd = f32x4.shuffle(c, d, 0, 4, 1, 5);
  const highAb = f32x4.shuffle(a, b, 2, 6, 3, 7);
  const highCd = f32x4.shuffle(c, d, 2, 6, 3, 7);
  result[0] = i64x2.shuffle(lowAb, lowCd, 0, 2);
  result[1] = i64x2.shuffle(lowAb, lowCd, 1, 3);
  result[2] = i64x2.shuffle(highAb, highCd, 0, 2);
  result[3] = i64x2.shuffle(highAb, highCd, 1, 3);
}

/** Σ qᵢ·qⱼ·φ(d) between a leaf's points and those of its near leaves. */
export function nearEnergy(tree: Tree, index: i32, near: Ints, count: i32): f64 {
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
