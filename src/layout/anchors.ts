import { reorder } from "../base/geometry/points.ts";
import { onDemand } from "../base/on_demand.ts";
import type { Steps } from "../base/run.ts";
import type { Graph } from "../graph/graph.ts";
import type { Anchors } from "../passes/anchors.ts";
import type { Settings } from "./settings.ts";

export const anchorsCode = onDemand(() => import("./find_anchors.ts"));

/** The attributes that can pin a vertex: `fixed`, `pin`, and fx, fy, fz, fx4 and so on. */
const MARK = /^(?:fixed|pin|f[xyz]\d*)$/;

/** What the options and the graph say about where vertices go. Undefined if they say nothing. */
export function* anchorsOf(graph: Graph, settings: Settings): Steps<Anchors | undefined> {
  const hasMarks = [...graph.vertexAttributes.keys()].some((name) => MARK.test(name));
  if (!hasMarks && !settings.positions && !settings.pin) return undefined;
  return yield* (yield* anchorsCode()).findAnchors(graph, settings);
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
