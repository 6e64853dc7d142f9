import type { Level } from "../../forces/level.ts";
import type { Slices } from "./slices.ts";

/** A wider strip has been narrow on a coarser level, and was seen to there. */
const WIDEST = 32;
/** A strip is at least this many slices long, and this many times its mean width. A square has 4. */
const SHORTEST = 8;
const MIN_ELONGATION = 4.5;
/** A slice shows its handedness when its two orders across the strip correlate by this much. */
const CLEAR_CORRELATION = 0.5;

/** A line: a point on it, and its unit direction. */
export interface Axis {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
}

/** The long chains of narrow slices. */
export function findStrips({ count, starts, parents, next }: Slices): number[][] {
  const isNarrow = (slice: number): boolean =>
    slice >= 0 && starts[slice + 1] - starts[slice] <= WIDEST;
  const strips: number[][] = [];
  for (let first = 0; first < count; first++) {
    if (isNarrow(parents[first]) && next[parents[first]] === first) continue;
    const strip: number[] = [];
    for (let slice = first; isNarrow(slice); slice = next[slice]) strip.push(slice);
    if (
      strip.length >= SHORTEST &&
      strip.length >= MIN_ELONGATION * stripSize(strip, starts) / strip.length
    ) strips.push(strip);
  }
  return strips;
}

export function stripSize(strip: readonly number[], starts: Uint32Array): number {
  return strip.reduce((sum, slice) => sum + starts[slice + 1] - starts[slice], 0);
}

/** The strip's centre line at each slice, smoothed over about its width. */
export function traceAxes(
  strip: readonly number[],
  { starts, members }: Slices,
  positions: Float64Array,
): Axis[] {
  const centres = strip.map((slice) => {
    const vertices = members.subarray(starts[slice], starts[slice + 1]);
    return [0, 1].map((axis) =>
      vertices.reduce((sum, vertex) => sum + positions[2 * vertex + axis], 0) / vertices.length
    );
  });
  const reach = Math.ceil(stripSize(strip, starts) / strip.length / 2);
  return centres.map(([x, y], i) => {
    const before = centres[Math.max(0, i - reach)];
    const after = centres[Math.min(strip.length - 1, i + reach)];
    const dx = after[0] - before[0];
    const dy = after[1] - before[1];
    const length = Math.sqrt(dx * dx + dy * dy);
    return length > 0 ? { x, y, dx: dx / length, dy: dy / length } : { x, y, dx: 1, dy: 0 };
  });
}

/**
 * Which slices of a strip are drawn as the mirror image of its first. The edges carry an order across
 * the strip from each slice to the next, whatever the drawing. Where the drawing's own order from left
 * to right turns against that one, the strip has a twist.
 */
export function findMirrored(
  strip: readonly number[],
  axes: readonly Axis[],
  slices: Slices,
  level: Level,
  positions: Float64Array,
): boolean[] {
  const { starts, members, sliceOf } = slices;
  const { offsets, neighbours } = level;
  const mirrored = strip.map(() => false);
  let carried = new Map<number, number>();
  let isMirrored = false;
  let lastClear = 0;
  strip.forEach((slice, i) => {
    const vertices = [...members.subarray(starts[slice], starts[slice + 1])];
    const { x, y, dx, dy } = axes[i];
    const drawn = ranks(
      vertices.map((vertex) =>
        dx * (positions[2 * vertex + 1] - y) - dy * (positions[2 * vertex] - x)
      ),
    );
    let order = ranks(vertices.map((vertex) => {
      const behind = neighbours.subarray(offsets[vertex], offsets[vertex + 1]).filter((other) =>
        sliceOf[other] === strip[i - 1]
      );
      return behind.reduce((sum, other) => sum + carried.get(other)!, 0) / (behind.length || 1);
    }));
    // The order starts from the drawing, and again wherever the strip has narrowed to a single vertex.
    if (order.every((rank) => rank === 0)) order = drawn.map((rank) => isMirrored ? -rank : rank);
    carried = new Map(vertices.map((vertex, j) => [vertex, order[j]]));

    const agreement = correlation(order, drawn);
    if (Math.abs(agreement) >= CLEAR_CORRELATION) {
      if (agreement < 0 !== isMirrored) {
        mirrored.fill(isMirrored = !isMirrored, (lastClear + i + 1) >> 1, i);
      }
      lastClear = i;
    }
    mirrored[i] = isMirrored;
  });
  return mirrored;
}

/** For each value, how many are below it less how many are above. */
function ranks(values: number[]): number[] {
  return values.map((value) => values.reduce((rank, other) => rank + Math.sign(value - other), 0));
}

/** Of two lists whose means are 0. */
function correlation(a: number[], b: number[]): number {
  const dot = (u: number[], v: number[]): number =>
    u.reduce((sum, value, i) => sum + value * v[i], 0);
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
}
