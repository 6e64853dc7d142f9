// A component is drawn in a frame of its own, and is then laid on the points that were given for it.
import { align } from "../base/geometry/align.ts";
import {
  boundingBox,
  centroid,
  extent,
  moveAndScale,
  overlay,
  wherePresent,
} from "../base/geometry/points.ts";
import { type Anchors, countPresent, hasAxisPins, wholePoints } from "./anchors.ts";

/** Pins that span less than this share of the given points are too near to measure a scale by. */
const MIN_PIN_SPAN = 1e-4;

/** Lays a drawing on its given points, with its pins exactly in place. Returns the change of scale. */
export function layOnAnchors(
  positions: Float64Array,
  { given, pins }: Anchors,
  dimensions: number,
): number {
  if (countPresent(pins) === 0) return align(positions, given, dimensions);
  // Pins have kept their shape, so two that are apart settle the matter.
  const arePinsApart = extent(pins, dimensions) > MIN_PIN_SPAN * extent(given, dimensions);
  const scale = arePinsApart || hasAxisPins(pins, dimensions)
    ? scaleTo(positions, arePinsApart ? pins : wholePoints(given, dimensions), dimensions)
    : align(positions, given, dimensions);
  const shift = meanOffset(positions, given, dimensions);
  const shiftToPins = meanOffset(positions, pins, dimensions)
    .map((x, axis) => Number.isNaN(x) ? shift[axis] || 0 : x);
  moveAndScale(positions, shiftToPins.map(() => 0), shiftToPins);
  overlay(positions, pins);
  return scale;
}

function meanOffset(positions: Float64Array, targets: Float64Array, dimensions: number): number[] {
  const offsets = new Float64Array(positions.length);
  for (let i = 0; i < offsets.length; i++) offsets[i] = targets[i] - positions[i];
  return centroid(offsets, dimensions);
}

function scaleTo(positions: Float64Array, targets: Float64Array, dimensions: number): number {
  const sources = wherePresent(positions, targets);
  const ratio = extent(targets, dimensions) / extent(sources, dimensions);
  const scale = ratio > 0 && ratio < Infinity ? ratio : 1;
  for (let i = 0; i < positions.length; i++) positions[i] *= scale;
  return scale;
}

/** A component that has been laid on its given points. */
interface Anchored {
  readonly positions: Float64Array;
  readonly anchors?: Anchors;
}

/** The skyline's resolution. */
const MAX_COLUMNS = 1024;

/**
 * Components that have points on some axes only, as on a timeline, would all lie on one line. This
 * piles each, along a free axis, on top of those before it that it would meet.
 */
export function stackOnFreeAxis(
  components: readonly Anchored[],
  dimensions: number,
  widestGap: number,
): void {
  const givenAxes = components.map(({ anchors }) =>
    centroid(anchors!.given, dimensions).map(Number.isFinite)
  );
  const sample = givenAxes.find((isGiven) => isGiven.includes(false));
  if (!sample) return;
  const along = sample.indexOf(true);
  const up = sample.indexOf(false);
  const boxes = components.map(({ positions }) => boundingBox(positions, dimensions));
  const left = boxes.reduce((least, { low }) => Math.min(least, low[along]), Infinity);
  const span = boxes.reduce((most, { high }) => Math.max(most, high[along] - left), 0);
  // A timeline's edges can be far longer than its vertices are apart.
  const size = components.reduce((sum, { positions }) => sum + positions.length / dimensions, 0);
  const gap = Math.min(widestGap, span / Math.sqrt(size) / 2 || Infinity);
  const width = span + gap;
  const column = (x: number): number => Math.floor((x - left) / width * MAX_COLUMNS);
  const skyline = new Float64Array(MAX_COLUMNS + 1).fill(-Infinity);
  let ground = Infinity;
  for (const isFixed of [true, false]) {
    boxes.forEach(({ low, high }, i) => {
      if (givenAxes[i][up] !== isFixed) return;
      const below = skyline.subarray(column(low[along]), column(high[along] + gap / 2) + 1);
      if (ground === Infinity) ground = low[up];
      const rise = isFixed ? 0 : Math.max(ground, Math.max(...below) + gap) - low[up];
      const { positions } = components[i];
      for (let at = up; at < positions.length; at += dimensions) positions[at] += rise;
      below.forEach((top, at) => below[at] = Math.max(top, high[up] + rise));
    });
  }
}
