import { buildKdTreeInSteps } from "../base/geometry/kd_tree.ts";
import type { Steps } from "../base/run.ts";
import type { Rows } from "../graph/adjacency.ts";
import type { Placement } from "../graph/drawing.ts";
import { HopSearch } from "./hops.ts";
import { leafSizeFor, NearestVertices } from "./nearest_vertices.ts";
import { SAMPLE_SIZE, sampleConnected } from "./sample.ts";

/** Enough vertices to rank two drawings of a graph. */
const RANKING_SAMPLE_SIZE = 2000;
/** Two edges from a hub's leaf lies most of the graph, so the sample ends after this many points. */
const MAX_TWO_HOP_POINTS = 10_000_000;

/**
 * The mean Jaccard index between a vertex's neighbours and as many of its nearest points, over all
 * vertices or a sample. Those without neighbours are left out, and a graph without edges scores 1.
 */
export function neighbourhoodPreservation(
  rows: Rows,
  drawing: Placement,
  sampleSize: number = rows.size,
): number {
  const nearest = NearestVertices.of(drawing, sampleSize);
  return meanJaccard(rows, nearest, sampleConnected(rows, sampleSize), 1);
}

/** The same for the vertices within two edges, over a sample. */
export function twoHopPreservation(rows: Rows, drawing: Placement): number {
  const nearest = NearestVertices.of(drawing, SAMPLE_SIZE);
  return meanJaccard(rows, nearest, sampleConnected(rows, SAMPLE_SIZE), 2, MAX_TWO_HOP_POINTS);
}

/** Neighbourhood preservation over a sample, with pauses in which the caller can give up. */
export function* estimatePreservation(
  rows: Rows,
  { positions, dimensions }: Placement,
  sampleSize: number = RANKING_SAMPLE_SIZE,
): Steps<number> {
  const leafSize = leafSizeFor(rows.size, sampleSize);
  const tree = yield* buildKdTreeInSteps(positions.slice(), dimensions, leafSize);
  return meanJaccard(rows, new NearestVertices(tree), sampleConnected(rows, sampleSize), 1);
}

function meanJaccard(
  rows: Rows,
  nearest: NearestVertices,
  vertices: Uint32Array,
  maxHops: number,
  maxPoints: number = Infinity,
): number {
  const graph = new HopSearch(rows);
  let sum = 0;
  let counted = 0;
  for (let points = 0; counted < vertices.length && points < maxPoints; counted++) {
    const count = graph.search(vertices[counted], maxHops).length;
    const found = nearest.search(vertices[counted], count);
    let shared = 0;
    for (let i = 0; i < count; i++) if (graph.hops[found[i]] > 0) shared++;
    sum += shared / (2 * count - shared);
    points += count;
  }
  return counted === 0 ? 1 : sum / counted;
}
