import type { Context } from "../context.ts";
import { createForces } from "../forces/create.ts";
import { energyAtBestScale, energyTerms, scaleOptimally } from "../forces/forces.ts";
import { extent } from "../geometry/points.ts";
import { paperSteps, place } from "../placement/place.ts";
import type { Steps } from "../run.ts";
import type { Anchors } from "../steering/anchors.ts";
import { balancedStrength, holdEdgeLength } from "../steering/edge_length.ts";
import { pinGroups, snapToPins } from "../steering/pins.ts";
import { hasShape, isDrawing, startFromGiven } from "../steering/warm_start.ts";
import { coarsen, type Merge } from "./coarsen.ts";
import { budgetFor, EFFORTS } from "./effort.ts";
import type { Level } from "./level.ts";
import { prolong } from "./prolong.ts";
import { refine, type Stage } from "./refine.ts";
import { t } from "../tune.ts";

/** The first placement is made on the finest level of at most this size. */
const COARSEST_SIZE = 64;
/** More steps than this for each vertex make no better a start for the refinement. */
const PLACEMENT_STEPS_PER_VERTEX = 40;
/** New vertices up to this many edges from the old drawing can simply start beside it. */
const MOST_NEW_RINGS = 3;
/** Accurate enough to tell two starts apart. */
const COMPARISON_THETA = 0.4;

/** Draws a connected level through its hierarchy, at the best scale. Returns whether it converged. */
export function* drawMultilevel(
  context: Context,
  level: Level,
  positions: Float64Array,
  anchors?: Anchors,
): Steps<boolean> {
  const { machine, random, run, settings, exponent } = context, { dimensions } = machine;
  run.enter("coarsen");
  const merges = yield* run.within(0, 0.1, coarsen(machine, level, random));
  const pins = anchors && anchors.pins.some(Number.isFinite) ? anchors.pins : undefined;
  const finest: Stage = { level, merges, positions, pins };
  const budget = budgetFor(settings, level.size, level.size);

  const isWarm = anchors !== undefined && isDrawing(anchors, dimensions) &&
    startFromGiven(level, anchors, positions, random) <= MOST_NEW_RINGS;
  if (!isWarm) {
    // On the way down, an old drawing is held as pins are, and what is new unfolds around it.
    const held = anchors && hasShape(anchors, dimensions) ? anchors.given : pins;
    yield* run.within(0.1, 0.35, drawCoarseToFine(context, { ...finest, pins: held }));
  }
  run.enter("refine");
  context.peek = () => positions;
  // An old drawing is scaled back to its size afterwards, unless pins rule that out.
  const hasFixedScale = pins !== undefined && extent(pins, dimensions) > 0 && dimensions <= 3;
  const strength = isWarm && hasFixedScale ? balancedStrength(context, finest, budget) : undefined;
  let converged = yield* run.within(0.35, 1, refine(context, finest, budget, strength));
  if (hasFixedScale && anchors?.edgeLength) {
    converged = yield* holdEdgeLength(context, finest, budget, anchors.edgeLength);
  }
  scaleOptimally(createForces(machine, level, { exponent, theta: budget.theta }), positions);
  return converged;
}

/** Gives the finest stage its start, from the best of several placements of the coarsest. */
function* drawCoarseToFine(context: Context, finest: Stage): Steps {
  const { machine: { arena }, run, settings } = context, mark = arena.mark;
  const stages = buildStages(context, finest), total = finest.level.size;
  const effort = EFFORTS[settings.effort];
  const compared =
    stages.findLastIndex(({ level }, i) =>
      i === stages.length - 1
        ? false
        : level.size > Math.max(t("sel", 0), t("selfrac", effort.comparedAt) * total)
    ) + 1;

  run.enter("place");
  const best = arena.doubles(stages[compared].positions.length);
  const starts = Math.min(t("starts", effort.starts), Math.ceil(total / 4));
  for (
    let start = 0, lowest = Infinity;
    start < starts && !(start > 0 && run.isOutOfTime);
    start++
  ) {
    const energy = yield* run.within(
      0.1 * start / starts,
      0.1 * (start + 1) / starts,
      tryStart(context, stages, compared),
    );
    if (start > 0 && !(energy < lowest)) continue;
    lowest = energy;
    best.set(stages[compared].positions);
  }
  stages[compared].positions.set(best);

  run.enter("refine");
  for (let depth = compared - 1; depth >= 0; depth--) {
    stepDown(context, stages, depth);
    if (depth === 0) break;
    const share = (i: number): number => 0.1 + 0.9 * stages[i].level.size / stages[1].level.size;
    yield* run.within(share(depth + 1), share(depth), refineStage(context, stages, depth));
  }
  arena.release(mark);
}

/** From the finest to the first that is small enough to place. */
function buildStages({ machine: { arena, dimensions } }: Context, finest: Stage): Stage[] {
  const stages = [finest];
  for (let stage = finest; stage.level.size > t("coarsest", COARSEST_SIZE); stages.push(stage)) {
    const [merge, ...merges] = stage.merges;
    const pins = stage.pins && pinGroups(merge, stage.pins, dimensions);
    stage = {
      level: merge.coarse,
      merges,
      positions: arena.doubles(merge.coarse.size * dimensions),
      pins,
    };
  }
  return stages;
}

/** Places the coarsest stage, carries that down to the stage `compared`, and returns its energy there. */
function* tryStart(context: Context, stages: Stage[], compared: number): Steps<number> {
  const { machine, settings, exponent } = context, top = stages.length - 1, coarsest = stages[top];
  const steps = Math.min(
    paperSteps(coarsest.level),
    t("cn", PLACEMENT_STEPS_PER_VERTEX) * coarsest.level.size,
  );
  watch(context, stages, top);
  yield* place(context, coarsest.level, steps, coarsest.positions);
  if (coarsest.pins) {
    yield* refine(
      context,
      { ...coarsest, pins: undefined },
      budgetFor(settings, coarsest.level.size, Infinity),
    );
    snapToPins(coarsest.positions, coarsest.pins, machine.dimensions);
  }
  for (let depth = top; depth >= compared; depth--) {
    if (depth < top) stepDown(context, stages, depth);
    yield* refineStage(context, stages, depth);
  }

  const { level, positions } = stages[compared], mark = machine.arena.mark;
  const terms = energyTerms(
    createForces(machine, level, { exponent, theta: COMPARISON_THETA }),
    positions,
  );
  machine.arena.release(mark);
  return energyAtBestScale(terms);
}

function stepDown(context: Context, stages: Stage[], depth: number): void {
  const { machine, random } = context, { merges, positions, pins } = stages[depth];
  prolong(machine, merges[0], stages[depth + 1].positions, positions, random);
  if (pins) snapToPins(positions, pins, machine.dimensions);
  watch(context, stages, depth);
}

function refineStage(context: Context, stages: Stage[], depth: number): Steps<boolean> {
  return refine(
    context,
    stages[depth],
    budgetFor(context.settings, stages[depth].level.size, stages[0].level.size),
  );
}

/** Until it has a place of its own, each vertex shows at that of its group. */
function watch(context: Context, stages: Stage[], depth: number): void {
  const { dimensions } = context.machine;
  const expand = (points: Float64Array, { parents }: Merge): Float64Array =>
    new Float64Array(parents.length * dimensions).map((_, i) =>
      points[parents[Math.floor(i / dimensions)] * dimensions + i % dimensions]
    );
  context.peek = () =>
    stages[0].merges.slice(0, depth).reduceRight(expand, stages[depth].positions);
}
