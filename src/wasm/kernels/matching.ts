// Chooses the vertices to merge. `bonds` holds Σa, the original weight between two groups.
import type { Floats, Ints } from "./arrays.ts";

const UNMATCHED = -1;

/** Sets each vertex's weighted degree. */
export function sumBonds(from: i32, to: i32, offsets: Ints, bonds: Floats, degrees: Floats): void {
  for (let vertex = from; vertex < to; vertex++) {
    let sum: f32 = 0;
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) sum += bonds[arc];
    degrees[vertex] = sum;
  }
}

/**
 * Pairs each vertex with the free neighbour of the highest Σa over its mass, sweeping from `start`.
 * One that finds no good partner pairs with another that leans on the same neighbour, or stars would
 * never shrink.
 */
export function match(
  from: i32,
  to: i32,
  size: i32,
  offsets: Ints,
  neighbours: Ints,
  bonds: Floats,
  masses: Floats,
  start: i32,
  weakest: f32,
  partners: Ints,
  waiting: Ints,
): void {
  if (from == 0) {
    memory.fill(changetype<usize>(partners), 0xff, 4 * size);
    memory.fill(changetype<usize>(waiting), 0xff, 4 * size);
  }
  for (let step = from; step < to; step++) {
    const vertex = step < size - start ? start + step : start + step - size;
    if (partners[vertex] != UNMATCHED) continue;
    let best = UNMATCHED;
    let bestFree = UNMATCHED;
    // Scores are positive floats, and compare as their bits do. Choosing between floats would branch.
    let bestScore = -1;
    let bestFreeScore = -1;
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      const neighbour = neighbours[arc];
      const score = reinterpret<i32>(bonds[arc] / masses[neighbour]);
      const freeScore = select(score, -1, partners[neighbour] == UNMATCHED);
      best = select(neighbour, best, score > bestScore);
      bestScore = select(score, bestScore, score > bestScore);
      bestFree = select(neighbour, bestFree, freeScore > bestFreeScore);
      bestFreeScore = select(freeScore, bestFreeScore, freeScore > bestFreeScore);
    }
    if (best == UNMATCHED) continue;
    const isGood = bestFree != UNMATCHED &&
      reinterpret<f32>(bestFreeScore) >= weakest * reinterpret<f32>(bestScore);
    const partner = isGood ? bestFree : waiting[best];
    if (partner == UNMATCHED || partners[partner] != UNMATCHED) {
      waiting[best] = vertex;
    } else {
      partners[vertex] = partner;
      partners[partner] = vertex;
    }
  }
}

/** Numbers the pairs in the order of their first vertex, and returns how many there are. */
export function numberPairs(size: i32, partners: Ints, parents: Ints): i32 {
  let count = 0;
  for (let vertex = 0; vertex < size; vertex++) {
    const partner = partners[vertex];
    const isFirst = <u32> partner > <u32> vertex;
    parents[vertex] = select(count, parents[select(vertex, partner, isFirst)], isFirst);
    count += i32(isFirst);
  }
  return count;
}
