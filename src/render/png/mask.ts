import { range } from "../scene/numbers.ts";

/** How much of each pixel in a rectangle a shape covers, from 0 to 1. */
export interface Mask {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly coverage: Float32Array;
}

/** Coverage is exact along each of these lines through a row of pixels. */
const SCANS_PER_ROW = 8;

/** Fills closed contours of x, y pairs. One that runs the other way round is a hole. */
export function polygonMask(contours: readonly (readonly number[])[], padding = 0): Mask {
  const all = contours.flat();
  const [left, width] = span(all.filter((_, at) => at % 2 === 0), padding);
  const [top, height] = span(all.filter((_, at) => at % 2 === 1), padding);
  // First the change in coverage from each pixel to the next, where a scan crosses a side.
  const coverage = new Float32Array(width * height);
  for (const contour of contours) {
    for (let at = 0; at < contour.length; at += 2) {
      const next = (at + 2) % contour.length;
      const fromY = (contour[at + 1] - top) * SCANS_PER_ROW - 0.5;
      const toY = (contour[next + 1] - top) * SCANS_PER_ROW - 0.5;
      const change = Math.sign(toY - fromY) / SCANS_PER_ROW;
      for (let scan = Math.ceil(Math.min(fromY, toY)); scan < Math.max(fromY, toY); scan++) {
        const x = contour[at] - left +
          (contour[next] - contour[at]) * (scan - fromY) / (toY - fromY);
        const pixel = Math.floor(scan / SCANS_PER_ROW) * width + Math.floor(x);
        const past = x % 1;
        coverage[pixel] += change * (1 - past);
        coverage[pixel + 1] += change * past;
      }
    }
  }
  for (let pixel = 0, winding = 0; pixel < coverage.length; pixel++) {
    winding += coverage[pixel];
    coverage[pixel] = Math.min(1, Math.abs(winding));
  }
  return { left, top, width, height, coverage };
}

/** The shape grown by `radius` pixels, for which the mask must have that much padding. */
export function widen(mask: Mask, radius: number): Mask {
  const { width, coverage } = mask;
  const grown = new Float32Array(coverage.length);
  const reach = Math.ceil(radius);
  for (let dy = -reach; dy <= reach; dy++) {
    for (let dx = -reach; dx <= reach; dx++) {
      // Doubled, as the strokes of small letters cover no pixel in full.
      const weight = 2 * Math.min(1, radius + 0.5 - Math.hypot(dx, dy));
      const shift = dy * width + dx;
      const end = Math.min(grown.length, grown.length - shift);
      for (let pixel = Math.max(0, -shift); weight > 0 && pixel < end; pixel++) {
        grown[pixel] = Math.max(grown[pixel], Math.min(1, weight * coverage[pixel + shift]));
      }
    }
  }
  return { ...mask, coverage: grown };
}

function span(values: number[], padding: number): [first: number, count: number] {
  if (values.length === 0) return [0, 0];
  const [least, greatest] = range(values);
  const first = Math.floor(least - padding) - 1;
  return [first, Math.ceil(greatest + padding) + 2 - first];
}
