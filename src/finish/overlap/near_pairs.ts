// Finds the balls that are near each other on a grid that wraps round, so that its size follows their
// number, however far apart they lie.
import { median } from "../../base/numbers.ts";
import type { Steps } from "../../base/run.ts";
import { type Balls, FIXED, squaredGap } from "./balls.ts";

/** Pairs within this multiple of their contact distance may meet before the next search. */
const REACH = 1.7;
/** With this many balls in a cell on average, as a ball sees it, there is a heap and too many pairs. */
const MAX_CROWDING = 60;
const SAMPLE_SIZE = 255;
const BALLS_BETWEEN_PAUSES = 2048;

export interface NearPairs {
  /** The two balls of each pair, as successive entries. Not both are fixed. */
  readonly pairs: Uint32Array;
  /** The number of those that overlap. */
  readonly overlaps: number;
  /** The least scale, from 1 up, that would part them all. */
  readonly scale: number;
}

interface Grid {
  /** Cells per unit of length. */
  readonly density: number;
  /** Cells along each axis, a power of two. */
  readonly side: number;
  readonly depth: number;
  /** Cell c holds the balls from starts[c] up to starts[c + 1]. */
  readonly starts: Uint32Array;
}

/** Reorders the balls. Undefined if they lie in heaps, or more pairs than `maxOverlaps` overlap. */
export function* findNearPairs(
  balls: Balls,
  maxOverlaps: number = Infinity,
): Steps<NearPairs | undefined> {
  yield;
  const grid = yield* sortIntoGrid(balls);
  if (!grid) return undefined;
  const found = { pairs: new Uint32Array(4 * balls.count), length: 0, overlaps: 0, nearest: 1 };
  for (let from = 0; from < balls.count; from += BALLS_BETWEEN_PAUSES) {
    yield;
    const to = Math.min(balls.count, from + BALLS_BETWEEN_PAUSES);
    for (let ball = from; ball < to; ball++) searchAround(balls, grid, ball, found);
    if (found.overlaps > maxOverlaps || found.length > 2 * MAX_CROWDING * balls.count) {
      return undefined;
    }
  }
  const { pairs, length, overlaps, nearest } = found;
  return { pairs: pairs.subarray(0, length), overlaps, scale: 1 / Math.sqrt(nearest) };
}

function* sortIntoGrid(balls: Balls): Steps<Grid | undefined> {
  const { data, count, dimensions } = balls;
  const sample = new Float64Array(Math.min(count, SAMPLE_SIZE))
    .map((_, i, { length }) => data[4 * Math.floor(i * count / length) + 3]);
  const density = 1 / (2 * REACH * (median(sample.filter(Boolean)) || 1));
  let side = 1;
  while (side * side * (dimensions === 2 ? 1 : side) < count) side *= 2;
  const depth = dimensions === 2 ? 1 : side;
  const starts = new Uint32Array(side * side * depth + 1);
  const cells = new Uint32Array(count);
  const grid = { density, side, depth, starts };
  if (2 * findCells(data, grid, cells) > MAX_CROWDING * count) return undefined;
  yield;
  const order = sortByCell(cells, starts);
  yield;
  balls.permute(order);
  return grid;
}

/** Counts each cell's balls in `starts`, and returns the number of pairs that share a cell. */
function findCells(
  data: Float64Array,
  { density, side, starts }: Grid,
  cells: Uint32Array,
): number {
  let pairs = 0;
  for (let ball = 0; ball < cells.length; ball++) {
    const x = Math.floor(density * data[4 * ball]) & side - 1;
    const y = Math.floor(density * data[4 * ball + 1]) & side - 1;
    const z = Math.floor(density * data[4 * ball + 2]) & side - 1;
    pairs += starts[cells[ball] = (z * side + y) * side + x]++;
  }
  return pairs;
}

/** A counting sort, which turns the cells' counts into their starts. */
function sortByCell(cells: Uint32Array, starts: Uint32Array): Uint32Array {
  for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
  const order = new Uint32Array(cells.length);
  for (let ball = cells.length - 1; ball >= 0; ball--) order[--starts[cells[ball]]] = ball;
  return order;
}

/** The larger ball of a pair finds it, as only it knows how far to look. */
function searchAround(
  { data, locks }: Balls,
  { density, side, depth, starts }: Grid,
  ball: number,
  found: { pairs: Uint32Array; length: number; overlaps: number; nearest: number },
): void {
  const radius = data[4 * ball + 3];
  const range = 2 * REACH * radius;
  const west = Math.floor(density * (data[4 * ball] - range));
  const south = Math.floor(density * (data[4 * ball + 1] - range));
  const front = Math.floor(density * (data[4 * ball + 2] - range));
  const columns = Math.min(side, Math.floor(density * (data[4 * ball] + range)) - west + 1);
  const rows = Math.min(side, Math.floor(density * (data[4 * ball + 1] + range)) - south + 1);
  const layers = Math.min(depth, Math.floor(density * (data[4 * ball + 2] + range)) - front + 1);
  for (let layer = 0; layer < layers; layer++) {
    for (let row = 0; row < rows; row++) {
      const line = ((front + layer & depth - 1) * side + (south + row & side - 1)) * side;
      // The cells of a row follow each other, but for where it wraps round.
      for (let x = west & side - 1, left = columns; left > 0; left -= side - x, x = 0) {
        const end = starts[line + Math.min(side, x + left)];
        for (let other = starts[line + x]; other < end; other++) {
          const otherRadius = data[4 * other + 3];
          if (otherRadius > radius || (otherRadius === radius && other <= ball)) continue;
          const contact = (radius + otherRadius) * (radius + otherRadius);
          const squared = squaredGap(data, ball, other);
          if (squared >= REACH * REACH * contact || (locks[ball] & locks[other]) === FIXED) {
            continue;
          }
          if (squared < contact) {
            found.overlaps++;
            found.nearest = Math.min(found.nearest, squared / contact);
          }
          if (found.length === found.pairs.length) found.pairs = doubled(found.pairs);
          found.pairs[found.length++] = ball;
          found.pairs[found.length++] = other;
        }
      }
    }
  }
}

function doubled(values: Uint32Array): Uint32Array {
  const larger = new Uint32Array(2 * values.length);
  larger.set(values);
  return larger;
}
