import { range } from "./numbers.ts";
import type { Projection } from "./projection.ts";

/** Pixels to keep clear on each side of the drawing. */
export interface Insets {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** The widest and tallest that a picture may be, and how far it may shrink to fit the drawing. */
export interface Page {
  readonly width: number;
  readonly height: number;
  readonly leastWidth: number;
  readonly leastHeight: number;
}

/** A drawing in pixels, from the picture's top left corner. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  /** Pixels to one of the drawing's units. */
  readonly scale: number;
  readonly xs: Float32Array;
  readonly ys: Float32Array;
}

export function evenInsets(size: number): Insets {
  return { left: size, right: size, top: size, bottom: size };
}

/** Centres the drawing, as large as it fits. `radii`, in the drawing's units, must fit too. */
export function fitFrame(
  { xs, ys }: Projection,
  page: Page,
  { left, right, top, bottom }: Insets,
  radii?: Float64Array,
): Frame {
  const [west, east] = extent(xs, radii);
  const [south, north] = extent(ys, radii);
  const fit = Math.min(
    (page.width - left - right) / (east - west) || Infinity,
    (page.height - top - bottom) / (north - south) || Infinity,
  );
  const scale = Number.isFinite(fit) ? fit : 1;
  const width = Math.max(page.leastWidth, Math.round(scale * (east - west) + left + right));
  const height = Math.max(page.leastHeight, Math.round(scale * (north - south) + top + bottom));
  return {
    width,
    height,
    scale,
    xs: transform(xs, west / 2 + east / 2, scale, (width + left - right) / 2),
    ys: transform(ys, south / 2 + north / 2, -scale, (height + top - bottom) / 2),
  };
}

export function extent(centres: Float64Array, radii?: Float64Array): [number, number] {
  if (centres.length === 0) return [0, 0];
  if (!radii) return range(centres);
  const [least] = range(centres.map((centre, i) => centre - radii[i]));
  const [, greatest] = range(centres.map((centre, i) => centre + radii[i]));
  return [least, greatest];
}

function transform(values: Float64Array, from: number, scale: number, to: number): Float32Array {
  const pixels = new Float32Array(values.length);
  for (let i = 0; i < values.length; i++) pixels[i] = to + scale * (values[i] - from);
  return pixels;
}
