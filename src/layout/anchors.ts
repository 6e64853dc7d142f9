import { InputError } from "../base/errors.ts";
import {
  centroid,
  extent,
  overlay,
  presentPoints,
  reorder,
  squaredDistance,
} from "../base/geometry/points.ts";
import { median } from "../base/numbers.ts";
import { fixedAxisName, fixedMarks, ownCoordinates } from "../graph/attributes.ts";
import type { Graph } from "../graph/graph.ts";
import { indexIds } from "../graph/id_index.ts";
import { quote, toNumber } from "../graph/values.ts";
import type { Anchors } from "../passes/anchors.ts";
import type { Settings } from "./settings.ts";
import { checkCoordinate, matchPositions, resize } from "./given_positions.ts";

/** Points count as one if they span less than this share of their distance from the origin… */
const PRECISION = 1e-9;
/** …or less than this, in a graph whose edges are about as long as that span allows. */
const MAX_JITTER = 1e-3;
/** Between random points in a square, the median distance is half of its side. */
const MIN_RANDOM_EDGE = 0.3;

/** Gathers the `positions` and `pin` options and the graph's own marks. Undefined if they say nothing. */
export function findAnchors(graph: Graph, settings: Settings): Anchors | undefined {
  const { dimensions, positions, iterations } = settings;
  const pinned = findPinned(graph, settings);
  const axisPins = findAxisPins(graph, dimensions);
  if (!positions && pinned.length === 0 && !axisPins) return undefined;

  const absent = new Float64Array(graph.ids.length * dimensions).fill(NaN);
  const pins = axisPins ?? absent.slice();
  const given = positions ? matchPositions(graph, positions, dimensions) : absent;
  let own: Float64Array | undefined;
  for (const vertex of pinned) {
    const at = vertex * dimensions;
    const source = Number.isNaN(given[at]) ? own ??= ownPoints(graph, dimensions) : given;
    if (!source || Number.isNaN(source[at])) {
      throw new InputError(`vertex ${quote(graph.ids[vertex])} is pinned but has no coordinates`);
    }
    pins.set(source.subarray(at, at + dimensions), at);
  }
  if (positions && iterations !== 0) forgetCoincident(graph, given, dimensions);
  overlay(given, pins);
  if (!given.some(Number.isFinite)) return undefined;
  return {
    given,
    pins,
    edgeLength: extent(pins, dimensions) > 0 ? settings.edgeLength : undefined,
  };
}

/** Vertices at one point, as when a file gives them all 0, say nothing about where each goes. */
function forgetCoincident(graph: Graph, given: Float64Array, dimensions: number): void {
  if (isSpeck(graph, given, dimensions)) given.fill(NaN);
  const firstAt = new Map<number, number>();
  const forgotten: number[] = [];
  for (const vertex of presentPoints(given, dimensions)) {
    let key = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      key = Math.PI * key + given[vertex * dimensions + axis];
    }
    const first = firstAt.get(key);
    if (first === undefined) firstAt.set(key, vertex);
    else if (squaredDistance(given, dimensions, first, vertex) === 0) forgotten.push(first, vertex);
  }
  for (const vertex of forgotten) given.fill(NaN, vertex * dimensions, (vertex + 1) * dimensions);
}

/** Whether several points differ only by rounding or by a slight jitter, and are no drawing in tiny units. */
function isSpeck({ sources, targets }: Graph, given: Float64Array, dimensions: number): boolean {
  const span = extent(given, dimensions);
  const distance = Math.max(...centroid(given, dimensions).map(Math.abs));
  if (span > PRECISION * distance && span > MAX_JITTER) return false;
  if (presentPoints(given, dimensions).length < 2) return false;
  const squares = Float64Array.from(
    sources,
    (source, edge) => squaredDistance(given, dimensions, source, targets[edge]),
  ).filter((squared) => squared > 0);
  return span <= PRECISION * distance || !(Math.sqrt(median(squares)) < MIN_RANDOM_EDGE * span);
}

/** d3's fx, fy and fz, each of which pins one coordinate. */
function findAxisPins(
  { ids, vertexAttributes }: Graph,
  dimensions: number,
): Float64Array | undefined {
  let pins: Float64Array | undefined;
  for (let axis = 0; axis < dimensions; axis++) {
    vertexAttributes.get(fixedAxisName(axis))?.forEach((value, vertex) => {
      if (Number.isNaN(toNumber(value))) return;
      pins ??= new Float64Array(ids.length * dimensions).fill(NaN);
      pins[vertex * dimensions + axis] = checkCoordinate(toNumber(value), ids[vertex]);
    });
  }
  return pins;
}

/** The same anchors, for the vertices in another order. */
export function reorderAnchors(
  { given, pins, edgeLength }: Anchors,
  order: Uint32Array,
  { dimensions, iterations }: Settings,
): Anchors {
  return {
    given: reorder(given, order, dimensions),
    // No iteration may move what was given, and neither may rounding.
    pins: reorder(iterations === 0 ? given : pins, order, dimensions),
    edgeLength,
  };
}

function findPinned(graph: Graph, { pin = [] }: Settings): number[] {
  const pinned: number[] = [];
  const indices = pin.length > 0 ? indexIds(graph.ids) : undefined;
  fixedMarks(graph)?.forEach((mark, vertex) => mark && pinned.push(vertex));
  for (const id of pin) {
    const vertex = indices!(id);
    if (vertex === undefined) {
      throw new InputError(`cannot pin ${quote(id)}: no vertex has that id`);
    }
    pinned.push(vertex);
  }
  return pinned;
}

function ownPoints(graph: Graph, dimensions: number): Float64Array | undefined {
  const own = ownCoordinates(graph);
  return own && resize(own.positions, own.dimensions, dimensions);
}
