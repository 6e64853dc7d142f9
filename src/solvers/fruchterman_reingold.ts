import type { Objective } from "../forces/forces.ts";
import type { Pool } from "../wasm/pool.ts";
import type { Solver } from "./solver.ts";

// The settings of the paper's authors, who follow NetworkX.
const FIRST_STEP = 0.1;
const MIN_FORCE = 0.1;
const MOVE_TOLERANCE = 1e-4;
/** The forces that go with this solver count no distance as less than this. */
export const FR_MIN_DISTANCE = 0.01;

/**
 * Algorithm 2 of the paper: every vertex moves the same length along its force, and that length falls
 * to 0 over `iterations`. The start should lie in [−1, 1]. What `objective` returns is not used.
 */
export function* fruchtermanReingold(
  { arena, dimensions }: Pool,
  objective: Objective,
  positions: Float64Array,
  iterations: number,
): Solver {
  const size = positions.length / dimensions;
  const gradient = arena.floats(positions.length);
  for (let iteration = 0;; iteration++) {
    const step = FIRST_STEP * (1 - iteration / (iterations + 1));
    objective(positions, gradient);
    let squaredMoves = 0;
    let decrease = 0;
    for (let at = 0; at < positions.length; at += dimensions) {
      let squaredForce = 0;
      for (let i = at; i < at + dimensions; i++) squaredForce += gradient[i] * gradient[i];
      const factor = step / Math.max(Math.sqrt(squaredForce), MIN_FORCE);
      if (!(factor > 0)) continue;
      for (let i = at; i < at + dimensions; i++) positions[i] -= factor * gradient[i];
      squaredMoves += factor * factor * squaredForce;
      decrease += factor * squaredForce;
    }
    if (Math.sqrt(squaredMoves) / size < MOVE_TOLERANCE) return true;
    yield decrease;
  }
}
