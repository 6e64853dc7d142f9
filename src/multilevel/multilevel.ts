import type { Context } from "../context.ts";
import { createForces } from "../forces/create.ts";
import { scaleOptimally } from "../forces/forces.ts";
import { extent } from "../geometry/points.ts";
import type { Steps } from "../run.ts";
import type { Anchors } from "../steering/anchors.ts";
import { balancedStrength, holdEdgeLength } from "../steering/edge_length.ts";
import { hasShape, isDrawing, startFromGiven } from "../steering/warm_start.ts";
import { untwist } from "../untwist/untwist.ts";
import { coarsen } from "./coarsen.ts";
import { budgetFor } from "./effort.ts";
import type { Level } from "./level.ts";
import { makeReadable } from "./readable.ts";
import { refine } from "./refine.ts";
import { buildStages, type Stage, stepDown } from "./stages.ts";
import { chooseStart } from "./starts.ts";

/** New vertices up to this many edges from the old drawing can simply start beside it. */
const MOST_NEW_RINGS = 3;

/** Draws a connected level through its hierarchy, at the best scale. Returns whether it converged. */
export function* drawMultilevel(
  context: Context,
  level: Level,
  positions: Float64Array,
  anchors?: Anchors,
): Steps<boolean> {
  const { machine, random, run, settings } = context, { dimensions } = machine;
  run.enter("coarsen");
  const merges = yield* run.within(0, 0.1, coarsen(machine, level, random));
  const pins = anchors?.pins.some(Number.isFinite) ? anchors.pins : undefined;
  const finest: Stage = { level, merges, positions, pins };
  const budget = budgetFor(settings, level.size, level.size);

  const isWarm = anchors !== undefined && isDrawing(anchors, dimensions) &&
    startFromGiven(level, anchors, positions, random) <= MOST_NEW_RINGS;
  // On the way down, an old drawing is held as pins are, and what is new unfolds around it.
  const held = anchors && hasShape(anchors, dimensions) ? anchors.given : pins;
  // A steep repulsion jams before the drawing has unfolded, so that is done with the paper's.
  const gentle = { ...context, exponent: 1 };
  const hasStrips = !isWarm &&
    (yield* run.within(0.1, 0.35, descend(gentle, { ...finest, pins: held })));

  run.enter("refine");
  context.watch(() => positions);
  const isAuto = settings.repulsion === "auto", isCapped = settings.iterations !== undefined;
  const steepensLater = context.exponent > 1 && !isWarm && !isCapped;
  const first = steepensLater ? gentle : context, split = isAuto || steepensLater ? 0.6 : 1;
  // An old drawing is scaled back to its size afterwards, unless pins rule that out.
  const hasFixedScale = pins !== undefined && extent(pins, dimensions) > 0 && dimensions <= 3;
  const strength = isWarm && hasFixedScale ? balancedStrength(first, finest, budget) : undefined;
  let converged = yield* run.within(0.35, split, refine(first, finest, budget, strength));
  if (hasStrips && !isCapped) yield* untwist(first, finest, budget);

  run.enter("refine");
  if (steepensLater) converged = yield* run.within(split, 1, refine(context, finest, budget));
  const last = isAuto
    ? yield* run.within(split, 1, makeReadable(context, finest, budget))
    : context;
  if (hasFixedScale && anchors?.edgeLength) {
    converged = yield* holdEdgeLength(last, finest, budget, anchors.edgeLength);
  }

  scaleOptimally(
    createForces(machine, level, { exponent: context.exponent, theta: budget.theta }),
    positions,
  );
  return converged;
}

/** Goes from coarse to fine, as far as the finest stage's start. Returns whether that may have twists. */
function* descend(context: Context, finest: Stage): Steps<boolean> {
  const { machine: { arena, dimensions }, run, settings } = context, mark = arena.mark;
  const stages = buildStages(context, finest);
  run.enter("place");
  const reached = yield* run.within(0, 0.1, chooseStart(context, stages));

  const progress = (depth: number): number =>
    0.1 + 0.9 * stages[depth].level.size / stages[1].level.size;
  let hasStrips = dimensions === 2 && !finest.pins;
  for (let depth = reached - 1; depth >= 0; depth--) {
    run.enter("refine");
    stepDown(context, stages, depth);
    if (depth === 0) break;
    const budget = budgetFor(settings, stages[depth].level.size, finest.level.size);
    yield* run.within(progress(depth + 1), progress(depth), refine(context, stages[depth], budget));
    hasStrips &&= yield* run.within(
      progress(depth),
      progress(depth),
      untwist(context, stages[depth], budget),
    );
  }
  arena.release(mark);
  return hasStrips;
}
