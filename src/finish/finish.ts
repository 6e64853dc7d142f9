import { centroid, extent, moveAndScale, overlay } from "../base/geometry/points.ts";
import type { Adjacency } from "../graph/adjacency.ts";
import { vertexRadii } from "../graph/attributes.ts";
import type { Graph } from "../graph/graph.ts";
import { medianEdgeLength, typicalEdgeLength } from "../graph/edge_lengths.ts";
import { median } from "../base/numbers.ts";
import type { Steps } from "../base/run.ts";
import { removeOverlap } from "./overlap/overlap.ts";

/** Where no vertex has a size, each gets this radius, in edge lengths. */
const DEFAULT_RADIUS = 0.25;

/** What is done to the whole drawing once its components are arranged. */
export interface Finishing {
  readonly dimensions: number;
  readonly edgeLength?: number;
  readonly removeOverlap?: boolean;
}

/** Applies the edge length and removes overlap, in the graph's own vertex order. Pins stay. */
export function* finish(
  graph: Graph,
  adjacency: Adjacency,
  positions: Float64Array,
  finishing: Finishing,
  pins?: Float64Array,
): Steps {
  const { dimensions, edgeLength } = finishing;
  // Pins that are apart leave no freedom to scale. The solver has seen to their edge length.
  if (edgeLength && !(pins && extent(pins, dimensions) > 0)) {
    const scale = edgeLength / medianEdgeLength(adjacency, positions, dimensions);
    const centre = centroid(pins?.some(Number.isFinite) ? pins : positions, dimensions);
    if (Number.isFinite(scale)) moveAndScale(positions, centre, centre, scale);
    if (pins) overlay(positions, pins);
    yield;
  }
  if (finishing.removeOverlap) {
    const pinned = pins &&
      Uint8Array.from(graph.ids, (_, vertex) => Number(!Number.isNaN(pins[vertex * dimensions])));
    yield* removeOverlap(
      positions,
      dimensions,
      radiiOf(graph, adjacency, positions, dimensions),
      pinned,
    );
  }
}

/** A vertex without a size takes the median of the others. */
function radiiOf(
  graph: Graph,
  adjacency: Adjacency,
  positions: Float64Array,
  dimensions: number,
): Float64Array {
  const radii = vertexRadii(graph) ?? new Float64Array(adjacency.size).fill(NaN);
  const known = radii.filter(Number.isFinite);
  const usual = known.length > 0 ? median(known) : DEFAULT_RADIUS *
    (typicalEdgeLength(adjacency, positions, dimensions) || 1 / Math.sqrt(adjacency.size));
  return radii.map((radius) => Number.isNaN(radius) ? usual : radius);
}
