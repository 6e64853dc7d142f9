import { centroid } from "../base/geometry/points.ts";
import type { Objective } from "./forces.ts";

/** The middle of the unit square, on every axis. */
export const GRAVITY_CENTRE = 0.5;

/**
 * Adds the paper's section 8.3.3: Σ |Vⱼ|/2·‖gⱼ − centre‖² over the components' centroids gⱼ.
 * Component j is the vertices from starts[j] up to starts[j + 1].
 */
export function withGravity(
  objective: Objective,
  starts: Uint32Array,
  dimensions: number,
): Objective {
  return (positions, gradient) => {
    let energy = objective(positions, gradient);
    for (let j = 0; j + 1 < starts.length; j++) {
      const from = starts[j] * dimensions;
      const to = starts[j + 1] * dimensions;
      centroid(positions.subarray(from, to), dimensions).forEach((mean, axis) => {
        const pull = mean - GRAVITY_CENTRE;
        energy += (starts[j + 1] - starts[j]) * pull * pull / 2;
        for (let i = from + axis; i < to; i += dimensions) gradient[i] += pull;
      });
    }
    return energy;
  };
}
