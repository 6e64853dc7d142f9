import type { Steps } from "../base/run.ts";
import { shapeEnergy } from "../forces/create.ts";
import { type Level, workOf } from "../forces/level.ts";
import { expandPositions } from "../multilevel/hierarchy.ts";
import { prolong, smooth } from "../multilevel/prolong.ts";
import { refine, type Refinement } from "../multilevel/refine.ts";
import { type Init, paperSteps, place } from "../placement/place.ts";
import { shakeIfFlat } from "../placement/shake.ts";
import { kindOf } from "./kind.ts";
import type { Component } from "./pass.ts";
import { type PinnedLevel, refineWithPins, snapToPins, startOnPins } from "./pins.ts";

/** More steps than this for each vertex make no better a start for the refinement. */
const PLACEMENT_STEPS_PER_VERTEX = 6;
/** Accurate enough to tell two starts apart. */
const COMPARISON_THETA = 0.4;
const SMOOTHING = { sweeps: 3, minSize: 400 };

/**
 * Places the coarsest level several times, carries each some way down, and keeps the one with the lowest
 * energy there. Returns the depth that it has reached.
 */
export function* chooseStart(
  component: Component,
  hierarchy: readonly PinnedLevel[],
  init: Init,
): Steps<number> {
  const { pool, run, schedule } = component;
  const { comparedWork } = schedule;
  const isFlat = schedule.fewStarts < schedule.starts &&
    ["mesh", "roads"].includes(kindOf(component));
  const starts = isFlat ? schedule.fewStarts : schedule.starts;
  const smallEnough = hierarchy.findIndex(({ level }) => workOf(level) <= comparedWork);
  const depth = smallEnough < 0 ? hierarchy.length - 1 : smallEnough;
  const { level, positions } = hierarchy[depth];

  let best = positions;
  let lowest = Infinity;
  for (let start = 0; start < starts; start++) {
    yield* run.within(
      start / starts,
      (start + 1) / starts,
      tryStart(component, hierarchy, init, depth),
    );
    const energy = starts > 1
      ? shapeEnergy(pool, hierarchy[depth], schedule.model(level), COMPARISON_THETA)
      : 0;
    if (energy < lowest) [best, lowest] = [positions.slice(), energy];
    if (run.isOutOfTime) break;
  }
  positions.set(best);
  return depth;
}

function* tryStart(
  component: Component,
  hierarchy: readonly PinnedLevel[],
  init: Init,
  lastDepth: number,
): Steps {
  const { random, schedule } = component;
  const top = hierarchy.length - 1;
  // The user's cap on the finest level is for the refinement that follows.
  const isCapped = (depth: number): boolean =>
    depth === 0 && component.iterationsLeft !== undefined;
  const { level, positions, pins } = hierarchy[top];
  const model = schedule.model(hierarchy[lastDepth].level);
  component.peek = () => expandPositions(hierarchy, top);
  const steps = Math.min(paperSteps(level), PLACEMENT_STEPS_PER_VERTEX * level.size);
  yield* place(component, hierarchy[top], init, steps);
  shakeIfFlat(level, positions, random);
  if (pins) {
    // The drawing takes its own shape first, so that it can be turned to fit the pins.
    if (!isCapped(top)) {
      yield* refine(component, hierarchy[top], { ...schedule.budget(level), model });
    }
    startOnPins(level, positions, pins, random);
  }
  for (let depth = top; depth >= lastDepth; depth--) {
    const placed = hierarchy[depth];
    if (depth < top) prolongTo(component, hierarchy, depth);
    if (isCapped(depth)) return;
    yield* refineWithPins(
      component,
      placed,
      { ...schedule.budget(placed.level), model },
      placed.pins,
    );
  }
}

export function coarseRefinement({ schedule }: Component, level: Level): Refinement {
  return { ...schedule.budget(level), model: schedule.model(level) };
}

/** Starts a level from the positions of the next coarser one. */
export function prolongTo(
  component: Component,
  hierarchy: readonly PinnedLevel[],
  depth: number,
): void {
  const { pool, random } = component;
  const { level, merges, positions, pins } = hierarchy[depth];
  prolong(pool, merges[0], hierarchy[depth + 1].positions, positions, random);
  // It would draw the branches of any other kind into a knot.
  if (level.size >= SMOOTHING.minSize && pool.dimensions <= 3 && kindOf(component) === "mesh") {
    smooth(pool, level, positions, SMOOTHING.sweeps);
  }
  if (pins) snapToPins(positions, pins, pool.dimensions);
  component.peek = () => expandPositions(hierarchy, depth);
}
