// The side of a simulation that dragging leaves alone: its graph, and where that rests.
import { extent, overlay, reorder } from "../../base/geometry/points.ts";
import { createRandom } from "../../base/random.ts";
import { Run, type Steps } from "../../base/run.ts";
import { finish } from "../../finish/finish.ts";
import { type Adjacency, edgeCount } from "../../graph/adjacency.ts";
import { fixedAxisName } from "../../graph/attributes.ts";
import { trust } from "../../graph/check.ts";
import type { Drawing } from "../../graph/drawing.ts";
import { medianEdgeLength } from "../../graph/edge_lengths.ts";
import { type EditedGraph, editGraph, type GraphChange } from "../../graph/edit.ts";
import type { Graph } from "../../graph/graph.ts";
import { markPinned } from "../../passes/anchors.ts";
import { placeNew, settle } from "../../passes/elastic/absorb.ts";
import { Elastic } from "../../passes/elastic/elastic.ts";
import { Rest } from "../../passes/elastic/rest.ts";
import { anchorsOf } from "../anchors.ts";
import { type Constraints, findConstraints } from "../constraints.ts";
import { layOut } from "../pipeline.ts";
import type { Settings } from "../settings.ts";
import { Memory } from "./memory.ts";

/** A graph of up to this many vertices and edges can afford a warm start at every change. */
const MAX_SMALL_SIZE = 500;
/** A larger one gets it when this share of its edges and vertices has changed since the last. */
const MAX_CHANGED_SHARE = 0.1;
/** Once this share has changed, the drawing is refined for so many iterations, however good it seems. */
const RENEWAL = { share: 0.5, iterations: 100 };

/** A graph as the passes see it. */
interface Prepared {
  /** It has no marks of pins, since the simulation keeps those itself. */
  readonly graph: Graph;
  readonly constraints: Pick<Constraints, "findings" | "grouping">;
  /** The edges that pull, with those that tie groups together. */
  readonly adjacency: Adjacency;
  /** The edges that the user sees. */
  readonly shown: Adjacency;
  readonly components: number;
}

/** A graph at rest. */
export interface Resting extends Prepared {
  readonly drawing: Drawing;
  /** The pins that the drawing was made with, and that have not moved since. */
  readonly pins: Float64Array;
  readonly settings: Settings;
  /** The median edge to keep. Undefined until there is one to measure. */
  readonly edgeLength?: number;
  /** Vertices and edges that have come or gone: in all, and at the last warm start and renewal. */
  readonly changes: { readonly count: number; readonly redrawn: number; readonly renewed: number };
  readonly memory: Memory;
}

export function beginResting(graph: Graph, drawing: Drawing, options: Settings): Resting {
  const { positions, dimensions } = drawing;
  const pins = complete(anchorsOf(graph, options))?.pins;
  const forFirstLayout = { positions: undefined, pin: undefined, fit: undefined };
  const hooks = { signal: undefined, onProgress: undefined, onNote: undefined };
  const settings = { ...options, ...forFirstLayout, ...hooks };
  const memory = new Memory();
  const prepared = prepare(graph, settings, memory);
  return {
    ...prepared,
    memory,
    drawing,
    pins: positions.map((x, i) => Number.isFinite(pins?.[i]) ? x : NaN),
    settings,
    edgeLength: medianEdgeLength(prepared.shown, positions, dimensions) || settings.edgeLength,
    changes: { count: 0, redrawn: 0, renewed: 0 },
  };
}

/** The graph at rest after a change, and the old index of each of its vertices that has one. */
export function changeResting(old: Resting, change: GraphChange): [Resting, Uint32Array] {
  const { settings, drawing: { dimensions } } = old;
  const edit = editGraph(old.graph, change, settings);
  const { graph, keptVertices, keptEdgeCount } = edit;
  const { ids } = graph;
  const pins = carry(old.pins, keptVertices, ids.length, dimensions);
  overlay(pins, complete(anchorsOf(graph, settings))?.pins ?? new Float64Array());
  const positions = carry(old.drawing.positions, keptVertices, ids.length, dimensions);
  const prepared = prepare(graph, settings, old.memory);
  const { groups, communities } = prepared.constraints.findings;
  const separatedCommunities = old.drawing.separatedCommunities &&
    carryLabels(old.drawing.separatedCommunities, keptVertices, prepared.shown);
  const drawing = { ...old.drawing, ids, positions, groups, communities, separatedCommunities };
  const count = old.changes.count + sizeOf(old.graph) + sizeOf(graph) -
    2 * (keptVertices.length + keptEdgeCount);
  const resting = { ...old, ...prepared, drawing, pins, changes: { ...old.changes, count } };

  // Vertices that outnumber the old ones are better unfolded than put one beside another.
  if (ids.length <= 2 * keptVertices.length) complete(absorb(resting, edit));
  const allowance = sizeOf(graph) > MAX_SMALL_SIZE ? MAX_CHANGED_SHARE * sizeOf(graph) : 0;
  if (count - old.changes.redrawn > allowance) return [redraw(resting), keptVertices];
  const radii = separate(resting, positions, pins);
  return [{ ...resting, drawing: { ...drawing, radii } }, keptVertices];
}

