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

type WeightedRows = Pick<Level, "offsets" | "neighbours" | "weights">;

/** The vertices order[from] up to order[to], which must be whole components, as a level. */
export function loadLevel(pool: Pool, graph: LoadedGraph, from: number, to: number): Level {
  const { adjacency, components, arcWeights } = graph;
  const size = to - from;
  const rows = renumberRows(pool, { ...adjacency, weights: arcWeights }, components, from, to);
  const charges = pool.arena.floats(size);
  fill(pool, charges, 1);
  return { size, ...rows, charges, k: 1 / Math.sqrt(size), pairCount: size * (size - 1) / 2 };
}

/** The rows of order[from] up to order[to], with each vertex's rank less `from` for its number. */
export function renumberRows(
  pool: Pool,
  old: WeightedRows,
  { order, rank }: { order: Uint32Array; rank: Int32Array },
  from: number,
  to: number,
): WeightedRows {
  const { arena } = pool;
  const size = to - from;
  const offsets = arena.ints(size + 1);
  const degrees = offsets.subarray(1);
  pool.parallelFor("listDegrees", size, VERTEX_GRAIN, order.subarray(from), old.offsets, degrees);
  pool.serialFor("accumulate", size + 1, offsets);
  const neighbours = arena.ints(offsets[size]);
  const weights = arena.floats(offsets[size]);
  const rows = [old.offsets, old.neighbours, old.weights, offsets, neighbours, weights] as const;
  pool.parallelFor("renumberRows", size, VERTEX_GRAIN, from, order, rank, ...rows);
  return { offsets, neighbours, weights };
}

/** What an iteration on a level costs, in vertices. Four edges cost about as much as one. */
export function workOf({ size, neighbours }: Level): number {
  return size + neighbours.length / 8;
}
