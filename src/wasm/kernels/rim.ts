// The outer rows of a lattice in the plane.
import type { Bytes, Doubles, Floats, Ints } from "./arrays.ts";

const OVER_RELAXATION = 1.6;

/**
 * Moves each vertex, in turn, to the weighted mean of its neighbours and somewhat beyond. The outermost
 * row heeds only itself, and so keeps the outline.
 */
export function relaxRim(
  from: i32,
  to: i32,
  vertices: Ints,
  isOutermost: Bytes,
  offsets: Ints,
  neighbours: Ints,
  weights: Floats,
  positions: Doubles,
): void {
  for (let i = from; i < to; i++) {
    const vertex = vertices[i];
    let sum = f64x2.splat(0);
    let weight: f64 = 0;
    let count = 0;
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      const neighbour = neighbours[arc];
      if (isOutermost[vertex] > isOutermost[neighbour]) continue;
      sum = f64x2.add(sum, f64x2.mul(f64x2.splat(weights[arc]), positions.four(2 * neighbour)));
      weight += weights[arc];
      count++;
    }
    if (count < 2) continue;
    const own = positions.four(2 * vertex);
    const offset = f64x2.sub(f64x2.div(sum, f64x2.splat(weight)), own);
    positions.setFour(2 * vertex, f64x2.add(own, f64x2.mul(f64x2.splat(OVER_RELAXATION), offset)));
  }
}
