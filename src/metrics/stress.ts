import { squaredDistance } from "../base/geometry/points.ts";
import type { Rows } from "../graph/adjacency.ts";
import type { Placement } from "../graph/drawing.ts";
import { HopSearch } from "./hops.ts";
import { sampleConnected } from "./sample.ts";

const SOURCES = 100;

/**
 * The mean of (s·distance ÷ hops − 1)² at the best scale s, from a sample of sources to every vertex
 * that they reach. It is 0 when distances follow the graph's, and 1 when all points coincide.
 */
export function stress(
  rows: Rows,
  { positions, dimensions }: Placement,
  sources: number = SOURCES,
): number {
  const graph = new HopSearch(rows);
  let pairs = 0;
  let sum = 0;
  let sumOfSquares = 0;
  for (const source of sampleConnected(rows, sources)) {
    const reached = graph.search(source);
    for (let i = 0; i < reached.length; i++) {
      const distance = Math.sqrt(squaredDistance(positions, dimensions, source, reached[i]));
      const ratio = distance / graph.hops[reached[i]];
      sum += ratio;
      sumOfSquares += ratio * ratio;
    }
    pairs += reached.length;
  }
  if (pairs === 0) return 0;
  // With r = distance ÷ hops, the best s is Σr / Σr², and the mean there is 1 − s·Σr / pairs.
  return sumOfSquares === 0 ? 1 : Math.max(0, 1 - (sum / sumOfSquares) * (sum / pairs));
}
