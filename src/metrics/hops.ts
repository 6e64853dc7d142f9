import type { Rows } from "../graph/adjacency.ts";

/** Breadth-first searches of one graph, each of which costs only what it reaches. */
export class HopSearch {
  /** The edges between the last source and each vertex, or −1 for one that was not reached. */
  readonly hops: Int32Array;
  readonly #rows: Rows;
  readonly #queue: Uint32Array;
  #reached = 0;

  constructor(rows: Rows) {
    this.#rows = rows;
    this.hops = new Int32Array(rows.size).fill(-1);
    this.#queue = new Uint32Array(rows.size);
  }

  /** The other vertices within `maxHops` edges of `source`. The next search overwrites them. */
  search(source: number, maxHops: number = Infinity): Uint32Array {
    const { offsets, neighbours } = this.#rows;
    const { hops } = this;
    const queue = this.#queue;
    for (let i = 0; i < this.#reached; i++) hops[queue[i]] = -1;
    queue[0] = source;
    hops[source] = 0;
    let reached = 1;
    for (let next = 0; next < reached && hops[queue[next]] < maxHops; next++) {
      const vertex = queue[next];
      for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
        const neighbour = neighbours[arc];
        if (hops[neighbour] >= 0) continue;
        hops[neighbour] = hops[vertex] + 1;
        queue[reached++] = neighbour;
      }
    }
    this.#reached = reached;
    return queue.subarray(1, reached);
  }
}
