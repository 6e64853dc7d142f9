// Sorts points into the tree's leaves by halving each range across its longest side.
// A record is a point's coordinates in lanes 0 to 2 and its vertex in lane 3.
import type { Floats, Ints, Points, Span } from "./arrays.ts";
import { largest, sub } from "./lanes.ts";
import { LEAF_SIZE } from "./tree.ts";

export type Records = Span<v128>;

export function writeRecords(from: i32, to: i32, positions: Points, records: Records): void {
  for (let vertex = from; vertex < to; vertex++) {
    records[vertex] = i32x4.replace_lane(positions.rounded(vertex), 3, vertex);
  }
}

/** Halves one range, whose full length would be 2·half. */
export function halveRange(from: i32, to: i32, records: Records, half: i32): void {
  if (to - from > half) selectRank(records, from, to, from + half, longestAxis(records, from, to));
}

/** Halves one range again and again, down to leaves, and lists its vertices in that order. */
export function orderRange(from: i32, to: i32, records: Records, span: i32, order: Ints): void {
  for (; span > LEAF_SIZE; span >>= 1) {
    for (let start = from; start < to; start += span) {
      halveRange(start, min(start + span, to), records, span >> 1);
    }
  }
  for (let i = from; i < to; i++) order[i] = i32x4.extract_lane(records[i], 3);
}

export function rankVertices(from: i32, to: i32, order: Ints, rank: Ints): void {
  for (let i = from; i < to; i++) rank[order[i]] = i;
}

function longestAxis(records: Records, from: i32, to: i32): i32 {
  // A vertex number is a denormal float, which is slow to subtract on some processors.
  const coordinates = i32x4(-1, -1, -1, 0);
  let low = records[from];
  let high = low;
  for (let i = from + 1; i < to; i++) {
    low = f32x4.pmin(low, records[i]);
    high = f32x4.pmax(high, records[i]);
  }
  const sides = sub(v128.and(high, coordinates), v128.and(low, coordinates));
  const x = f32x4.extract_lane(sides, 0);
  const y = f32x4.extract_lane(sides, 1);
  if (DIM == 3 && f32x4.extract_lane(sides, 2) > max(x, y)) return 2;
  return i32(y > x);
}

/** Quickselect: afterwards no record before `rank` lies beyond one after it. */
function selectRank(records: Records, from: i32, to: i32, rank: i32, axis: i32): void {
  const keys = changetype<Floats>(records).after(axis);
  while (from < rank && rank < to) {
    const pivot = choosePivot(keys, from, to, rank);
    let boundary = partition(records, keys, from, to, pivot, false);
    if (boundary == from) {
      boundary = max(from + 1, partition(records, keys, from, to, pivot, true));
      if (boundary >= rank) return;
    }
    if (boundary <= rank) from = boundary;
    else to = boundary;
  }
}

/** The mean of a few keys, drawn towards the end of the range that `rank` is near. @inline */
function choosePivot(keys: Floats, from: i32, to: i32, rank: i32): f32 {
  const count = to - from;
  const a = keys[4 * (from + (count >> 3))];
  const b = keys[4 * (from + (count * 3 >> 3))];
  const c = keys[4 * (from + (count * 5 >> 3))];
  const d = keys[4 * (to - 1 - (count >> 3))];
  const lanes = f32x4(a, b, c, d);
  const low = -largest(f32x4.neg(lanes));
  const high = largest(lanes);
  return low + (high - low) * (<f32> (rank - from) / <f32> count) * 0.999;
}

/** Moves the records below the pivot to the front, without branching, and returns their end. @inline */
function partition(
  records: Records,
  keys: Floats,
  from: i32,
  to: i32,
  pivot: f32,
  withEqual: bool,
): i32 {
  let boundary = from;
  for (let i = from; i < to; i++) {
    const record = records[i];
    const key = keys[4 * i];
    records[i] = records[boundary];
    records[boundary] = record;
    boundary += i32(withEqual ? key <= pivot : key < pivot);
  }
  return boundary;
}
