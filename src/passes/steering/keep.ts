// The passes that add to an old drawing without redrawing it.
import { overlay, presentPoints, squaredDistance } from "../../base/geometry/points.ts";
import type { Steps } from "../../base/run.ts";
import { wholePoints } from "../anchors.ts";
import { placeNew, settle } from "../elastic/absorb.ts";
import { Elastic } from "../elastic/elastic.ts";
import { Rest } from "../elastic/rest.ts";
import { finestRefinement } from "../minimise.ts";
import type { Component, Pass } from "../pass.ts";
import { refineWithPins } from "../pins.ts";

/** A pin counts as moved only if it is this many times as far out as its surroundings explain. */
const SLACK = 1.2;

/** Puts new vertices beside their neighbours, and lets the surroundings follow a pin that was moved. */
export const absorbChanges: Pass = {
  cost: 5,
  *apply(component: Component): Steps {
    const { level, positions, anchors, random, run, pool: { dimensions } } = component;
    const { given, pins } = anchors!;
    const homes = wholePoints(given, dimensions);
    const pinned = presentPoints(wholePoints(pins, dimensions), dimensions);
    positions.set(homes);
    const moved = pinned.filter((vertex) => guessHome(component, vertex, homes));
    if (moved.length === 0 && !homes.includes(NaN)) return;
    run.enter("refine");
    yield;
    const rest = new Rest(level, homes, dimensions);
    yield;
    const elastic = new Elastic(rest, positions);
    elastic.pins.set(pins);
    for (const vertex of moved) elastic.pull(vertex);
    yield* placeNew(elastic, random);
    yield* settle(elastic, () => run.isOutOfTime);
  },
};

/** Refines what is new, once it has been unfolded, and nothing else. */
export function refineAround(old: Float64Array): Pass {
  return {
    cost: 10,
    *apply(component: Component): Steps {
      overlay(component.positions, old);
      yield* refineWithPins(component, component, finestRefinement(component), old);
    },
  };
}

/** Ends a plan with the drawing as it is. */
export function keep(isHeavyTailed: boolean): Pass {
  return {
    cost: 0,
    apply(component: Component): void {
      Object.assign(component, { isKept: true, isHeavyTailed });
      component.converged = !component.run.isOutOfTime;
    },
  };
}

/**
 * Nothing says where a pin was before. One that lies farther from the middle of its free neighbours than
 * they do, and than their other edges are long, gets a home at that distance. Returns whether it did.
 */
function guessHome(component: Component, vertex: number, homes: Float64Array): boolean {
  const { level: { offsets, neighbours }, positions, pool: { dimensions } } = component;
  const pins = component.anchors!.pins;
  const around = (centre: number): Uint32Array =>
    neighbours.subarray(offsets[centre], offsets[centre + 1]);
  const guides = around(vertex);
  const isFree = (other: number): boolean =>
    Number.isNaN(pins[other * dimensions]) && !Number.isNaN(homes[other * dimensions]);
  if (!guides.every(isFree)) return false;
  const mean = (valueOf: (guide: number) => number): number =>
    guides.reduce((sum, guide) => sum + valueOf(guide), 0) / guides.length;
  const squared = (a: number, b: number): number => squaredDistance(positions, dimensions, a, b);
  const home = homes.subarray(vertex * dimensions, (vertex + 1) * dimensions);
  const middle = home.map((_, axis) => mean((guide) => positions[guide * dimensions + axis]));
  const squaredOffset = home.reduce((sum, x, axis) => sum + (x - middle[axis]) ** 2, 0);
  const squaredSpread = mean((guide) => squared(vertex, guide)) - squaredOffset;
  const squaredEdge = mean((guide) =>
    around(guide).reduce(
      (most, other) => Math.max(most, other !== vertex && squared(guide, other) || 0),
      0,
    )
  );
  const share = SLACK * Math.sqrt(Math.max(squaredSpread, squaredEdge) / squaredOffset);
  if (!(share > 0 && share < 1)) return false;
  home.set(middle.map((x, axis) => x + share * (home[axis] - x)));
  return true;
}
