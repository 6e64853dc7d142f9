import type { Objective } from "../forces/forces.ts";
import type { Pool } from "../wasm/pool.ts";
import { History, type Preconditioner } from "./history.ts";
import type { Solver } from "./solver.ts";
import { advance, combine, dot, multiply } from "../wasm/vectors.ts";

const HISTORY_LENGTH = 4;
/** A step has overshot when the slope has turned to this share of its old size. */
const OVERSHOOT = 0.5;
/** A step that must shrink by less than this was near enough to linear to interpolate. */
const SHORTEST_INTERPOLATION = 0.15;
/** A step that raises the objective's magnitude by this factor has left the region that it modelled. */
const BLOW_UP = 1.5;
const MAX_RETRIES = 12;
/** A pair whose slope changed by less than this share says more about noise than about curvature. */
const MIN_CURVATURE = 0.01;

/**
 * L-BFGS on the gradient alone, since an approximate energy is too noisy to search on. It trusts the
 * preconditioner's unit step, and steps back only on an overshoot. `objective` returns the magnitude
 * of the energy, and the solver stops when a step gains less than `tolerance` of it. It reports gains
 * as if that magnitude were `unit`.
 */
export function* preconditionedLbfgs(
  pool: Pool,
  objective: Objective,
  precondition: Preconditioner,
  positions: Float64Array,
  tolerance: number,
  unit: number = 1,
): Solver {
  const { arena } = pool;
  const history = new History(pool, positions.length, HISTORY_LENGTH);
  const direction = arena.floats(positions.length);
  let gradient = arena.floats(positions.length);
  let previous = arena.floats(positions.length);
  let magnitude = objective(positions, gradient);

  /** Moves along `direction`, leaves the new gradient in `gradient`, and returns the step, or 0. */
  function takeStep(slope: number): number {
    let taken = 0;
    for (let step = 1, retries = 0; retries < MAX_RETRIES; retries++) {
      advance(pool, positions, step - taken, direction);
      taken = step;
      const ceiling = BLOW_UP * magnitude;
      const reached = objective(positions, gradient, ceiling);
      const newSlope = dot(pool, gradient, direction);
      // Where the slope would be 0, were it linear in the step.
      const secant = reached < ceiling ? slope / (slope - newSlope) : NaN;
      const isShort = !Number.isNaN(secant) && newSlope < -OVERSHOOT * slope;
      if (isShort || secant > SHORTEST_INTERPOLATION) {
        magnitude = reached;
        return isShort ? step : interpolate(step, secant);
      }
      step *= Math.max(secant || 0, 0.1);
    }
    advance(pool, positions, -taken, direction);
    return 0;
  }

  /** Goes back to a share of the step, and estimates the gradient there instead of paying for it. */
  function interpolate(step: number, share: number): number {
    advance(pool, positions, step * (share - 1), direction);
    multiply(pool, gradient, share, gradient);
    combine(pool, gradient, gradient, 1 - share, previous, direction);
    return step * share;
  }

  // Pauses come only where the positions are sound, since the run may end at one.
  yield;
  for (;;) {
    const slope = history.findDirection(gradient, direction, precondition);
    if (!(slope < 0)) return slope === 0;
    yield;
    [gradient, previous] = [previous, gradient];
    const step = takeStep(slope);
    if (step === 0) return false;
    if (dot(pool, gradient, direction) - slope > MIN_CURVATURE * -slope) {
      history.add(step, direction, previous, gradient);
    }
    if (step * -slope < tolerance * magnitude) return true;
    yield unit * step * -slope / magnitude;
  }
}
