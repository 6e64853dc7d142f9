import { grid, shuffled } from "../../examples/generators.ts";
import { measure } from "../../mod.ts";

/** A square grid in a shuffled order, with ids that are not its indices. */
export function namedGrid(side) {
  const { vertexCount, sources, targets } = shuffled(grid(side));
  return {
    ids: Array.from({ length: vertexCount }, (_, vertex) => `v${vertex}`),
    edges: Array.from(sources, (source, edge) => [`v${source}`, `v${targets[edge]}`]),
  };
}

/** The crossings and the median edge of the places that `pointOf` reads from the library. */
export function judge({ ids, edges }, pointOf) {
  const positions = Float64Array.from(ids.flatMap((id) => [pointOf(id).x, pointOf(id).y]));
  const lengths = edges.map(([a, b]) => distance(pointOf(a), pointOf(b))).sort((a, b) => a - b);
  return {
    crossings: measure({ nodes: ids, edges }, { positions, dimensions: 2 }).crossings,
    edgeLength: Math.round(lengths[lengths.length >> 1]),
  };
}

export function distance(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
