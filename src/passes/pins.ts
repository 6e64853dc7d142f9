import { align } from "../base/geometry/align.ts";
import { centroid, extent, overlay } from "../base/geometry/points.ts";
import type { Random } from "../base/random.ts";
import type { Steps } from "../base/run.ts";
import { hold } from "../forces/hold.ts";
import type { Level } from "../forces/level.ts";
import type { ForceModel } from "../forces/model.ts";
import { TreeForces } from "../forces/tree_forces.ts";
import type { Merge } from "../multilevel/coarsen.ts";
import type { Hierarchy, PlacedLevel } from "../multilevel/hierarchy.ts";
import { refine, type Refinement } from "../multilevel/refine.ts";
import { shakeIfFlat } from "../placement/shake.ts";
import type { Outcome } from "../solvers/solver.ts";
import { countPresent, hasAxisPins } from "./anchors.ts";
import { findTimeline, straighten } from "./timeline.ts";
import type { Component } from "./pass.ts";

/** On a timeline, repulsion has only the free axes to spread along. At its full strength, edges buckle. */
const TIMELINE_STRENGTH = 0.2;

/** A level with the coordinates that its vertices are held at, or NaN. */
export interface PinnedLevel extends PlacedLevel {
  readonly pins?: Float64Array;
}

/** A component's pins, if it has any. */
export function pinsOf({ anchors }: Component): Float64Array | undefined {
  return anchors && countPresent(anchors.pins) > 0 ? anchors.pins : undefined;
}

/** Refines a level while its pinned coordinates stay as they are. */
export function* refineWithPins(
  component: Component,
  placed: PlacedLevel,
  refinement: Refinement,
  pins?: Float64Array,
): Steps<Outcome> {
  if (!pins) return yield* refine(component, placed, refinement);
  const { dimensions } = component.pool;
  if (!pins.includes(NaN)) {
    return { converged: refinement.iterations > 0 && !component.run.isOutOfTime, iterations: 0 };
  }
  // Pins at one point do not repel, so the balance is a little off, and would shrink the drawing for ever.
  const coincide = extent(pins, dimensions) === 0 && countPresent(pins) > dimensions;
  return yield* refine(component, placed, {
    strength: dimensions <= 3 && findTimeline(pins, dimensions)
      ? TIMELINE_STRENGTH * balancedStrength(component, placed, refinement.model)
      : coincide
      ? "initial"
      : "balanced",
    ...refinement,
    extraForces: [...refinement.extraForces ?? [], hold(pins, dimensions)],
  });
}

/** The strength of repulsion for which a drawing's present scale is the best. */
export function balancedStrength(
  { pool, schedule }: Component,
  { level, positions }: PlacedLevel,
  model: ForceModel,
): number {
  const { arena } = pool;
  const mark = arena.mark;
  const forces = new TreeForces(pool, level, model, schedule.budget(level), "balanced");
  forces.gradient(positions, arena.floats(positions.length));
  arena.release(mark);
  return forces.strength;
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

/** A group is pinned at the mean of its pins, axis by axis. */
function pinGroups(
  { coarse, parents }: Merge,
  pins: Float64Array,
  dimensions: number,
): Float64Array {
  const sums = new Float64Array(coarse.size * dimensions);
  const counts = new Uint32Array(sums.length);
  for (let i = 0; i < pins.length; i++) {
    if (Number.isNaN(pins[i])) continue;
    const at = parents[Math.floor(i / dimensions)] * dimensions + i % dimensions;
    sums[at] += pins[i];
    counts[at]++;
  }
  return sums.map((sum, i) => sum / counts[i]);
}

/** Brings the whole drawing as near to the pins as its shape allows, then puts each pin in its place. */
export function snapToPins(positions: Float64Array, pins: Float64Array, dimensions: number): void {
  const hasFreeAxes = hasAxisPins(pins, dimensions);
  if (!hasFreeAxes) align(positions, pins, dimensions);
  overlay(positions, pins);
  const axes = hasFreeAxes && findTimeline(pins, dimensions);
  if (axes) straighten(positions, dimensions, axes);
}

/** Makes a start of a drawing that was made without its pins. Snapping can leave it flat. */
export function startOnPins(
  level: Level,
  positions: Float64Array,
  pins: Float64Array,
  random: Random,
): void {
  const dimensions = positions.length / level.size;
  align(positions, completePins(pins, dimensions), dimensions);
  overlay(positions, pins);
  shakeIfFlat(level, positions, random);
  overlay(positions, pins);
}

/** Whole points to turn a drawing by: a pin's free coordinates are the mean of the others'. */
function completePins(pins: Float64Array, dimensions: number): Float64Array {
  const centre = centroid(pins, dimensions);
  const points = pins.slice();
  for (let i = 0; i < pins.length; i++) {
    if (Number.isNaN(pins[i])) continue;
    for (let axis = 0, at = i - i % dimensions; axis < dimensions; axis++, at++) {
      if (Number.isNaN(points[at])) points[at] = centre[axis] || 0;
    }
  }
  return points;
}
