import type { Run, Steps } from "../base/run.ts";
import type { Outcome, Solver } from "./solver.ts";

/** Lets a solver run on a level of so many `vertices` for at most `cap` iterations, or until time is up. */
export function* iterate(run: Run, solver: Solver, vertices: number, cap: number): Steps<Outcome> {
  let iterations = 0;
  while (iterations < cap && !run.isOutOfTime) {
    const { done, value } = solver.next();
    if (done) return { converged: value, iterations: iterations + 1 };
    if (value !== undefined) {
      run.record(vertices, value);
      run.advance(++iterations / cap);
    }
    yield;
  }
  return { converged: false, iterations };
}
