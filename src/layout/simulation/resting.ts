// The side of a simulation that pins do not move: its graph, and where that rests.
import { extent, overlay, reorder } from "../../base/geometry/points.ts";
import { median } from "../../base/numbers.ts";
import { createRandom } from "../../base/random.ts";
import { Run } from "../../base/run.ts";
import { type Adjacency, buildAdjacency, edgeCount } from "../../graph/adjacency.ts";
import { fixedAxisName, vertexRadii } from "../../graph/attributes.ts";
import { trust } from "../../graph/check.ts";
import type { Drawing } from "../../graph/drawing.ts";
import { typicalEdgeLength } from "../../graph/edge_lengths.ts";
import { type EditedGraph, editGraph, type GraphChange } from "../../graph/edit.ts";
import type { Graph } from "../../graph/graph.ts";
import { placeNew, settle } from "../../passes/elastic/absorb.ts";
import { Elastic } from "../../passes/elastic/elastic.ts";
import { Rest } from "../../passes/elastic/rest.ts";
import { Arena, pagesFor } from "../../wasm/arena.ts";
import { Pool } from "../../wasm/pool.ts";
import { findAnchors } from "../anchors.ts";
import { layOut } from "../pipeline.ts";
import type { Settings } from "../settings.ts";

/** A graph of up to this many vertices and edges can afford a warm start at every change. */
const MAX_SMALL_SIZE = 500;
/** A larger one gets it when this share of its edges and vertices has changed since the last. */
const MAX_CHANGED_SHARE = 0.1;

/** A graph at rest. */
export interface Resting {
  /** It has no marks of pins, since the simulation keeps those itself. */
  readonly graph: Graph;
  readonly adjacency: Adjacency;
  readonly drawing: Drawing;
  /** The pins that the drawing was made with. */
  readonly pins: Float64Array;
  readonly settings: Settings;
  /** The edge length to keep. Undefined until there is an edge to measure. */
  readonly edgeLength?: number;
  /** Vertices and edges that have come or gone since the last layout. */
  readonly changes: number;
  /** The memory of warm starts, once there has been one. */
  readonly memory?: { readonly pool: Pool; readonly pages: number };
}

export function beginResting(graph: Graph, drawing: Drawing, settings: Settings): Resting {
  const { positions, dimensions } = drawing;
  const adjacency = buildAdjacency(graph, settings.weights);
  const pins = findAnchors(graph, settings)?.pins;
  const forFirstLayout = { positions: undefined, pin: undefined, fit: undefined };
  const hooks = { signal: undefined, onProgress: undefined, onNote: undefined };
  return {
    graph: withPins(graph, dimensions),
    adjacency,
    drawing,
    pins: positions.map((x, i) => Number.isFinite(pins?.[i]) ? x : NaN),
    settings: { ...settings, ...forFirstLayout, ...hooks },
    edgeLength: typicalEdgeLength(adjacency, positions, dimensions) || settings.edgeLength,
    changes: 0,
  };
}

/** The graph at rest after a change, and the old index of each of its vertices that has one. */
export function changeResting(old: Resting, change: GraphChange): [Resting, Uint32Array] {
  const { settings, drawing: { dimensions } } = old;
  const edit = editGraph(old.graph, change, settings);
  const { graph, keptVertices, keptEdgeCount } = edit;
  const size = graph.ids.length;
  const pins = carry(old.pins, keptVertices, size, dimensions);
  overlay(pins, findAnchors(graph, settings)?.pins ?? new Float64Array());
  const positions = carry(old.drawing.positions, keptVertices, size, dimensions);
  const adjacency = buildAdjacency(graph, settings.weights);
  const changes = sizeOf(old.graph) + sizeOf(graph) - 2 * (keptVertices.length + keptEdgeCount);
  const resting: Resting = {
    ...old,
    graph: withPins(graph, dimensions),
    adjacency,
    drawing: { ...carryColumns(old, edit, adjacency), positions },
    pins,
    changes: old.changes + changes,
  };

  // Vertices that outnumber the old ones are better unfolded than put one beside another.
  if (size <= 2 * keptVertices.length) absorb(resting, edit);
  const needsLayout = positions.includes(NaN) || sizeOf(graph) <= MAX_SMALL_SIZE ||
    resting.changes > MAX_CHANGED_SHARE * sizeOf(graph) || settings.removeOverlap ||
    resting.drawing.groups;
  return [needsLayout && changes > 0 ? redraw(resting) : resting, keptVertices];
}

