// E = Σ over edges w·(λ·d²/2 + ½·ln(1 + d²)) + (ρ/2)·Σ over pairs 1/(1 + d²)
// Repulsion fades within a few spacings, so it does not crowd the rim. With a weak spring λ the pull
// fades too, and a vertex settles beside some of its neighbours rather than at the mean of all.
import { ARC_GRAIN, type Pool, VERTEX_GRAIN } from "../wasm/pool.ts";
import type { Level } from "./level.ts";
import type { ForceModel } from "./model.ts";
import type { RepulsionLaw } from "./tree.ts";

/** d/(1 + d²)² */
export const HEAVY_TAIL_REPULSION: RepulsionLaw = { exponent: 3, softening: 1 };

/** The forces for a spring λ, up to the factor ρ. */
export function heavyTail(spring: number): ForceModel {
  return { attraction: 1, repulsion: 3, tail: 1 / spring };
}

/** For each arc, the number of neighbours that its ends share. */
export function countSharedNeighbours(
  pool: Pool,
  { size, offsets, neighbours }: Level,
): Float32Array {
  const { arena, threads } = pool;
  const shared = arena.floats(neighbours.length);
  const mark = arena.mark;
  const marks = arena.allocate(Uint8Array, threads * size);
  pool.parallelFor(
    "countSharedNeighbours",
    size,
    VERTEX_GRAIN / 4,
    size,
    offsets,
    neighbours,
    marks,
    shared,
  );
  arena.release(mark);
  return shared;
}

/** Sets each arc's tie to (1 + shared neighbours)^τ, so that edges within a community outweigh bridges. */
export function setTies(pool: Pool, shared: Float32Array, tau: number, ties: Float32Array): void {
  pool.parallelFor("raiseTies", ties.length, ARC_GRAIN, shared, tau, ties);
}

/**
 * Turns ties t into the weights w = t·(1/Σt at one end + 1/Σt at the other)/2. A vertex's then add up
 * to 1 on average, so that hubs do not drag everything in.
 */
export function shareTies(
  pool: Pool,
  { size, offsets, neighbours }: Level,
  ties: Float32Array,
): void {
  const mark = pool.arena.mark;
  const sums = pool.arena.floats(size);
  pool.parallelFor("sumBonds", size, VERTEX_GRAIN, offsets, ties, sums);
  pool.parallelFor("shareTies", size, VERTEX_GRAIN, offsets, neighbours, sums, ties);
  pool.arena.release(mark);
}

/** Makes the level's heavier edges pull harder, but within bounds, since repulsion is bounded too. */
export function heedWeights(pool: Pool, { weights }: Level, result: Float32Array): void {
  const meanLogarithm = pool.parallelFor("sumLogarithms", weights.length, ARC_GRAIN, weights) /
    weights.length;
  pool.parallelFor("heedWeights", weights.length, ARC_GRAIN, weights, meanLogarithm, result);
}
