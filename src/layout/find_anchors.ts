import { InputError } from "../base/errors.ts";
import {
  centroid,
  extent,
  overlay,
  presentPoints,
  squaredDistance,
} from "../base/geometry/points.ts";
import { median } from "../base/numbers.ts";
import type { Steps } from "../base/run.ts";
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
export function* findAnchors(graph: Graph, settings: Settings): Steps<Anchors | undefined> {
  const { dimensions, positions, iterations } = settings;
  const pinned = findPinned(graph, settings);
  const axisPins = findAxisPins(graph, dimensions);
  if (!positions && pinned.length === 0 && !axisPins) return undefined;

  const absent = new Float64Array(graph.ids.length * dimensions).fill(NaN);
  const pins = axisPins ?? absent.slice();
  const given = positions ? yield* matchPositions(graph, positions, dimensions) : absent;
  let own: Float64Array | undefined;
  for (const vertex of pinned) {
    const at = vertex * dimensions;
    const source = Number.isNaN(given[at]) ? own ??= ownPoints(graph, dimensions) : given;
    if (!source || Number.isNaN(source[at])) {
      throw new InputError(`vertex ${quote(graph.ids[vertex])} is pinned but has no coordinates`);
    }
    pins.set(source.subarray(at, at + dimensions), at);
  }
  yield;
  if (positions && iterations !== 0) yield* forgetCoincident(graph, given, dimensions);
  overlay(given, pins);
  if (!given.some(Number.isFinite)) return undefined;
  return {
    given,
    pins,
    edgeLength: extent(pins, dimensions) > 0 ? settings.edgeLength : undefined,
  };
}

/** Vertices at one point, as when a file gives them all 0, say nothing about where each goes. */
function* forgetCoincident(graph: Graph, given: Float64Array, dimensions: number): Steps {
  if (isSpeck(graph, given, dimensions)) given.fill(NaN);
  yield;
  // A hash table of vertices by their points' bits, with linear probing. Each entry is a vertex plus 1.
  const shift = Math.clz32(2 * graph.ids.length + 1);
  const table = new Uint32Array(2 ** (32 - shift));
  const bits = new Int32Array(given.buffer);
  const forgotten: number[] = [];
  for (let vertex = 0; vertex < graph.ids.length; vertex++) {
    if (Number.isNaN(given[vertex * dimensions])) continue;
    let hash = 0;
    for (let i = 2 * vertex * dimensions; i < 2 * (vertex + 1) * dimensions; i++) {
      hash = Math.imul(hash ^ hash >>> 15 ^ bits[i], 0x9e3779b1);
    }
    let slot = hash >>> shift;
    while (table[slot] && squaredDistance(given, dimensions, table[slot] - 1, vertex) > 0) {
      slot = (slot + 1) % table.length;
    }
    if (table[slot]) forgotten.push(table[slot] - 1, vertex);
    else table[slot] = vertex + 1;
  }
  for (const vertex of forgotten) given.fill(NaN, vertex * dimensions, (vertex + 1) * dimensions);
  yield;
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
