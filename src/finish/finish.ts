import { LimitError } from "../base/errors.ts";
import { centroid, extent, moveAndScale, overlay } from "../base/geometry/points.ts";
import { median } from "../base/numbers.ts";
import { onDemand } from "../base/on_demand.ts";
import type { Run, Steps } from "../base/run.ts";
import { type Adjacency, edgeCount } from "../graph/adjacency.ts";
import { vertexRadii } from "../graph/attributes.ts";
import type { Placement } from "../graph/drawing.ts";
import { medianEdgeLength, typicalEdgeLength } from "../graph/edge_lengths.ts";
import type { Graph } from "../graph/graph.ts";
import { type Anchors, markPinned } from "../passes/anchors.ts";
import { edgelessLength } from "./arrange.ts";
import { fitInBox } from "./fit.ts";
import type { Grouping } from "./groups/keep_apart.ts";

export const groupsCode = onDemand(() => import("./groups/keep_apart.ts"));
export const overlapCode = onDemand(() => import("./overlap/overlap.ts"));

/** Where no vertex has a size, each gets this radius, in edge lengths. */
const DEFAULT_RADIUS = 0.25;
/** Squares of sizes must stay finite. */
const MAX_RADIUS = 1e100;
/** Up to this many vertices, overlap removal takes moments, and is finished whatever the time. */
const MAX_UNHURRIED_SIZE = 2000;

/** What is done to the whole drawing once its components are arranged, in the graph's own vertex order. */
export interface Finishing {
  readonly graph: Graph;
  readonly adjacency: Adjacency;
  readonly dimensions: number;
  readonly anchors?: Anchors;
  readonly grouping?: Grouping;
  readonly edgeLength?: number;
  readonly fit?: readonly [number, number];
  readonly removeOverlap?: boolean;
  readonly onNote?: (note: string) => void;
}

/** What a drawing says of how it was finished. */
export interface Finish extends Pick<Placement, "scaledBy" | "pinned" | "radii"> {
  /** False if the time limit cut it short. */
  readonly isComplete: boolean;
}

/** Parts the groups, sets the scale and removes overlap. Pins stay. */
export function* finish(positions: Float64Array, finishing: Finishing, run: Run): Steps<Finish> {
  const { graph, dimensions, anchors, grouping, fit, onNote } = finishing;
  const pinned = anchors && markPinned(anchors.pins, dimensions);
  const pins = pinned && anchors.pins;
  function* partGroups(radii?: Float64Array): Steps<boolean> {
    if (!grouping) return true;
    return yield* (yield* groupsCode()).finishGroups(
      { positions, dimensions, pins, radii },
      grouping,
    );
  }
  let areApart = yield* partGroups();
  setScale(positions, finishing);
  yield;

  let isComplete = true;
  let radii = finishing.removeOverlap ? radiiOf(positions, finishing) : undefined;
  if (radii) {
    const { removeOverlap } = yield* overlapCode();
    const isOutOfTime = (): boolean => graph.ids.length > MAX_UNHURRIED_SIZE && run.isOutOfTime;
    isComplete = yield* removeOverlap(positions, dimensions, radii, pinned, { pins, isOutOfTime });
    if (!isComplete) onNote?.("the time limit came before all overlap was removed");
    areApart = yield* partGroups(isComplete ? radii : undefined);
    const scale = fit ? fitInBox(positions, dimensions, fit) : 1;
    if (scale < 1) radii = radii.map((radius) => scale * radius);
    if (scale < 0.999 && vertexRadii(graph)) {
      onNote?.(
        `to fit without overlap, vertices must be drawn at ${scale.toPrecision(2)} of their size`,
      );
    }
  }
  if (!areApart) onNote?.("the pins keep some groups from being drawn apart");
  return { scaledBy: sourceOfScale(finishing), pinned, radii, isComplete };
}

/** Fits the drawing to the box, or gives its median edge the length, that was asked for. */
export function setScale(positions: Float64Array, finishing: Finishing): void {
  const { adjacency, dimensions, anchors, edgeLength, fit } = finishing;
  if (fit) fitInBox(positions, dimensions, fit);
  const pins = anchors?.pins;
  // Pins that are apart leave no freedom to scale. The solver has seen to their edge length.
  if (!edgeLength || (pins && extent(pins, dimensions) > 0)) return;
  const present = edgeCount(adjacency) > 0 || anchors
    ? medianEdgeLength(adjacency, positions, dimensions)
    : edgelessLength(adjacency.size);
  const centre = centroid(pins?.some(Number.isFinite) ? pins : positions, dimensions)
    .map((x) => x || 0);
  const scale = edgeLength / present;
  if (scale < Infinity) moveAndScale(positions, centre, centre, scale);
  if (pins) overlay(positions, pins);
}

function sourceOfScale(finishing: Finishing): Finish["scaledBy"] {
  const { anchors } = finishing;
  if (finishing.fit) return "fit";
  if (anchors && extent(anchors.pins, finishing.dimensions) > 0) return "pins";
  if (finishing.edgeLength) return "edgeLength";
  if (anchors) return "positions";
  return finishing.removeOverlap ? "overlap" : undefined;
}

/** A vertex without a size takes the median of the others. One that stands for a group takes no room. */
function radiiOf(
  positions: Float64Array,
  { graph, adjacency, dimensions, grouping }: Finishing,
): Float64Array {
  const stated = vertexRadii(graph);
  const known = stated?.filter(Number.isFinite);
  const usual = known ? median(known) : DEFAULT_RADIUS *
    (typicalEdgeLength(adjacency, positions, dimensions) ||
      extent(positions, dimensions) / Math.sqrt(adjacency.size) || 1);
  if (known?.some((radius) => radius > MAX_RADIUS)) {
    throw new LimitError(`a vertex's size is over ${MAX_RADIUS}`);
  }
  const radii = stated?.map((radius) => Number.isNaN(radius) ? usual : radius) ??
    new Float64Array(adjacency.size).fill(usual);
  for (const { vertex } of grouping?.list ?? []) if (vertex !== undefined) radii[vertex] = 0;
  return radii;
}
