import { extent, overlay, presentPoints } from "../base/geometry/points.ts";
import type { Steps } from "../base/run.ts";
import { buildHierarchy } from "../multilevel/hierarchy.ts";
import { refine } from "../multilevel/refine.ts";
import type { Init } from "../placement/place.ts";
import { hasShape, isOnlyPins } from "./anchors.ts";
import type { Component, Pass } from "./pass.ts";
import { meetsPins, pinHierarchy, type PinnedLevel, pinsOf, refineWithPins } from "./pins.ts";
import { chooseStart, coarseRefinement, prolongTo } from "./starts.ts";
import { untwistCoarse } from "./untwist/untwist.ts";

/** More pins than this steer the solver well enough, and are held on every level. */
const MAX_DEFERRED_PINS = 32;
/** The shape of a smaller level is too rough to show whether the pins can be met. */
const MIN_SIZE_TO_CHECK_PINS = 400;

/** Places the coarsest level and refines from coarse to fine, as far as the finest level's start. */
export function unfold(init: Init, seed: number): Pass {
  return { cost: 25, apply: (component: Component) => unfoldLevels(component, init, seed) };
}

function* unfoldLevels(component: Component, init: Init, seed: number): Steps {
  const { pool, run, anchors } = component;
  const { arena, dimensions } = pool;
  const mark = arena.mark;
  // An old drawing is held as pins are, and what is new unfolds around it.
  const holdsOld = anchors !== undefined && hasShape(anchors, dimensions) && !isOnlyPins(anchors);
  const pins = holdsOld ? anchors.given : pinsOf(component);
  const hierarchy = pinHierarchy(buildHierarchy(pool, component), pins);
  run.enter("place");
  const reached = yield* run.within(0, 0.1, chooseStart(component, hierarchy, init));

  component.canDeferPins = !holdsOld && (!pins || couldBeMet(pins, dimensions));
  component.mayHaveTwists = component.canDeferPins && dimensions === 2;
  const progress = (depth: number): number =>
    0.1 + 0.9 * hierarchy[depth].level.size / hierarchy[1].level.size;
  for (let depth = reached - 1; depth >= 0; depth--) {
    run.enter("refine");
    prolongTo(component, hierarchy, depth);
    if (depth === 0) break;
    const steps = refineCoarse(component, hierarchy[depth], seed);
    yield* run.within(progress(depth + 1), progress(depth), steps);
  }
  component.peek = () => component.positions;
  arena.release(mark);
}

function* refineCoarse(component: Component, placed: PinnedLevel, seed: number): Steps {
  const { level, positions, pins } = placed;
  const refinement = coarseRefinement(component, level);
  if (component.canDeferPins) {
    yield* refine(component, placed, refinement);
    component.mayHaveTwists &&= yield* untwistCoarse(component, placed, refinement, seed);
    if (!pins || level.size < MIN_SIZE_TO_CHECK_PINS || meetsPins(level, positions, pins)) return;
    overlay(positions, pins);
    component.canDeferPins = false;
    component.mayHaveTwists = false;
  }
  yield* refineWithPins(component, placed, refinement, pins);
}

/** No turning or scaling brings two vertices to one point. */
function couldBeMet(pins: Float64Array, dimensions: number): boolean {
  const count = presentPoints(pins, dimensions).length;
  return count === 1 || (count <= MAX_DEFERRED_PINS && extent(pins, dimensions) > 0);
}
