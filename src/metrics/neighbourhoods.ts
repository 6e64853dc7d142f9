import type { Placement } from "../graph/drawing.ts";
import type { Rows } from "../graph/adjacency.ts";
import type { Steps } from "../base/run.ts";
import { buildKdTree, buildKdTreeInSteps, type KdTree } from "../base/geometry/kd_tree.ts";
import { NearestPoints } from "../base/geometry/nearest_points.ts";

const LEAF_SIZE = 12;
/** Enough vertices to rank two drawings of a graph. So few searches want a shallow tree. */
const SAMPLE = { size: 2000, leafSize: 128 };

/**
 * The mean Jaccard index between a vertex's neighbours and as many of its nearest points. Vertices
 * without neighbours are left out of the mean, and a graph without edges scores 1.
 */
export function neighbourhoodPreservation(
  rows: Rows,
  { positions, dimensions }: Placement,
): number {
  return meanJaccard(rows, buildKdTree(positions.slice(), dimensions, LEAF_SIZE), 1);
}

/** The same from a sample of the vertices, which is the same sample for every drawing. */
export function* estimatePreservation(
  rows: Rows,
  { positions, dimensions }: Placement,
): Steps<number> {
  const stride = Math.ceil(rows.size / SAMPLE.size);
  const leafSize = Math.min(LEAF_SIZE * stride, SAMPLE.leafSize);
  const tree = yield* buildKdTreeInSteps(positions.slice(), dimensions, leafSize);
  return meanJaccard(rows, tree, stride);
}

/** Over every `stride`th vertex. */
function meanJaccard({ size, offsets, neighbours }: Rows, tree: KdTree, stride: number): number {
  const nearest = new NearestPoints(tree);
  const neighbourOf = new Int32Array(size).fill(-1);
  let sum = 0;
  let counted = 0;
  for (let point = 0; point < size; point++) {
    const vertex = tree.order[point];
    if (vertex % stride !== 0) continue;
    const degree = offsets[vertex + 1] - offsets[vertex];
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
