// The heavy tail with a weak spring: neighbours gather, and the edges between them and others grow long.
import type { Steps } from "../../base/run.ts";
import { countSharedNeighbours, heedWeights, setTies, shareTies } from "../../forces/heavy_tail.ts";
import type { PlacedLevel } from "../../multilevel/hierarchy.ts";
import { iterate } from "../../solvers/iterate.ts";
import { type Descent, momentumDescent } from "../../solvers/momentum.ts";
import { fill } from "../../wasm/vectors.ts";
import type { Component } from "../pass.ts";

/** How one kind of graph gathers. */
export interface Gathering extends Descent {
  /** τ, the power of the shared neighbours in an edge's weight, over the first half of the steps. */
  readonly tau: number;
}

/** Over the second half, τ falls to this share, which lets the bridges' ends go back to their own. */
const LATE_TAU = 0.3;
const COARSE_STEPS = 12;
/** The steps beyond the plan, as a share of it, in which to come to rest. */
const MAX_OVERTIME = 0.15;

/** Gathers the finest level, which must be in the model's units. Returns whether it came to rest. */
export function* gather(component: Component, gathering: Gathering, steps: number): Steps<boolean> {
  const { pool, run, level, positions } = component;
  const mark = pool.arena.mark;
  const weights = pool.arena.floats(level.weights.length);
  const shared = gathering.tau > 0 ? countSharedNeighbours(pool, level) : undefined;
  const weigh = (tau: number): void => {
    if (shared) setTies(pool, shared, tau, weights);
    else fill(pool, weights, 1);
    shareTies(pool, level, weights);
    heedWeights(pool, level, weights);
  };
  yield;

  const allowed = Math.min(
    component.iterationsLeft ?? Infinity,
    Math.floor((1 + MAX_OVERTIME) * steps),
  );
  const planned = Math.min(steps, allowed);
  const solver = momentumDescent(pool, { ...level, weights }, positions, gathering, planned);
  weigh(gathering.tau);
  const early = yield* run.within(0, 0.5, iterate(run, solver, level.size, planned >> 1));
  if (shared) weigh(LATE_TAU * gathering.tau);
  const late = yield* run.within(
    0.5,
    1,
    iterate(run, solver, level.size, allowed - early.iterations),
  );
  if (component.iterationsLeft !== undefined) {
    component.iterationsLeft -= early.iterations + late.iterations;
  }
  pool.arena.release(mark);
  return late.converged;
}

export function gatherCoarse(
  { pool, run }: Component,
  { level, positions }: PlacedLevel,
  descent: Descent,
): Steps<unknown> {
  return iterate(
    run,
    momentumDescent(pool, level, positions, descent, COARSE_STEPS),
    level.size,
    COARSE_STEPS,
  );
}
