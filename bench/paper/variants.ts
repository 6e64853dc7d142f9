/** The multilevel method with one of its parts replaced, built from the engine's own pieces. */
import type { Graph, Placement } from "../../mod.ts";
import type { Context } from "../../src/layout/context.ts";
import { createForces, energyNoise, withEnergy } from "../../src/forces/create.ts";
import { scaleOptimally } from "../../src/forces/forces.ts";
import { reorder } from "../../src/base/geometry/points.ts";
import { buildAdjacency } from "../../src/graph/adjacency.ts";
import { findComponents } from "../../src/graph/components.ts";
import { coarsen } from "../../src/multilevel/coarsen.ts";
import { type Budget, budgetFor } from "../../src/multilevel/effort.ts";
import { loadLevel } from "../../src/forces/level.ts";
import { refine } from "../../src/multilevel/refine.ts";
import { buildStages, forLevel, type Stage, stepDown } from "../../src/multilevel/stages.ts";
import { chooseStart } from "../../src/multilevel/starts.ts";
import { NewtonStep } from "../../src/placement/newton_step.ts";
import { paperSteps, place } from "../../src/placement/place.ts";
import { createRandom } from "../../src/base/random.ts";
import { Run, type Steps } from "../../src/base/run.ts";
import { checkOptions } from "../../src/layout/settings.ts";
import { follow } from "../../src/solvers/follow.ts";
import { descendLbfgs } from "../../src/solvers/lbfgs.ts";
import { Pool } from "../../src/wasm/pool.ts";

export interface Parts {
  /** Places a stage, and returns its depth. */
  start(context: Context, stages: readonly Stage[]): Steps<number>;
  stepDown(context: Context, stages: readonly Stage[], depth: number): void;
  refine(context: Context, stage: Stage, budget: Budget): Steps<boolean>;
}

/** Draws a connected graph, without untwisting. The result's scale is arbitrary. */
export function drawWith(replaced: Partial<Parts>, graph: Graph, seed: number): Placement {
  const parts: Parts = { start: chooseStart, stepDown, refine, ...replaced };
  const settings = checkOptions({ seed });
  const pool = new Pool(2);
  const run = new Run(settings);
  const random = createRandom(seed);
  const context = {
    settings,
    pool,
    run,
    random,
    exponent: 1,
    isHookean: false,
    isMain: false,
    isMinor: false,
    watch() {},
  };
  const adjacency = buildAdjacency(graph, "given");
  const components = findComponents(adjacency);
  const level = loadLevel(pool.arena, adjacency, components, 0, adjacency.size);
  const positions = pool.arena.doubles(2 * level.size);

  const merges = run.complete(coarsen(pool, level, random));
  const stages = buildStages(context, { level, merges, positions });
  const first = run.complete(parts.start(context, stages));
  for (let depth = first; depth >= 0; depth--) {
    if (depth < first) parts.stepDown(context, stages, depth);
    const stage = stages[depth];
    const budget = budgetFor(context, stage.level, level);
    run.complete(parts.refine(forLevel(context, stage.level, level), stage, budget));
  }
  return { positions: reorder(positions, components.rank, 2), dimensions: 2, units: "given" };
}

/** Plain L-BFGS, with the same opening angle and cap on iterations. */
export function* refinePlainly(
  context: Context,
  { level, positions }: Stage,
  budget: Budget,
): Steps<boolean> {
  const forces = createForces(context.pool, level, {
    exponent: context.exponent,
    theta: budget.theta,
  });
  scaleOptimally(forces, positions);
  const descent = descendLbfgs(context.pool, withEnergy(forces), positions, energyNoise(forces));
  return yield* follow(context, descent, level.size, budget.iterations);
}

/** One CN placement with the paper's number of steps, on the finest level of at most this size. */
export function startAtSize(size: number): Parts["start"] {
  return function* (context, stages) {
    const depth = stages.findIndex(({ level }) => level.size <= size);
    const { level, positions } = stages[depth];
    yield* place(context, level, paperSteps(level), positions);
    return depth;
  };
}

/** After each prolongation, the members of each group take a coordinate Newton step in turn. */
export function stepDownByNewton(context: Context, stages: readonly Stage[], depth: number): void {
  stepDown(context, stages, depth);
  const { level, merges, positions } = stages[depth];
  const newton = new NewtonStep(level, 2);
  for (const member of merges[0].members) {
    newton.aim(positions, member, 0, context.random);
    positions.set(newton.target, 2 * member);
  }
}
