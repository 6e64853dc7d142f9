import { centroid, extent, moveAndScale, overlay } from "../base/geometry/points.ts";
import { median } from "../base/numbers.ts";
import type { Steps } from "../base/run.ts";
import { type Adjacency, edgeCount } from "../graph/adjacency.ts";
import { vertexRadii } from "../graph/attributes.ts";
import type { Placement } from "../graph/drawing.ts";
import { medianEdgeLength, typicalEdgeLength } from "../graph/edge_lengths.ts";
import type { Graph } from "../graph/graph.ts";
import type { Anchors } from "../passes/anchors.ts";
import { edgelessLength } from "./arrange.ts";
import { removeOverlap } from "./overlap/overlap.ts";

/** Where no vertex has a size, each gets this radius, in edge lengths. */
const DEFAULT_RADIUS = 0.25;

/** What is done to the whole drawing once its components are arranged. */
export interface Finishing {
  readonly dimensions: number;
  readonly edgeLength?: number;
  readonly removeOverlap?: boolean;
}

/** What a drawing says of how it was finished. */
export type Finish = Pick<Placement, "scaledBy" | "pinned" | "radii">;

/** Applies the edge length and removes overlap, in the graph's own vertex order. Pins stay. */
export function* finish(
  graph: Graph,
  adjacency: Adjacency,
  positions: Float64Array,
  finishing: Finishing,
  anchors?: Anchors,
): Steps<Finish> {
  const { dimensions } = finishing;
  const pinned = anchors && markPinned(anchors.pins, dimensions);
  applyEdgeLength(adjacency, positions, finishing, anchors);
  yield;
  const radii = finishing.removeOverlap
    ? radiiOf(graph, adjacency, positions, dimensions)
    : undefined;
  if (radii) yield* removeOverlap(positions, dimensions, radii, pinned);
  return { scaledBy: sourceOfScale(finishing, anchors), pinned, radii };
}

/** Scales the median edge to the length that was asked for, if any. */
export function applyEdgeLength(
  adjacency: Adjacency,
  positions: Float64Array,
  { dimensions, edgeLength }: Finishing,
  anchors?: Anchors,
): void {
  const pins = anchors?.pins;
  // Pins that are apart leave no freedom to scale. The solver has seen to their edge length.
  if (!edgeLength || (pins && extent(pins, dimensions) > 0)) return;
  const present = edgeCount(adjacency) > 0 || anchors
    ? medianEdgeLength(adjacency, positions, dimensions)
    : edgelessLength(adjacency.size);
  const centre = centroid(pins?.some(Number.isFinite) ? pins : positions, dimensions).map((x) =>
    x || 0
  );
  if (edgeLength / present < Infinity) {
    moveAndScale(positions, centre, centre, edgeLength / present);
  }
  if (pins) overlay(positions, pins);
}

function sourceOfScale(finishing: Finishing, anchors?: Anchors): Finish["scaledBy"] {
  if (anchors && extent(anchors.pins, finishing.dimensions) > 0) return "pins";
  if (finishing.edgeLength) return "edgeLength";
  if (anchors) return "positions";
  return finishing.removeOverlap ? "overlap" : undefined;
}

/** 1 for each vertex that is pinned on some axis. Undefined if none is. */
function markPinned(pins: Float64Array, dimensions: number): Uint8Array | undefined {
  const pinned = new Uint8Array(pins.length / dimensions);
  for (let i = 0; i < pins.length; i++) {
    if (!Number.isNaN(pins[i])) pinned[Math.floor(i / dimensions)] = 1;
  }
  return pinned.includes(1) ? pinned : undefined;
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
    (typicalEdgeLength(adjacency, positions, dimensions) || edgelessLength(adjacency.size));
  return radii.map((radius) => Number.isNaN(radius) ? usual : radius);
}
