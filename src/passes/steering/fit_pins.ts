// A pin pulls only through its own edges, which would tear horns out of a large drawing. So the drawing
// takes its own shape first, and is then bent onto the pins as a whole.
import { align } from "../../base/geometry/align.ts";
import { extent, overlay, presentPoints, reorder } from "../../base/geometry/points.ts";
import { randomIndex } from "../../base/random.ts";
import type { Steps } from "../../base/run.ts";
import { typicalEdgeLength } from "../../graph/edge_lengths.ts";
import { countPresent, hasAxisPins } from "../anchors.ts";
import { hasItsEdgeLength } from "./edge_length.ts";
import type { Component, Pass } from "../pass.ts";
import { pinsOf, startOnPins } from "../pins.ts";
import { fitWarp, type Warp } from "./warp.ts";

/** The warp is fitted to so many pins, and must then meet the others too. */
const MAX_FITTED_PINS = 100;
/** In edge lengths. */
const MAX_MISS = 1;
/** The most stretch over the least. Some affine map meets any three pins, so they are allowed less. */
const MAX_DISTORTION = { fewPins: 3.5, more: 20 };
/** The stretch is probed at so many vertices, over this share of the drawing's width. */
const PROBES = { count: 400, length: 1e-3 };
const VERTICES_BETWEEN_PAUSES = 2048;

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

/** Whether there are pins that some warp might meet. None brings two vertices to one point. */
export function canBend(component: Component): boolean {
  const { dimensions } = component.pool;
  const pins = pinsOf(component);
  return pins !== undefined && !hasAxisPins(pins, dimensions) &&
    (countPresent(pins) === dimensions || extent(pins, dimensions) > 0);
}

/** Bends a drawing onto its pins, unless that would fold or crush it. */
export function* bendOntoPins(component: Component): Steps<"bent" | "misfit"> {
  const { level, positions, pool: { dimensions }, run } = component;
  const pins = pinsOf(component)!;
  const pinned = presentPoints(pins, dimensions);
  const count = Math.min(pinned.length, MAX_FITTED_PINS);
  const fitted = new Uint32Array(count).map((_, i) =>
    pinned[Math.floor(i * pinned.length / count)]
  );
  component.canDeferPins = false;
  align(positions, pins, dimensions);
  yield;
  const width = extent(positions, dimensions);
  const sources = reorder(positions, fitted, dimensions);
  const warp = fitWarp(sources, reorder(pins, fitted, dimensions), dimensions, width);
  const limit = count > dimensions + 1 ? MAX_DISTORTION.more : MAX_DISTORTION.fewPins;
  let fits = isGentle(component, warp, PROBES.length * width, limit);
  for (let vertex = 0; fits && count > 2 && vertex < level.size; vertex++) {
    warp(positions.subarray(vertex * dimensions, (vertex + 1) * dimensions));
    if (vertex % VERTICES_BETWEEN_PAUSES === 0) yield;
  }
  const reach = MAX_MISS * typicalEdgeLength(level, positions, dimensions);
  fits &&= !positions.some((x, i) => Math.abs(x - pins[i]) > reach) && hasItsEdgeLength(component);
  overlay(positions, pins);
  if (fits) return "bent";
  component.converged = false;
  if (run.isOutOfTime) return "bent";
  component.isHeavyTailed = false;
  return "misfit";
}

/** A map under which every short offset keeps an acute angle with its old self has no fold. */
function isGentle(
  { level, positions, pool: { dimensions }, random }: Component,
  warp: Warp,
  length: number,
  limit: number,
): boolean {
  const stretches = Array.from({ length: Math.min(PROBES.count, 8 * level.size) }, () => {
    const at = randomIndex(random, level.size) * dimensions;
    const from = positions.slice(at, at + dimensions);
    const offset = from.map(() => (random() - 0.5) * length);
    const to = from.map((x, axis) => x + offset[axis]);
    warp(from);
    warp(to);
    return offset.reduce((sum, x, axis) => sum + x * (to[axis] - from[axis]), 0) /
      offset.reduce((sum, x) => sum + x * x, 0);
  });
  return Math.max(...stretches) < limit * Math.min(...stretches);
}
