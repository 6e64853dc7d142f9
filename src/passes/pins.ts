import { align } from "../base/geometry/align.ts";
import { extent, overlay, presentPoints } from "../base/geometry/points.ts";
import type { Random } from "../base/random.ts";
import type { Steps } from "../base/run.ts";
import { hold } from "../forces/hold.ts";
import type { Level } from "../forces/level.ts";
import { typicalEdgeLength } from "../graph/edge_lengths.ts";
import type { Merge } from "../multilevel/coarsen.ts";
import type { Hierarchy, PlacedLevel } from "../multilevel/hierarchy.ts";
import { refine, type Refinement } from "../multilevel/refine.ts";
import { shakeIfFlat } from "../placement/shake.ts";
import type { Outcome } from "../solvers/solver.ts";
import type { Component } from "./pass.ts";

/** How far a group may lie from a pin within it: some edge lengths, and a share of the drawing. */
const SLACK = { edges: 1.5, share: 0.2 };

/** A level with the points that its vertices are held at, or NaN. */
export interface PinnedLevel extends PlacedLevel {
  readonly pins?: Float64Array;
}

/** A component's pins, if it has any. */
export function pinsOf({ anchors }: Component): Float64Array | undefined {
  return anchors?.pins.some(Number.isFinite) ? anchors.pins : undefined;
}

/** Refines a level while its pinned vertices stay where they are. */
export function* refineWithPins(
  component: Component,
  placed: PlacedLevel,
  refinement: Refinement,
  pins?: Float64Array,
): Steps<Outcome> {
  if (!pins) return yield* refine(component, placed, refinement);
  const { dimensions } = component.pool;
  const pinned = presentPoints(pins, dimensions);
  if (pinned.length === placed.level.size) {
    return { converged: refinement.iterations > 0 && !component.run.isOutOfTime, iterations: 0 };
  }
  // Pins at one point do not repel, so the balance is a little off, and would shrink the drawing for ever.
  const coincide = pinned.length > 1 && extent(pins, dimensions) === 0;
  return yield* refine(component, placed, {
    strength: coincide ? "initial" : "balanced",
    ...refinement,
    extraForces: [...refinement.extraForces ?? [], hold(pinned, dimensions)],
  });
}

/** Gives each level its pins, from those of the finest. */
export function pinHierarchy(hierarchy: Hierarchy, pins?: Float64Array): PinnedLevel[] {
  return hierarchy.map(({ level, merges, positions }, depth) => {
    if (depth > 0) {
      pins &&= pinGroups(hierarchy[depth - 1].merges[0], pins, positions.length / level.size);
    }
    return { level, merges, positions, pins };
  });
}

/** A group is pinned at the mean of its pins. */
function pinGroups(
  { coarse, parents }: Merge,
  pins: Float64Array,
  dimensions: number,
): Float64Array {
  const sums = new Float64Array(coarse.size * dimensions);
  const counts = new Uint32Array(coarse.size);
  for (const vertex of presentPoints(pins, dimensions)) {
    counts[parents[vertex]]++;
    for (let axis = 0; axis < dimensions; axis++) {
      sums[parents[vertex] * dimensions + axis] += pins[vertex * dimensions + axis];
    }
  }
  return sums.map((sum, i) => sum / counts[Math.floor(i / dimensions)]);
}

/** Brings the whole drawing as near to the pins as its shape allows, then puts each pin in its place. */
export function snapToPins(positions: Float64Array, pins: Float64Array, dimensions: number): void {
  align(positions, pins, dimensions);
  overlay(positions, pins);
}

/** Makes a start of a drawing that was made without its pins. Snapping can leave it flat. */
export function startOnPins(
  level: Level,
  positions: Float64Array,
  pins: Float64Array,
  random: Random,
): void {
  snapToPins(positions, pins, positions.length / level.size);
  shakeIfFlat(level, positions, random);
  overlay(positions, pins);
}

/**
 * Turns and scales a drawing that was made without its pins to meet them. Returns whether that alone
 * brings each near its pin.
 */
export function meetsPins(level: Level, positions: Float64Array, pins: Float64Array): boolean {
  const dimensions = positions.length / level.size;
  align(positions, pins, dimensions);
  const slack = SLACK.edges * typicalEdgeLength(level, positions, dimensions) +
    SLACK.share * extent(positions, dimensions);
  return !(worstMiss(positions, pins) > slack);
}

/** The farthest that any pinned coordinate is from its pin. */
export function worstMiss(positions: Float64Array, pins: Float64Array): number {
  return positions.reduce((most, x, i) => Math.max(most, Math.abs(x - pins[i]) || 0), 0);
}
