import { buildAdjacency } from "../../src/graph/adjacency.ts";
import { randomIndex } from "../../src/base/random.ts";

export function adjacencyOf(size, edges) {
  return buildAdjacency({
    ids: Array.from({ length: size }, (_, vertex) => vertex),
    sources: Uint32Array.from(edges, ([source]) => source),
    targets: Uint32Array.from(edges, ([, target]) => target),
    directed: false,
  });
}

/** Distinct edges, a few hubs among their ends. */
export function randomEdges(random, size, count) {
  const edges = new Map();
  while (edges.size < count) {
    const a = Math.floor(size * random() ** 3);
    const b = randomIndex(random, size);
    if (a < b) edges.set(`${a} ${b}`, [a, b]);
  }
  return [...edges.values()];
}
