import { InputError } from "../base/errors.ts";
import { extent, overlay, reorder } from "../base/geometry/points.ts";
import { fixedMarks, ownCoordinates } from "../graph/attributes.ts";
import type { Graph } from "../graph/graph.ts";
import { indexIds } from "../graph/id_index.ts";
import { quote } from "../graph/values.ts";
import type { Anchors } from "../passes/anchors.ts";
import type { Settings } from "./settings.ts";
import { matchPositions, resize } from "./given_positions.ts";

/** Gathers the `positions` and `pin` options and the graph's own marks. Undefined if they say nothing. */
export function findAnchors(graph: Graph, settings: Settings): Anchors | undefined {
  const { dimensions, positions, iterations } = settings;
  const pinned = findPinned(graph, settings);
  if (!positions && pinned.length === 0) return undefined;

  const pins = new Float64Array(graph.ids.length * dimensions).fill(NaN);
  const given = positions ? matchPositions(graph, positions, dimensions) : pins.slice();
  let own: Float64Array | undefined;
  for (const vertex of pinned) {
    const at = vertex * dimensions;
    const source = Number.isNaN(given[at]) ? own ??= ownPoints(graph, dimensions) : given;
    if (!source || Number.isNaN(source[at])) {
      throw new InputError(`vertex ${quote(graph.ids[vertex])} is pinned but has no coordinates`);
    }
    pins.set(source.subarray(at, at + dimensions), at);
  }
  overlay(given, pins);

  // Many vertices at one point, as when a file gives them all 0, say nothing about where each goes.
  const isBlank = iterations !== 0 && extent(given, dimensions) === 0 && pinned.length === 0 &&
    given.findIndex(Number.isFinite) + dimensions <= given.findLastIndex(Number.isFinite);
  return isBlank
    ? undefined
    : { given, pins, edgeLength: extent(pins, dimensions) > 0 ? settings.edgeLength : undefined };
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
