import { align } from "../geometry/align.ts";
import { overlay, presentPoints } from "../geometry/points.ts";
import type { Merge } from "../multilevel/coarsen.ts";
import type { Objective } from "../solvers/solver.ts";

/** A group is pinned at the mean of its pins. */
export function pinGroups(
  { coarse, parents }: Merge,
  pins: Float64Array,
  dimensions: number,
): Float64Array {
  const sums = new Float64Array(coarse.size * dimensions), counts = new Uint32Array(coarse.size);
  for (const vertex of presentPoints(pins, dimensions)) {
    counts[parents[vertex]]++;
    for (let axis = 0; axis < dimensions; axis++) {
      sums[parents[vertex] * dimensions + axis] += pins[vertex * dimensions + axis];
    }
  }
  return sums.map((sum, i) => sum / counts[Math.floor(i / dimensions)]);
}

/** Brings the whole drawing as near to the pins as its shape allows, then puts each pin in its place. */
export function snapToPins(positions: Float64Array, pins: Float64Array, dimensions: number): void {
  align(positions, pins, dimensions);
  overlay(positions, pins);
}

/** The same objective with no force on the `pinned` vertices, so that no solver moves them. */
export function holding(
  objective: Objective,
  pinned: readonly number[],
  dimensions: number,
): Objective {
  return (positions, gradient) => {
    const value = objective(positions, gradient);
    for (const vertex of pinned) {
      for (let axis = 0; axis < dimensions; axis++) gradient[vertex * dimensions + axis] = 0;
    }
    return value;
  };
}
