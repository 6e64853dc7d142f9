// A loop that visits rows in no order, and writes to places that it has just read, waits for one cache
// miss after another. WebAssembly has no prefetch, but plain reads that depend on nothing overlap.
import type { Ints } from "./arrays.ts";

/** The rows that are read at a time. What they touch stays in the nearest cache. */
export const ROWS_AHEAD = 128;

/** Takes what was read, or the compiler would drop the reading. */
export let checksum = 0;

/** Brings the rows order[from] up to order[to] into the cache, and the value of each neighbour in them. */
export function readRowsAhead(
  from: i32,
  to: i32,
  order: Ints,
  offsets: Ints,
  neighbours: Ints,
  values: Ints,
): void {
  let sum = 0;
  for (let i = from; i < to; i++) sum += offsets[order[i]];
  for (let i = from; i < to; i++) sum += neighbours[offsets[order[i]]];
  for (let i = from; i < to; i++) {
    for (let arc = offsets[order[i]], end = offsets[order[i] + 1]; arc < end; arc++) {
      sum += values[neighbours[arc]];
    }
  }
  checksum = sum;
}
