import type { Adjacency } from "./adjacency.ts";

/** A graph's vertices, grouped by connected component. */
export interface Components {
  readonly count: number;
  /** Each component's vertices in breadth-first order, which keeps neighbours close in memory. */
  readonly order: Uint32Array;
  /** Component c is order[starts[c]] up to order[starts[c + 1]]. */
  readonly starts: Uint32Array;
  /** Each vertex's index in `order`. */
  readonly rank: Int32Array;
}

export function findComponents({ size, offsets, neighbours }: Adjacency): Components {
  const order = new Uint32Array(size);
  const rank = new Int32Array(size).fill(-1);
  const starts = [0];
  let reached = 0;
  for (let root = 0; root < size; root++) {
    if (rank[root] >= 0) continue;
    order[rank[root] = reached++] = root;
    for (let next = reached - 1; next < reached; next++) {
      const vertex = order[next];
      for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
        const neighbour = neighbours[arc];
        if (rank[neighbour] < 0) order[rank[neighbour] = reached++] = neighbour;
      }
    }
    starts.push(reached);
  }
  return { count: starts.length - 1, order, starts: Uint32Array.from(starts), rank };
}
