import { centroid, covariance, extent, moveAndScale, origin } from "../base/geometry/points.ts";
import { decompose } from "../base/geometry/svd.ts";

/** What the user has said about where vertices go. Both have NaN for each coordinate that is not said. */
export interface Anchors {
  /** Every position that was given. */
  readonly given: Float64Array;
  /** Those of them that must not move. */
  readonly pins: Float64Array;
  /** The edge length that was asked for, where pins that are apart rule out scaling afterwards. */
  readonly edgeLength?: number;
}

/** Points whose second principal axis is below this share of the first lie on a line. */
const THINNEST = 1e-5;

/** Points are rounded to this, since two that differ by far less would repel beyond any number. */
const GRAIN = 2 ** -32;

/** The same anchors about the origin, at a size near 1, which suits the kernels' floats. */
export function toUnitFrame({ given, pins, edgeLength }: Anchors, dimensions: number): Anchors {
  const centre = centroid(given, dimensions).map((x) => x || 0);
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

/** Whether points fail to span so many axes, as those on a line fail to span two. */
export function isFlat(
  points: Float64Array,
  dimensions: number,
  axes: number = dimensions,
): boolean {
  const { values } = decompose(covariance(points, points, dimensions));
  return !(values[axes - 1] > THINNEST * THINNEST * values[0]);
}

/** The given points, if they have a shape to go on from. Points on one line have none. */
export function oldDrawing({ given }: Anchors, dimensions: number): Float64Array | undefined {
  const points = wholePoints(given, dimensions);
  return isFlat(points, dimensions, 2) ? undefined : points;
}

export function isOnlyPins({ given, pins }: Anchors): boolean {
  return countPresent(given) === countPresent(pins);
}

/** Whether an old drawing has at least half of the vertices. */
export function coversMost(old: Float64Array): boolean {
  return 2 * countPresent(old) >= old.length;
}

/** The number of coordinates that are not NaN. */
export function countPresent(points: Float64Array): number {
  let count = 0;
  for (let i = 0; i < points.length; i++) if (!Number.isNaN(points[i])) count++;
  return count;
}

/** The points that have every coordinate. The others become absent. */
export function wholePoints(points: Float64Array, dimensions: number): Float64Array {
  const whole = points.slice();
  if (!points.includes(NaN)) return whole;
  for (let at = 0; at < points.length; at += dimensions) {
    if (isPartial(points, at, dimensions)) whole.fill(NaN, at, at + dimensions);
  }
  return whole;
}

/** Whether some vertex is pinned on some axes and free on others. */
export function hasAxisPins(pins: Float64Array, dimensions: number): boolean {
  for (let at = 0; at < pins.length; at += dimensions) {
    if (isPartial(pins, at, dimensions)) return true;
  }
  return false;
}

function isPartial(points: Float64Array, at: number, dimensions: number): boolean {
  for (let i = at + 1; i < at + dimensions; i++) {
    if (Number.isNaN(points[i]) !== Number.isNaN(points[at])) return true;
  }
  return false;
}

/** 1 for each vertex that is pinned on some axis. Undefined if none is. */
export function markPinned(pins: Float64Array, dimensions: number): Uint8Array | undefined {
  const pinned = new Uint8Array(pins.length / dimensions);
  for (let i = 0; i < pins.length; i++) {
    if (!Number.isNaN(pins[i])) pinned[Math.floor(i / dimensions)] = 1;
  }
  return pinned.includes(1) ? pinned : undefined;
}
