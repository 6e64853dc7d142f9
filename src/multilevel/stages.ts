import type { Context } from "../layout/context.ts";
import { createForces } from "../forces/create.ts";
import { energyAtBestScale, energyTerms } from "../forces/forces.ts";
import { reorder } from "../base/geometry/points.ts";
import { pinGroups, snapToPins } from "../passes/pins.ts";
import type { Merge } from "./coarsen.ts";
import type { Level } from "../forces/level.ts";
import { prolong } from "./prolong.ts";

/** A level with its drawing, whose scale is arbitrary. */
export interface Stage {
  readonly level: Level;
  /** From this level upward. */
  readonly merges: readonly Merge[];
  readonly positions: Float64Array;
  /** The points that vertices are held at, or NaN. */
  readonly pins?: Float64Array;
}

/** The first placement is made on the finest level of at most this size. */
const COARSEST_SIZE = 64;

/** Levels with less than this share of the vertices repel with a force that does not fall with distance. */
const FAR_REACHING_BELOW = 0.05;

/**
 * The forces for a level. A repulsion that reaches far leaves fewer local minima, so the coarse levels
 * use it to settle which part goes where.
 */
export function forLevel(context: Context, level: Level, finest: Level): Context {
  return level.size < FAR_REACHING_BELOW * finest.size ? { ...context, exponent: 0 } : context;
}

/** From the finest to the first that is small enough to place. */
export function buildStages({ pool: { arena, dimensions } }: Context, finest: Stage): Stage[] {
  const stages = [finest];
  for (let stage = finest; stage.level.size > COARSEST_SIZE; stages.push(stage)) {
    const [merge, ...merges] = stage.merges;
    const positions = arena.doubles(merge.coarse.size * dimensions);
    const pins = stage.pins && pinGroups(merge, stage.pins, dimensions);
    stage = { level: merge.coarse, merges, positions, pins };
  }
  return stages;
}

/** Starts a stage from the drawing of the next coarser one. */
export function stepDown(context: Context, stages: readonly Stage[], depth: number): void {
  const { pool, random } = context;
  const { merges, positions, pins } = stages[depth];
  prolong(pool, merges[0], stages[depth + 1].positions, positions, random);
  if (pins) snapToPins(positions, pins, pool.dimensions);
  watch(context, stages, depth);
}

/** Shows each vertex at its group's place on this stage, to whoever peeks. */
export function watch(context: Context, stages: readonly Stage[], depth: number): void {
  const expand = (points: Float64Array, { parents }: Merge): Float64Array =>
    reorder(points, parents, context.pool.dimensions);
  context.watch(() =>
    stages[0].merges.slice(0, depth).reduceRight(expand, stages[depth].positions)
  );
}

/** The energy of a stage's drawing at its best scale. */
export function stageEnergy(
  { pool, exponent }: Context,
  { level, positions }: Stage,
  theta: number,
): number {
  const mark = pool.arena.mark;
  const terms = energyTerms(createForces(pool, level, { exponent, theta }), positions);
  pool.arena.release(mark);
  return energyAtBestScale(terms);
}
