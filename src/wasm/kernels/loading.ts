// From a list of edges to a level. Each serial kernel goes on where its last call ended.
import type { Floats, Ints, Ranks } from "./arrays.ts";
import { readRowsAhead, ROWS_AHEAD } from "./read_ahead.ts";

/** Counts each vertex's arcs, but for loops. */
export function countArcs(from: i32, to: i32, sources: Ints, targets: Ints, counts: Ints): void {
  for (let edge = from; edge < to; edge++) {
    const isEdge = i32(sources[edge] != targets[edge]);
    counts[sources[edge]] += isEdge;
    counts[targets[edge]] += isEdge;
  }
}

/** Replaces each entry by the sum of those up to it. */
export function accumulate(from: i32, to: i32, values: Ints): void {
  let sum = from > 0 ? values[from - 1] : 0;
  for (let i = from; i < to; i++) {
    sum += values[i];
    values[i] = sum;
  }
}

/** Fills the rows from their ends, which `offsets` holds, by the edges from the last backward. */
export function fillRows(
  from: i32,
  to: i32,
  edges: i32,
  sources: Ints,
  targets: Ints,
  offsets: Ints,
  neighbours: Ints,
): void {
  for (let edge = edges - 1 - from; edge >= edges - to; edge--) {
    const source = sources[edge];
    const target = targets[edge];
    if (source == target) continue;
    const forward = offsets[source] - 1;
    const backward = offsets[target] - 1;
    offsets[source] = forward;
    offsets[target] = backward;
    neighbours[forward] = target;
    neighbours[backward] = source;
  }
}

/** Copies each row without its repeats to `kept`, and sets its end there. `seenBy` starts as zeros. */
export function dropRepeats(
  from: i32,
  to: i32,
  offsets: Ints,
  neighbours: Ints,
  seenBy: Ints,
  keptOffsets: Ints,
  kept: Ints,
): void {
  let count = keptOffsets[from];
  for (let vertex = from; vertex < to; vertex++) {
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      const neighbour = neighbours[arc];
      kept[count] = neighbour;
      count += i32(seenBy[neighbour] != vertex + 1);
      seenBy[neighbour] = vertex + 1;
    }
    keptOffsets[vertex + 1] = count;
  }
}

/** How far a search of all components has come. The host passes zeros. */
@unmanaged
export class Search {
  components: i32;
  reached: i32;
  root: i32;
}

/** Goes on with a breadth-first search of all components. `rank` is −1 for what it has yet to reach. */
export function searchComponents(
  from: i32,
  to: i32,
  offsets: Ints,
  neighbours: Ints,
  search: Search,
  order: Ints,
  rank: Ranks,
  starts: Ints,
): void {
  let reached = search.reached;
  for (let next = from, read = from; next < to; next++) {
    if (next == reached) {
      while (rank[search.root] >= 0) search.root++;
      starts[search.components++] = reached;
      order[reached] = search.root;
      rank[search.root] = reached++;
    }
    if (next == read) {
      read = min(reached, next + ROWS_AHEAD);
      readRowsAhead(next, read, order, offsets, neighbours, changetype<Ints>(rank));
    }
    const vertex = order[next];
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      const neighbour = neighbours[arc];
      const known = rank[neighbour];
      order[reached] = neighbour;
      rank[neighbour] = select(reached, known, known < 0);
      reached += i32(known < 0);
    }
  }
  search.reached = reached;
}

export function listDegrees(from: i32, to: i32, order: Ints, offsets: Ints, degrees: Ints): void {
  for (let i = from; i < to; i++) degrees[i] = offsets[order[i] + 1] - offsets[order[i]];
}

/** Copies rows in the search's order, numbered from the rank `first`. Weights at address 0 are all 1. */
export function renumberRows(
  from: i32,
  to: i32,
  first: i32,
  order: Ints,
  rank: Ranks,
  offsets: Ints,
  neighbours: Ints,
  weights: Floats,
  newOffsets: Ints,
  newNeighbours: Ints,
  newWeights: Floats,
): void {
  for (let i = from; i < to; i++) {
    if ((i - from) % ROWS_AHEAD == 0) {
      const last = first + min(to, i + ROWS_AHEAD);
      readRowsAhead(first + i, last, order, offsets, neighbours, changetype<Ints>(rank));
    }
    let source = offsets[order[first + i]];
    for (let arc = newOffsets[i], end = newOffsets[i + 1]; arc < end; arc++, source++) {
      newNeighbours[arc] = rank[neighbours[source]] - first;
      newWeights[arc] = changetype<usize>(weights) ? weights[source] : 1;
    }
  }
}
