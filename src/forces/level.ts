import type { LoadedGraph } from "../wasm/loading.ts";
import { type Pool, VERTEX_GRAIN } from "../wasm/pool.ts";
import { fill } from "../wasm/vectors.ts";

/** A graph as the forces see it, in the kernels' memory. A vertex may stand for several merged ones. */
export interface Level {
  readonly size: number;
  readonly offsets: Uint32Array;
  readonly neighbours: Uint32Array;
  /** How hard each arc pulls: the paper's a. */
  readonly weights: Float32Array;
  /** The number of original vertices in each vertex, which is its repulsive charge q. */
  readonly charges: Float32Array;
  /** The paper's constant: 1/√n for the original n. */
  readonly k: number;
  /** Σ qᵢ·qⱼ over all pairs. */
  readonly pairCount: number;
}

/** The vertices order[from] up to order[to], which must be whole components, as a level. */
export function loadLevel(pool: Pool, graph: LoadedGraph, from: number, to: number): Level {
  const { arena } = pool;
  const { adjacency, components: { order, rank }, arcWeights } = graph;
  const size = to - from;
  const offsets = arena.ints(size + 1);
  pool.parallelFor(
    "listDegrees",
    size,
    VERTEX_GRAIN,
    order.subarray(from),
    adjacency.offsets,
    offsets.subarray(1),
  );
  pool.serialFor("accumulate", size + 1, offsets);
  const neighbours = arena.ints(offsets[size]);
  const weights = arena.floats(offsets[size]);
  const charges = arena.floats(size);
  const rows = [
    adjacency.offsets,
    adjacency.neighbours,
    arcWeights,
    offsets,
    neighbours,
    weights,
  ] as const;
  pool.parallelFor("renumberRows", size, VERTEX_GRAIN, from, order, rank, ...rows);
  fill(pool, charges, 1);
  const pairCount = size * (size - 1) / 2;
  return { size, offsets, neighbours, weights, charges, k: 1 / Math.sqrt(size), pairCount };
}

/** What an iteration on a level costs, in vertices. Four edges cost about as much as one. */
export function workOf({ size, neighbours }: Level): number {
  return size + neighbours.length / 8;
}
