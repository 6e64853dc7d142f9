import type { Context } from "../layout/context.ts";
import { extent, overlay, presentPoints } from "../base/geometry/points.ts";
import type { Steps } from "../base/run.ts";
import type { Anchors } from "../layout/anchors.ts";
import { meetsPins } from "../passes/pins.ts";
import { hasShape, isOnlyPins } from "../passes/warm_start.ts";
import { untwist } from "../passes/untwist/untwist.ts";
import { budgetFor } from "./effort.ts";
import type { Level } from "../forces/level.ts";
import { refine } from "./refine.ts";
import { buildStages, forLevel, type Stage, stepDown } from "./stages.ts";
import { chooseStart } from "./starts.ts";

/** What the coarse levels have shown about the next finer one. */
export interface Outlook {
  /**
   * Whether the drawing's own shape has met the pins so far. Then it is refined without them and turned
   * to fit, since the solver is slow to turn or scale a large drawing by a few of its vertices.
   */
  readonly isFree: boolean;
  /** Whether it may have twists. */
  readonly hasStrips: boolean;
}

/** More pins than this steer the solver well enough, and are held on every level. */
const MAX_LOOSE_PINS = 32;

/** The shape of a smaller level is too rough to show whether the pins can be met. */
const SMALLEST_JUDGED = 400;

/** Goes from coarse to fine, as far as the finest stage's start. */
export function* descend(context: Context, finest: Stage, anchors?: Anchors): Steps<Outlook> {
  const { pool: { arena, dimensions }, run } = context;
  const mark = arena.mark;
  // An old drawing is held as pins are, and what is new unfolds around it.
  const holdsOld = anchors !== undefined && hasShape(anchors, dimensions) && !isOnlyPins(anchors);
  const stages = buildStages(context, holdsOld ? { ...finest, pins: anchors.given } : finest);
  run.enter("place");
  const reached = yield* run.within(0, 0.1, chooseStart(context, stages));

  const progress = (depth: number): number =>
    0.1 + 0.9 * stages[depth].level.size / stages[1].level.size;
  const isFree = !holdsOld && (!finest.pins || couldBeMet(finest.pins, dimensions));
  let outlook = { isFree, hasStrips: isFree && dimensions === 2 };
  for (let depth = reached - 1; depth >= 0; depth--) {
    run.enter("refine");
    stepDown(context, stages, depth);
    if (depth === 0) break;
    const steps = refineCoarse(
      forLevel(context, stages[depth].level, finest.level),
      stages[depth],
      finest.level,
      outlook,
    );
    outlook = yield* run.within(progress(depth + 1), progress(depth), steps);
  }
  arena.release(mark);
  return outlook;
}

function* refineCoarse(
  context: Context,
  stage: Stage,
  finest: Level,
  outlook: Outlook,
): Steps<Outlook> {
  const { level, positions, pins } = stage;
  const budget = budgetFor(context, level, finest);
  if (outlook.isFree) {
    const loose = { ...stage, pins: undefined };
    yield* refine(context, loose, budget);
    const hasStrips = outlook.hasStrips && (yield* untwist(context, loose, budget));
    if (!pins || level.size < SMALLEST_JUDGED || meetsPins(level, positions, pins)) {
      return { isFree: true, hasStrips };
    }
    overlay(positions, pins);
  }
  yield* refine(context, stage, budget);
  return { isFree: false, hasStrips: false };
}

/** No turning or scaling brings two vertices to one point. */
function couldBeMet(pins: Float64Array, dimensions: number): boolean {
  const count = presentPoints(pins, dimensions).length;
  return count === 1 || (count <= MAX_LOOSE_PINS && extent(pins, dimensions) > 0);
}