/** The kept points, and then absent ones. */
export function carry(
  points: Float64Array,
  kept: Uint32Array,
  size: number,
  dimensions: number,
): Float64Array {
  const carried = new Float64Array(size * dimensions).fill(NaN);
  carried.set(reorder(points, kept, dimensions));
  return carried;
}

function sizeOf({ ids, sources }: Graph): number {
  return ids.length + sources.length;
}

/** Places what is new, in the drawing's own array. */
function absorb(
  { adjacency, drawing, pins, settings, edgeLength }: Resting,
  { graph: { sources, targets }, keptEdgeCount }: EditedGraph,
): void {
  const { positions, dimensions, radii } = drawing;
  const { offsets, neighbours } = adjacency;
  const newArcs = new Uint8Array(neighbours.length);
  const mark = (vertex: number, other: number): void => {
    const arc = neighbours.subarray(offsets[vertex], offsets[vertex + 1]).indexOf(other);
    if (arc >= 0) newArcs[offsets[vertex] + arc] = 1;
  };
  for (let edge = keptEdgeCount; edge < sources.length; edge++) {
    mark(sources[edge], targets[edge]);
    mark(targets[edge], sources[edge]);
  }
  const rest = new Rest(adjacency, positions.slice(), dimensions, { radii, newArcs, edgeLength });
  const elastic = new Elastic(rest, positions);
  elastic.pins.set(pins);
  new Run({}).complete(placeNew(elastic, createRandom(settings.seed + sources.length)));
  new Run({}).complete(settle(elastic));
}

/** A warm start, by the same passes as any layout. */
function redraw(resting: Resting): Resting {
  const { graph, drawing: { positions, dimensions, ids }, pins } = resting;
  const given = new Map(
    ids.map((id, i) => [id, positions.subarray(i * dimensions, (i + 1) * dimensions)] as const)
      .filter(([, point]) => !Number.isNaN(point[0])),
  );
  const edgeLength = extent(pins, dimensions) > 0 ? undefined : resting.edgeLength;
  const settings = { ...resting.settings, positions: given, edgeLength };
  const pages = pagesFor(ids.length, graph.sources.length, dimensions);
  const memory = resting.memory && resting.memory.pages >= pages
    ? resting.memory
    : { pool: new Pool(dimensions, 1, new Arena(2 * pages)), pages: 2 * pages };
  const { arena } = memory.pool;
  const mark = arena.mark;
  const run = new Run(settings);
  try {
    const drawing = run.complete(
      layOut(withPins(graph, dimensions, pins), settings, run, memory.pool),
    );
    const length = resting.edgeLength ??
      (typicalEdgeLength(resting.adjacency, drawing.positions, dimensions) || undefined);
    return { ...resting, drawing, memory, edgeLength: length, changes: 0 };
  } finally {
    arena.release(mark);
  }
}

/** The graph with these pins as its only marks. */
function withPins(graph: Graph, dimensions: number, pins?: Float64Array): Graph {
  const vertexAttributes = new Map(graph.vertexAttributes);
  for (const name of ["fixed", "pin"]) vertexAttributes.delete(name);
  for (let axis = 0; axis < dimensions; axis++) {
    vertexAttributes.delete(fixedAxisName(axis));
    if (!pins?.some(Number.isFinite)) continue;
    const column = graph.ids.map((_, vertex) => pins[vertex * dimensions + axis]);
    vertexAttributes.set(fixedAxisName(axis), column.map((x) => Number.isNaN(x) ? undefined : x));
  }
  return trust({ ...graph, vertexAttributes });
}

/** The old drawing's facts about each vertex. A new vertex takes a neighbour's community. */
function carryColumns(
  { drawing }: Resting,
  { graph, keptVertices }: EditedGraph,
  adjacency: Adjacency,
): Drawing {
  const { communities, radii, stats } = drawing;
  const size = graph.ids.length;
  const ownRadii = radii && vertexRadii(graph);
  const usualRadius = radii && median(radii.slice());
  const communityOf = (vertex: number): number | undefined => communities![keptVertices[vertex]];
  const { offsets, neighbours } = adjacency;
  return {
    ...drawing,
    ids: graph.ids,
    stats: { ...stats, edges: edgeCount(adjacency) },
    ...radii && {
      radii: new Float64Array(size).map((_, vertex) =>
        radii[keptVertices[vertex]] ?? (ownRadii?.[vertex] || usualRadius || 0)
      ),
    },
    ...communities && {
      communities: new Uint32Array(size).map((_, vertex) =>
        communityOf(vertex) ??
          [...neighbours.subarray(offsets[vertex], offsets[vertex + 1])].map(communityOf)
            .find(Number.isFinite) ??
          0
      ),
    },
  };
}
