/**
 * A solver at work on positions, in place. After each iteration it yields step·|gradient · direction|,
 * and within a long one it may yield nothing. It returns whether it converged. Its caller decides how
 * many iterations it may have.
 */
export type Solver = Generator<number | void, boolean>;

/** How a solver's run ended. */
export interface Outcome {
  readonly converged: boolean;
  readonly iterations: number;
}
