import type { Context } from "../layout/context.ts";
import type { Steps } from "../base/run.ts";
import type { Descent } from "./solver.ts";

/** Lets a solver run for at most `cap` iterations, or until time is up. Returns whether it converged. */
export function* follow(
  { run, isMain }: Context,
  descent: Descent,
  vertices: number,
  cap: number,
): Steps<boolean> {
  for (let iterations = 0; iterations < cap && !run.isOutOfTime;) {
    const { done, value } = descent.next();
    if (done) return value;
    if (value !== undefined) {
      if (isMain) run.record(vertices, value);
      run.advance(++iterations / cap);
    }
    yield;
  }
  return false;
}
