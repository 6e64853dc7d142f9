import type { Adjacency } from "../graph/adjacency.ts";
import type { Components } from "../graph/components.ts";
import type { Arena } from "../wasm/arena.ts";

/** A graph as the forces see it, in the kernels' memory. A vertex may stand for a group. */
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

/**
 * The vertices order[from] up to order[to], which must be whole components, as a level. `convert`
 * brings a weight into the range of a float.
 */
export function loadLevel(
  arena: Arena,
  adjacency: Adjacency,
  { order, rank }: Components,
  from: number,
  to: number,
  convert: (weight: number) => number = (weight) => weight,
): Level {
  const size = to - from;
  const offsets = arena.ints(size + 1);
  for (let i = 0; i < size; i++) {
    const vertex = order[from + i];
    offsets[i + 1] = offsets[i] + adjacency.offsets[vertex + 1] - adjacency.offsets[vertex];
  }
  const neighbours = arena.ints(offsets[size]);
  const weights = arena.floats(offsets[size]);
  const charges = arena.floats(size);
  for (let i = 0, arc = 0; i < size; i++) {
    charges[i] = 1;
    for (let source = adjacency.offsets[order[from + i]]; arc < offsets[i + 1]; arc++, source++) {
      neighbours[arc] = rank[adjacency.neighbours[source]] - from;
      weights[arc] = adjacency.weights ? convert(adjacency.weights[source]) : 1;
    }
  }
  const pairCount = size * (size - 1) / 2;
  return { size, offsets, neighbours, weights, charges, k: 1 / Math.sqrt(size), pairCount };
}

/** What an iteration on a level costs, in vertices. Four edges cost about as much as one. */
export function workOf({ size, neighbours }: Level): number {
  return size + neighbours.length / 8;
}
