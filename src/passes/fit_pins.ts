import { align } from "../base/geometry/align.ts";
import { centroid, extent, moveAndScale, overlay } from "../base/geometry/points.ts";
import type { Steps } from "../base/run.ts";
import type { Level } from "../forces/level.ts";
import { refineFinest } from "./minimise.ts";
import type { Component, Pass } from "./pass.ts";
import { pinsOf, startOnPins, worstMiss } from "./pins.ts";

/** The drawing shrinks by this many times its worst miss of a pin, but by no more than `most`. */
const TAUTENING = { perMiss: 8, most: 0.05 };

/** Brings a drawing that has ignored its pins so far onto them, and refines it there. */
export const fitPins: Pass = {
  cost: 5,
  *apply(component: Component): Steps {
    const pins = pinsOf(component);
    if (!pins || !component.canDeferPins) return;
    component.canDeferPins = false;
    hangFromPins(component.level, component.positions, pins);
    component.converged = yield* refineFinest(component);
  },
};

/** Lets the following passes ignore the pins. */
export const deferPins: Pass = {
  cost: 0,
  apply(component: Component): void {
    component.canDeferPins = true;
  },
};

/** Makes a start of a drawing that has ignored its pins so far. */
export const moveOntoPins: Pass = {
  cost: 0,
  apply(component: Component): void {
    component.canDeferPins = false;
    startOnPins(component.level, component.positions, pinsOf(component)!, component.random);
  },
};

/**
 * Snaps a drawing to its pins at a little less than the size that fits. A pin holds too few edges to
 * stop a large drawing from folding over it, while one that is too small only stretches them.
 */
function hangFromPins(level: Level, positions: Float64Array, pins: Float64Array): void {
  const dimensions = positions.length / level.size;
  const centre = centroid(pins, dimensions);
  align(positions, pins, dimensions);
  const share = TAUTENING.perMiss * worstMiss(positions, pins) / extent(positions, dimensions);
  moveAndScale(positions, centre, centre, 1 - Math.min(share, TAUTENING.most));
  overlay(positions, pins);
}
