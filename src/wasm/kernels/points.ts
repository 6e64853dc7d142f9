// Whole drawings: DIM doubles for each vertex.
import type { Doubles } from "./arrays.ts";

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
    if (isFinite(factor)) { for (let axis = 0; axis < DIM; axis++) point[axis] *= factor; }
  }
}
