import { squaredDistance } from "../base/geometry/points.ts";
import type { ExtraForce } from "./forces.ts";
import type { Level } from "./level.ts";

/**
 * Each edge pushes its ends apart with the constant force a·L²/k. Against its pull of a·d²/k, that
 * makes a spring which rests at d = L, where `lengths` has an L for each arc.
 */
export function struts(
  { size, offsets, neighbours, weights, k }: Level,
  lengths: Float64Array,
): ExtraForce {
  return {
    isAnchoring: false,
    apply(positions: Float64Array, gradient: Float32Array): void {
      const dimensions = positions.length / size;
      for (let vertex = 0; vertex < size; vertex++) {
        for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
          const other = neighbours[arc];
          if (other > vertex) continue;
          const distance = Math.sqrt(squaredDistance(positions, dimensions, vertex, other));
          if (distance === 0) continue;
          const rate = weights[arc] * lengths[arc] * lengths[arc] / (k * distance);
          for (let axis = 0; axis < dimensions; axis++) {
            const push = rate *
              (positions[vertex * dimensions + axis] - positions[other * dimensions + axis]);
            gradient[vertex * dimensions + axis] -= push;
            gradient[other * dimensions + axis] += push;
          }
        }
      }
    },
  };
}
