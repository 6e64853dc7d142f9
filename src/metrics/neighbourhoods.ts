import type { Placement } from "../drawing.ts";
import type { Adjacency } from "../graph/adjacency.ts";
import { buildKdTree } from "./kd_tree.ts";
import { NearestPoints } from "./nearest_points.ts";

const LEAF_SIZE = 12;

/**
 * The mean Jaccard index between a vertex's neighbours and as many of its nearest points. Vertices
 * without neighbours are left out of the mean, and a graph without edges scores 1.
 */
export function neighbourhoodPreservation(
  { size, offsets, neighbours }: Adjacency,
  { positions, dimensions }: Placement,
): number {
  const tree = buildKdTree(positions.slice(), dimensions, LEAF_SIZE);
  const nearest = new NearestPoints(tree);
  const neighbourOf = new Int32Array(size).fill(-1);
  let sum = 0, counted = 0;
  for (let point = 0; point < size; point++) {
    const vertex = tree.order[point], degree = offsets[vertex + 1] - offsets[vertex];
    if (degree === 0) continue;
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      neighbourOf[neighbours[arc]] = vertex;
    }
    nearest.search(point, degree);
    let shared = 0;
    for (let i = 0; i < degree; i++) {
      if (neighbourOf[tree.order[nearest.found[i]]] === vertex) shared++;
    }
    sum += shared / (2 * degree - shared);
    counted++;
  }
  return counted === 0 ? 1 : sum / counted;
}
