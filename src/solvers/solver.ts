/**
 * A solver at work on positions, in place. After each iteration it yields step·|gradient · direction|,
 * and within a long one it may yield nothing. It returns whether it converged. Its caller decides how
 * many iterations it may have.
 */
export type Descent = Generator<number | void, boolean>;

/**
 * Writes the gradient at `positions`, and returns a number that the solver's own doc describes. It may
 * leave the gradient unfinished when that number reaches `ceiling`.
 */
export type Objective = (
  positions: Float64Array,
  gradient: Float32Array,
  ceiling?: number,
) => number;
