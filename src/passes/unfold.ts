import type { Steps } from "../base/run.ts";
import { buildHierarchy } from "../multilevel/hierarchy.ts";
import type { Init } from "../placement/place.ts";
import { kindOf } from "./kind.ts";
import type { Component, Pass } from "./pass.ts";
import { pinHierarchy, pinsOf, refineWithPins } from "./pins.ts";
import { chooseStart, coarseRefinement, prolongTo } from "./starts.ts";
import { untwistCoarse } from "./untwist/untwist.ts";

/**
 * Places the coarsest level and refines from coarse to fine, as far as the finest level's start. It
 * holds the points of an `old` drawing on every level, or else the pins, unless they are deferred.
 */
export function unfold(init: Init, seed: number, old?: Float64Array): Pass {
  return { cost: 25, apply: (component: Component) => unfoldLevels(component, init, seed, old) };
}

function* unfoldLevels(component: Component, init: Init, seed: number, old?: Float64Array): Steps {
  const { pool, run } = component;
  const { arena, dimensions } = pool;
  const mark = arena.mark;
  const held = old ?? (component.canDeferPins ? undefined : pinsOf(component));
  const hierarchy = pinHierarchy(buildHierarchy(pool, component), held);
  run.enter("place");
  const reached = yield* run.within(0, 0.1, chooseStart(component, hierarchy, init));

  // A network is too shallow to hold a strip, and its coarse levels are dense and slow to search.
  component.mayHaveTwists = !held && dimensions === 2 && kindOf(component) !== "network";
  const progress = (depth: number): number =>
    0.1 + 0.9 * hierarchy[depth].level.size / hierarchy[1].level.size;
  for (let depth = reached - 1; depth >= 0; depth--) {
    run.enter("refine");
    prolongTo(component, hierarchy, depth);
    if (depth === 0) break;
    const placed = hierarchy[depth];
    const refinement = coarseRefinement(component, placed.level);
    const steps = refineWithPins(component, placed, refinement, placed.pins);
    yield* run.within(progress(depth + 1), progress(depth), steps);
    component.mayHaveTwists &&= yield* untwistCoarse(component, placed, refinement, seed);
  }
  component.peek = () => component.positions;
  arena.release(mark);
}
