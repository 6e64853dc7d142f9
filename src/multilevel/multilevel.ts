import type { Context } from "../layout/context.ts";
import { createForces } from "../forces/create.ts";
import { scaleOptimally } from "../forces/forces.ts";
import { extent } from "../base/geometry/points.ts";
import type { Steps } from "../base/run.ts";
import type { Anchors } from "../layout/anchors.ts";
import { balancedStrength, holdEdgeLength } from "../passes/edge_length.ts";
import { hangFromPins } from "../passes/pins.ts";
import { isDrawing, startFromGiven } from "../passes/warm_start.ts";
import { untwist } from "../passes/untwist/untwist.ts";
import { coarsen } from "./coarsen.ts";
import { descend, type Outlook } from "./descend.ts";
import { type Budget, budgetFor } from "./effort.ts";
import type { Level } from "../forces/level.ts";
import { makeReadable } from "./readable.ts";
import { refine } from "./refine.ts";
import type { Stage } from "./stages.ts";

/** New vertices up to this many edges from the old drawing can simply start beside it. */
const MAX_NEW_RINGS = 3;

/** Draws a connected level through its hierarchy, at the best scale. Returns whether it converged. */
export function* drawMultilevel(
  context: Context,
  level: Level,
  positions: Float64Array,
  anchors?: Anchors,
): Steps<boolean> {
  const { pool, random, run, settings } = context;
  const { dimensions } = pool;
  run.enter("coarsen");
  const merges = yield* run.within(0, 0.1, coarsen(pool, level, random));
  const pins = anchors?.pins.some(Number.isFinite) ? anchors.pins : undefined;
  const finest: Stage = { level, merges, positions, pins };
  const budget = budgetFor(context, level, level);

  const isWarm = anchors !== undefined && isDrawing(anchors, dimensions) &&
    startFromGiven(level, anchors, positions, random) <= MAX_NEW_RINGS;
  // A steep repulsion jams before the drawing has unfolded, so that is done with the paper's.
  const gentle = { ...context, exponent: 1 };
  const outlook = isWarm
    ? { isFree: !pins, hasStrips: false }
    : yield* run.within(0.1, 0.35, descend(gentle, finest, anchors));

  run.enter("refine");
  context.watch(() => positions);
  const isAuto = settings.repulsion === "auto";
  const steepensLater = context.exponent > 1 && !isWarm && settings.iterations === undefined;
  const split = isAuto || steepensLater ? 0.6 : 1;
  // An old drawing is scaled back to its size afterwards, unless pins rule that out.
  const hasFixedScale = pins !== undefined && extent(pins, dimensions) > 0 && dimensions <= 3;
  const first = isWarm && hasFixedScale
    ? refine(context, finest, budget, balancedStrength(context, finest, budget))
    : refineFinest(steepensLater ? gentle : context, finest, budget, outlook);
  let converged = yield* run.within(0.35, split, first);

  if (steepensLater) converged = yield* run.within(split, 1, refine(context, finest, budget));
  const last = isAuto
    ? yield* run.within(split, 1, makeReadable(context, finest, budget))
    : context;
  if (hasFixedScale && anchors?.edgeLength) {
    converged = yield* holdEdgeLength(last, finest, budget, anchors.edgeLength);
  }

  const model = { exponent: context.exponent, theta: budget.theta };
  scaleOptimally(createForces(pool, level, model), positions);
  return converged;
}

/** Refines and untwists, without the pins at first if the outlook allows that. */
function* refineFinest(
  context: Context,
  finest: Stage,
  budget: Budget,
  outlook: Outlook,
): Steps<boolean> {
  // The user's cap is for a single refinement.
  if (!outlook.isFree || context.settings.iterations !== undefined) {
    return yield* refine(context, finest, budget);
  }
  const { level, positions, pins } = finest;
  const loose = { ...finest, pins: undefined };
  const converged = yield* refine(context, loose, budget);
  if (outlook.hasStrips) yield* untwist(context, loose, budget);
  context.run.enter("refine");
  if (!pins) return converged;
  hangFromPins(level, positions, pins);
  return yield* refine(context, finest, budget);
}
