import type { ExtraForce } from "./forces.ts";

/** A curvature so high that the preconditioner moves neither this vertex nor one that it merges into. */
const IMMOVABLE = 1e24;

/** Cancels the force on some vertices, so that no solver moves them. */
export function hold(vertices: readonly number[], dimensions: number): ExtraForce {
  return {
    isAnchoring: vertices.length > 0,
    apply(_positions: Float64Array, gradient: Float32Array, curvature?: Float32Array): void {
      for (const vertex of vertices) {
        for (let axis = 0; axis < dimensions; axis++) gradient[vertex * dimensions + axis] = 0;
        if (curvature) curvature[vertex] = IMMOVABLE;
      }
    },
  };
}