/** Parts the groups and removes overlap, in place, as far as the options ask. Returns any radii. */
export function separate(
  { graph, shown, constraints: { grouping }, settings: { dimensions, removeOverlap } }: Resting,
  positions: Float64Array,
  pins: Float64Array,
): Float64Array | undefined {
  if (!grouping && !removeOverlap) return undefined;
  // Without any pin, a slight overlap would be removed by enlarging the whole drawing.
  const held = pins.some(Number.isFinite)
    ? pins
    : positions.map((x, i) => i < dimensions ? x : NaN);
  const anchors = { given: positions, pins: held };
  const finishing = { graph, adjacency: shown, dimensions, anchors, grouping, removeOverlap };
  return complete(finish(positions, finishing, new Run({}))).radii;
}

/** A copy of the drawing, with other positions and pins. */
export function describe(
  { drawing, shown, components }: Resting,
  positions: Float64Array,
  pins: Float64Array,
): Drawing {
  const pinned = markPinned(pins, drawing.dimensions);
  const counts = { edges: edgeCount(shown), components };
  const fields = { ...drawing, positions, pinned, stats: { ...drawing.stats, ...counts } };
  // Attributes may hold what cannot be cloned, and are never changed.
  const { groups, ...copied } = fields;
  const copy = { ...structuredClone(copied), groups, ...pinned && { units: "given" } };
  return Object.fromEntries(
    Object.entries(copy).filter(([, value]) => value !== undefined),
  ) as unknown as Drawing;
}

function prepare(graph: Graph, settings: Settings, memory: Memory): Prepared {
  return memory.use(graph, settings, function* (pool, run): Steps<Prepared> {
    const { task, shown, findings, grouping } = yield* findConstraints(graph, settings, pool, run);
    const adjacency = copyOf(task.adjacency);
    return {
      graph: withPins(graph, settings.dimensions),
      constraints: { findings, grouping },
      adjacency,
      shown: shown.adjacency === task.adjacency ? adjacency : copyOf(shown.adjacency),
      components: shown.components.count,
    };
  });
}

function copyOf({ size, offsets, neighbours, weights }: Adjacency): Adjacency {
  return {
    size,
    offsets: offsets.slice(),
    neighbours: neighbours.slice(),
    weights: weights?.slice(),
  };
}

function complete<T>(steps: Steps<T>): T {
  return new Run({}).complete(steps);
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

/** The kept vertices' labels, and for each new vertex its first neighbour's. */
function carryLabels(
  labels: Uint32Array,
  kept: Uint32Array,
  { size, offsets, neighbours }: Adjacency,
): Uint32Array {
  const carried = new Uint32Array(size);
  for (let vertex = 0; vertex < size; vertex++) {
    carried[vertex] = labels[kept[vertex]] ?? carried[neighbours[offsets[vertex]]];
  }
  return carried;
}

function sizeOf({ ids, sources }: Graph): number {
  return ids.length + sources.length;
}

/** Places what is new, in the drawing's own array. */
function* absorb(
  { adjacency, drawing, pins, settings, edgeLength }: Resting,
  { graph: { sources, targets }, keptEdgeCount }: EditedGraph,
): Steps {
  const { positions, dimensions } = drawing;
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
  const rest = new Rest(adjacency, positions.slice(), dimensions, { newArcs, edgeLength });
  const elastic = new Elastic(rest, positions);
  elastic.pins.set(pins);
  yield* placeNew(elastic, createRandom(settings.seed + sources.length));
  yield* settle(elastic);
}

/** A warm start, by the same passes as any layout. */
function redraw(resting: Resting): Resting {
  const { graph, drawing: { positions, dimensions, ids }, pins } = resting;
  const given = new Map(
    ids.map((id, i) => [id, positions.subarray(i * dimensions, (i + 1) * dimensions)] as const)
      .filter(([, point]) => !Number.isNaN(point[0])),
  );
  const edgeLength = extent(pins, dimensions) > 0 ? undefined : resting.edgeLength;
  const { count, renewed } = resting.changes;
  const renews = count - renewed > RENEWAL.share * sizeOf(graph);
  const changes = { count, redrawn: count, renewed: renews ? count : renewed };
  const iterations = resting.settings.iterations ?? (renews ? RENEWAL.iterations : undefined);
  const settings = { ...resting.settings, positions: given, edgeLength, iterations };
  const pinned = withPins(graph, dimensions, pins);
  const drawing = resting.memory.use(
    graph,
    settings,
    (pool, run) => layOut(pinned, settings, run, pool),
  );
  const length = resting.edgeLength ??
    medianEdgeLength(resting.shown, drawing.positions, dimensions);
  return { ...resting, drawing, edgeLength: length || undefined, changes };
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
