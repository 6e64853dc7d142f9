import type { Context } from "../context.ts";
import { createForces } from "../forces/create.ts";
import { scaleOptimally } from "../forces/forces.ts";
import { extent } from "../geometry/points.ts";
import type { Steps } from "../run.ts";
import type { Anchors } from "../steering/anchors.ts";
import { balancedStrength, holdEdgeLength } from "../steering/edge_length.ts";
import { hangFromPins } from "../steering/pins.ts";
import { hasShape, isDrawing, isOnlyPins, startFromGiven } from "../steering/warm_start.ts";
import { untwist } from "../untwist/untwist.ts";
import { coarsen } from "./coarsen.ts";
import { descend } from "./descend.ts";
import { budgetFor } from "./effort.ts";
import type { Level } from "./level.ts";
import { makeReadable } from "./readable.ts";
import { refine } from "./refine.ts";
import type { Stage } from "./stages.ts";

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
  const budget = budgetFor(settings, level, level);

  const isWarm = anchors !== undefined && isDrawing(anchors, dimensions) &&
    startFromGiven(level, anchors, positions, random) <= MOST_NEW_RINGS;
  // On the way down, an old drawing is held as pins are, and what is new unfolds around it.
  const held = anchors && hasShape(anchors, dimensions) && !isOnlyPins(anchors)
    ? anchors.given
    : pins;
  // A steep repulsion jams before the drawing has unfolded, so that is done with the paper's.
  const gentle = { ...context, exponent: 1 };
  const { isFree, hasStrips } = isWarm
    ? { isFree: !pins, hasStrips: false }
    : yield* run.within(0.1, 0.35, descend(gentle, { ...finest, pins: held }, held === pins));

  run.enter("refine");
  context.watch(() => positions);
  const isAuto = settings.repulsion === "auto", isCapped = settings.iterations !== undefined;
  const steepensLater = context.exponent > 1 && !isWarm && !isCapped;
  const first = steepensLater ? gentle : context, split = isAuto || steepensLater ? 0.6 : 1;
  // An old drawing is scaled back to its size afterwards, unless pins rule that out.
  const hasFixedScale = pins !== undefined && extent(pins, dimensions) > 0 && dimensions <= 3;
  const strength = isWarm && hasFixedScale ? balancedStrength(first, finest, budget) : undefined;
  const loose = isFree && !isCapped ? { ...finest, pins: undefined } : finest;
  let converged = yield* run.within(0.35, split, refine(first, loose, budget, strength));
  if (hasStrips && !isCapped) yield* untwist(first, loose, budget);
  if (pins && !loose.pins) {
    hangFromPins(level, positions, pins);
    converged = yield* refine(first, finest, budget);
  }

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
