import type { Context } from "../layout/context.ts";
import { paperSteps, place } from "../placement/place.ts";
import { shakeIfFlat } from "../placement/shake.ts";
import type { Steps } from "../base/run.ts";
import { startOnPins } from "../passes/pins.ts";
import { budgetFor, startsFor } from "./effort.ts";
import { workOf } from "../forces/level.ts";
import { refine } from "./refine.ts";
import { forLevel, type Stage, stageEnergy, stepDown, watch } from "./stages.ts";

/** More steps than this for each vertex make no better a start for the refinement. */
const PLACEMENT_STEPS_PER_VERTEX = 10;
/** Accurate enough to tell two starts apart. */
const COMPARISON_THETA = 0.4;

/**
 * Places the coarsest stage several times, carries each some way down, and keeps the one with the lowest
 * energy there. Returns the depth that it has reached.
 */
export function* chooseStart(context: Context, stages: readonly Stage[]): Steps<number> {
  const { run } = context;
  const { count, comparedWork } = startsFor(context, stages[0].level);
  const smallEnough = stages.findIndex(({ level }) => workOf(level) <= comparedWork);
  const depth = smallEnough < 0 ? stages.length - 1 : smallEnough;
  const { positions } = stages[depth];
  const trying = forLevel(context, stages[depth].level, stages[0].level);

  let best = positions;
  let lowest = Infinity;
  for (let start = 0; start < count; start++) {
    yield* run.within(start / count, (start + 1) / count, tryStart(trying, stages, depth));
    const energy = count > 1 ? stageEnergy(trying, stages[depth], COMPARISON_THETA) : 0;
    if (energy < lowest) [best, lowest] = [positions.slice(), energy];
    if (run.isOutOfTime) break;
  }
  positions.set(best);
  return depth;
}

function* tryStart(
  context: Context,
  stages: readonly Stage[],
  lastDepth: number,
): Steps {
  const { random, settings } = context;
  const finest = stages[0].level;
  const top = stages.length - 1;
  const { level, positions, pins } = stages[top];
  watch(context, stages, top);
  const steps = Math.min(paperSteps(level), PLACEMENT_STEPS_PER_VERTEX * level.size);
  yield* place(context, level, steps, positions);
  shakeIfFlat(level, positions, random);
  if (pins) {
    // The drawing takes its own shape first, so that it can be turned to fit the pins.
    const loose = { ...stages[top], pins: undefined };
    yield* refine(context, loose, budgetFor(context, level, finest));
    startOnPins(level, positions, pins, random);
  }
  for (let depth = top; depth >= lastDepth; depth--) {
    if (depth < top) stepDown(context, stages, depth);
    // The user's cap on the finest level is for the one refinement that follows.
    if (depth === 0 && settings.iterations !== undefined) return;
    yield* refine(context, stages[depth], budgetFor(context, stages[depth].level, finest));
  }
}
