import type { Objective } from "../forces/forces.ts";
import type { Pool } from "../wasm/pool.ts";
import { History } from "./history.ts";
import { type Sample, searchLine } from "./line_search.ts";
import type { Solver } from "./solver.ts";
import { advance, dot } from "../wasm/vectors.ts";

/** The settings of the paper's authors. */
const HISTORY_LENGTH = 10;
const GRADIENT_TOLERANCE = 1e-4;

/**
 * Plain L-BFGS with a Wolfe line search. `objective` returns the value, which may be off by `noise`.
 * It has converged when ‖g‖ ≤ tolerance · max(1, ‖x‖).
 */
export function* lbfgs(
  pool: Pool,
  objective: Objective,
  positions: Float64Array,
  noise: number,
): Solver {
  const { arena } = pool;
  const history = new History(pool, positions.length, HISTORY_LENGTH);
  const direction = arena.floats(positions.length);
  let gradient = arena.floats(positions.length);
  let previous = arena.floats(positions.length);
  let value = objective(positions, gradient);
  let taken = 0;

  function sample(step: number): Sample {
    advance(pool, positions, step - taken, direction);
    taken = step;
    return {
      step,
      value: objective(positions, gradient),
      slope: dot(pool, gradient, direction),
    };
  }

  for (;;) {
    const norm = Math.sqrt(dot(pool, gradient, gradient));
    const extent = Math.sqrt(positions.reduce((sum, x) => sum + x * x, 0));
    if (norm <= GRADIENT_TOLERANCE * Math.max(1, extent)) return true;

    const slope = history.findDirection(gradient, direction);
    [gradient, previous] = [previous, gradient];
    taken = 0;
    const found = yield* searchLine(
      sample,
      { step: 0, value, slope },
      history.isEmpty ? 1 / norm : 1,
      noise,
    );
    if (found) {
      value = found.value;
      history.add(found.step, direction, previous, gradient);
      yield found.step * -slope;
    } else {
      // Go back, and try once more downhill, without the history.
      value = sample(0).value;
      if (history.isEmpty) return false;
      history.clear();
    }
  }
}
