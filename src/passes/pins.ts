import { align } from "../base/geometry/align.ts";
import { centroid, extent, moveAndScale, overlay, presentPoints } from "../base/geometry/points.ts";
import { typicalEdgeLength } from "../graph/edge_lengths.ts";
import type { Level } from "../forces/level.ts";
import type { Merge } from "../multilevel/coarsen.ts";
import { shakeIfFlat } from "../placement/shake.ts";
import type { Random } from "../base/random.ts";
import type { Objective } from "../solvers/solver.ts";

/** How far a group may lie from a pin within it: some edge lengths, and a share of the drawing. */
const SLACK = { edges: 1.5, share: 0.2 };
/** The drawing shrinks by this many times its worst miss of a pin, but by no more than `most`. */
const TAUTENING = { perMiss: 8, most: 0.05 };

/** A group is pinned at the mean of its pins. */
export function pinGroups(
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

/**
 * Snaps a drawing to its pins at a little less than the size that fits. A pin holds too few edges to
 * stop a large drawing from folding over it, while one that is too small only stretches them.
 */
export function hangFromPins(level: Level, positions: Float64Array, pins: Float64Array): void {
  const dimensions = positions.length / level.size;
  const centre = centroid(pins, dimensions);
  align(positions, pins, dimensions);
  const share = TAUTENING.perMiss * worstMiss(positions, pins) / extent(positions, dimensions);
  moveAndScale(positions, centre, centre, 1 - Math.min(share, TAUTENING.most));
  overlay(positions, pins);
}

/** The farthest that any pinned coordinate is from its pin. */
function worstMiss(positions: Float64Array, pins: Float64Array): number {
  return positions.reduce((most, x, i) => Math.max(most, Math.abs(x - pins[i]) || 0), 0);
}

/** The same objective with no force on the `pinned` vertices, so that no solver moves them. */
export function holding(
  objective: Objective,
  pinned: readonly number[],
  dimensions: number,
): Objective {
  return (positions, gradient, ceiling) => {
    const value = objective(positions, gradient, ceiling);
    for (const vertex of pinned) {
      for (let axis = 0; axis < dimensions; axis++) gradient[vertex * dimensions + axis] = 0;
    }
    return value;
  };
}
