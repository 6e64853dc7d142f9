import {
  centroid,
  covariance,
  extent,
  moveAndScale,
  origin,
  overlay,
  presentPoints,
} from "../base/geometry/points.ts";
import { decompose } from "../base/geometry/svd.ts";
import { typicalEdgeLength } from "../graph/edge_lengths.ts";
import type { Level } from "../forces/level.ts";
import type { Random } from "../base/random.ts";
import type { Anchors } from "../layout/anchors.ts";

/** How far a new vertex starts from the mean of its neighbours, in edge lengths. */
const NEW_VERTEX_JITTER = 0.3;
/** Enough to part old vertices at one point, or to lift a flat drawing into 3D, and no more. */
const OLD_VERTEX_JITTER = 1e-3;
/** Points whose second principal axis is below this share of the first lie on a line. */
const THINNEST = 1e-5;

/** Points are rounded to this, since two that differ by far less would repel beyond any number. */
const GRAIN = 2 ** -40;

/** The same anchors about the origin, at a size near 1, which suits the kernels' floats. */
export function toUnitFrame({ given, pins, edgeLength }: Anchors, dimensions: number): Anchors {
  const centre = centroid(given, dimensions);
  const scale = 1 / (extent(given, dimensions) || 1);
  const anchors = {
    given: given.slice(),
    pins: pins.slice(),
    edgeLength: edgeLength && edgeLength * scale,
  };
  for (const points of [anchors.given, anchors.pins]) {
    moveAndScale(points, centre, origin(dimensions), scale);
    for (let i = 0; i < points.length; i++) points[i] = Math.round(points[i] / GRAIN) * GRAIN;
  }
  return anchors;
}

/** Whether the given points have a shape to go on from. Points on one line have none. */
export function hasShape({ given }: Anchors, dimensions: number): boolean {
  const [first, second] = decompose(covariance(given, given, dimensions)).values;
  return second > THINNEST * THINNEST * first;
}

export function isOnlyPins({ given, pins }: Anchors): boolean {
  return given.every((x, i) => Number.isNaN(x) || !Number.isNaN(pins[i]));
}

/** Whether the given points have a shape, and are at least half of all. */
export function isDrawing(anchors: Anchors, dimensions: number): boolean {
  const { given } = anchors;
  return 2 * presentPoints(given, dimensions).length >= given.length / dimensions &&
    hasShape(anchors, dimensions);
}

/**
 * Starts each vertex at its given point, and each new one near its neighbours, ring by ring outward.
 * Returns the number of rings. A vertex that no ring reaches starts anywhere.
 */
export function startFromGiven(
  level: Level,
  { given, pins }: Anchors,
  positions: Float64Array,
  random: Random,
): number {
  const { size, offsets, neighbours } = level;
  const dimensions = positions.length / size;
  const ringOf = new Int32Array(size).fill(-1);
  const queue = presentPoints(given, dimensions);
  for (const vertex of queue) ringOf[vertex] = 0;
  for (let i = 0; i < positions.length; i++) {
    positions[i] = Number.isNaN(given[i]) ? random() - 0.5 : given[i];
  }

  for (const placed of queue) {
    for (let arc = offsets[placed]; arc < offsets[placed + 1]; arc++) {
      const vertex = neighbours[arc];
      if (ringOf[vertex] >= 0) continue;
      const guides = neighbours.subarray(offsets[vertex], offsets[vertex + 1]).filter((other) =>
        ringOf[other] >= 0
      );
      for (let axis = 0; axis < dimensions; axis++) {
        const sum = guides.reduce((sum, guide) => sum + positions[guide * dimensions + axis], 0);
        positions[vertex * dimensions + axis] = sum / guides.length;
      }
      ringOf[vertex] = ringOf[placed] + 1;
      queue.push(vertex);
    }
  }

  const length = typicalEdgeLength(level, positions, dimensions) || 1 / Math.sqrt(size);
  for (let i = 0; i < positions.length; i++) {
    positions[i] += (2 * random() - 1) * length *
      (Number.isNaN(given[i]) ? NEW_VERTEX_JITTER : OLD_VERTEX_JITTER);
  }
  overlay(positions, pins);
  return ringOf[queue.at(-1)!];
}
