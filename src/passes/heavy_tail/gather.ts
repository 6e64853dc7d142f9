// The heavy tail with a weak spring: neighbours gather, and the edges between them and others grow long.
import { root } from "../../base/numbers.ts";
import type { Steps } from "../../base/run.ts";
import { countSharedNeighbours, heedWeights, setTies, shareTies } from "../../forces/heavy_tail.ts";
import type { PlacedLevel } from "../../multilevel/hierarchy.ts";
import { averagePositions, prolong } from "../../multilevel/prolong.ts";
import { iterate } from "../../solvers/iterate.ts";
import { type Descent, momentumDescent } from "../../solvers/momentum.ts";
import { multiply, scale } from "../../wasm/vectors.ts";
import type { Component } from "../pass.ts";
import { evenOutRadii, scaleUpTo } from "./spread.ts";

/** How one kind of graph gathers. Lengths are in the model's unit. */
export interface Gathering extends Descent {
  /** How far the start's radii are evened out, from 0 to 1. */
  readonly evenness: number;
  /** Between the start's vertices, were they evenly spread. */
  readonly spacing: number;
  /** τ, the power of the shared neighbours in an edge's weight, over the first half of the steps. */
  readonly tau: number;
}

/** How much work it gets. */
export interface GatheringEffort {
  readonly steps: number;
  readonly theta: number;
}

/** Over the second half, τ falls to this share, which lets the bridges' ends go back to their own. */
const LATE_TAU = 0.3;
/** Moving whole clusters on a coarser level pays above this size. */
const MIN_COARSE_SIZE = 1000;
const COARSE_STEPS = 15;
/** The steps beyond the plan, as a share of it, in which to come to rest. */
const MAX_OVERTIME = 0.25;

/** Returns whether the vertices came to rest. */
export function* gather(
  component: Component,
  gathering: Gathering,
  effort: GatheringEffort,
): Steps<boolean> {
  const { pool, run, level, positions } = component;
  if (gathering.evenness > 0) evenOutRadii(pool, component, gathering.evenness);
  scaleUpTo(pool, component, gathering.spacing, Math.max(1, gathering.contactDistance));
  yield* run.within(0, 0.25, gatherCoarse(component, component, gathering, effort.theta));

  const mark = pool.arena.mark;
  const shared = countSharedNeighbours(pool, level);
  const weights = pool.arena.floats(shared.length);
  const allowed = component.iterationsLeft ?? Math.ceil((1 + MAX_OVERTIME) * effort.steps);
  const plannedSteps = Math.min(effort.steps, allowed);
  const solver = momentumDescent(pool, { ...level, weights }, positions, gathering, {
    plannedSteps,
    theta: effort.theta,
  });
  const half = plannedSteps >> 1;
  let converged = false;
  for (
    const [from, tau, steps] of [[0.25, gathering.tau, half], [
      0.6,
      LATE_TAU * gathering.tau,
      allowed - half,
    ]]
  ) {
    yield;
    setTies(pool, shared, tau, weights);
    shareTies(pool, level, weights);
    heedWeights(pool, level, weights);
    const outcome = yield* run.within(from, from + 0.35, iterate(run, solver, level.size, steps));
    if (component.iterationsLeft !== undefined) component.iterationsLeft -= outcome.iterations;
    converged = outcome.converged;
  }
  pool.arena.release(mark);
  return converged;
}

/** Gathers the coarser levels, each as a graph in its own right, and starts this one from them. */
function* gatherCoarse(
  component: Component,
  fine: PlacedLevel,
  descent: Descent,
  theta: number,
): Steps {
  const { pool, run, random } = component;
  const { arena, dimensions } = pool;
  const [merge, ...merges] = fine.merges;
  const { coarse } = merge;
  if (coarse.size < MIN_COARSE_SIZE || run.isOutOfTime) return;
  const mark = arena.mark;
  const share = coarse.size / fine.level.size;
  const shrinkage = root(share, dimensions);
  const positions = arena.doubles(coarse.size * dimensions);
  averagePositions(pool, merge, fine.positions, positions);
  scale(pool, positions, shrinkage);
  yield* gatherCoarse(component, { level: coarse, merges, positions }, descent, theta);

  const level = {
    ...coarse,
    charges: arena.floats(coarse.size),
    weights: arena.floats(coarse.weights.length),
  };
  multiply(pool, level.charges, coarse.size / component.level.size, coarse.charges);
  multiply(pool, level.weights, 1, coarse.weights);
  shareTies(pool, coarse, level.weights);
  const solver = momentumDescent(pool, level, positions, descent, {
    plannedSteps: COARSE_STEPS,
    theta,
  });
  yield* iterate(run, solver, level.size, COARSE_STEPS);
  scale(pool, positions, 1 / shrinkage);
  prolong(pool, merge, positions, fine.positions, random);
  arena.release(mark);
}
