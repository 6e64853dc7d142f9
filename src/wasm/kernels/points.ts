// Whole drawings.
import type { Doubles, Ints } from "./arrays.ts";

/** positions ← factor·positions, coordinate by coordinate, in any number of dimensions. */
export function scale(from: i32, to: i32, positions: Doubles, factor: f64): void {
  for (let i = from; i < to; i++) positions[i] *= factor;
}

/**
 * Moves each point along its ray from `centre`, which becomes the origin. The radius `before[k]` goes to
 * `after[k]`, for k from 0 to `knots`, and others in proportion.
 */
export function remapRadii(
  from: i32,
  to: i32,
  positions: Doubles,
  centre: Doubles,
  knots: i32,
  before: Doubles,
  after: Doubles,
): void {
  for (let vertex = from; vertex < to; vertex++) {
    const point = positions.after(vertex * DIM);
    let squared: f64 = 0;
    // @unroll 3
    for (let axis = 0; axis < DIM; axis++) {
      point[axis] -= centre[axis];
      squared += point[axis] * point[axis];
    }
    const radius = sqrt(squared);
    let k = 0;
    for (let step = knots >> 1; step > 0; step >>= 1) {
      k += select(step, 0, before[k + step] < radius);
    }
    const share = (radius - before[k]) / (before[k + 1] - before[k]);
    const factor = (after[k] + share * (after[k + 1] - after[k])) / radius;
    if (!isFinite(factor)) continue;
    // @unroll 3
    for (let axis = 0; axis < DIM; axis++) point[axis] *= factor;
  }
}

/** x ← rows·(x − centre), for a DIM × DIM matrix. */
export function transform(
  from: i32,
  to: i32,
  positions: Doubles,
  centre: Doubles,
  rows: Doubles,
): void {
  for (let vertex = from; vertex < to; vertex++) {
    const point = positions.after(vertex * DIM);
    const x = point[0] - centre[0];
    const y = point[1] - centre[1];
    const z = DIM == 2 ? 0 : point[2] - centre[2];
    // @unroll 3
    for (let axis = 0; axis < DIM; axis++) {
      const row = rows.after(axis * DIM);
      point[axis] = row[0] * x + row[1] * y + (DIM == 2 ? 0 : row[2] * z);
    }
  }
}

/** Adds each point x and its products xᵢ·xⱼ to DIM + DIM² sums. */
export function sumMoments(from: i32, to: i32, positions: Doubles, sums: Doubles): void {
  for (let vertex = from; vertex < to; vertex++) {
    const point = positions.after(vertex * DIM);
    // @unroll 3
    for (let i = 0; i < DIM; i++) {
      sums[i] += point[i];
      // @unroll 3
      for (let j = 0; j < DIM; j++) sums[DIM + i * DIM + j] += point[i] * point[j];
    }
  }
}

/** result[places[i]] = points[i], in any number of dimensions. */
export function scatterPoints(
  from: i32,
  to: i32,
  dimensions: i32,
  places: Ints,
  points: Doubles,
  result: Doubles,
): void {
  for (let i = from; i < to; i++) {
    const source = points.after(i * dimensions);
    const target = result.after(places[i] * dimensions);
    for (let axis = 0; axis < dimensions; axis++) target[axis] = source[axis];
  }
}
