/**
 * Places the nodes of a graphology graph, for sigma to draw.
 *
 * @module
 */
import { median } from "../base/numbers.ts";
import { axisName, fixedMarks, vertexRadii } from "../graph/attributes.ts";
import { createGraph, type EdgeListInput } from "../graph/create.ts";
import type { Drawing } from "../graph/drawing.ts";
import type { Graph } from "../graph/graph.ts";
import { layout } from "../layout/layout.ts";
import type { LayoutOptions } from "../layout/options.ts";
import { withEdgeLength } from "./edge_length.ts";

/** Sigma's `size` is a radius, and this is its default. */
const DEFAULT_SIZE = 2;
/** Leaves room between neighbours where sizes are in the units of the positions. */
const RADII_PER_EDGE = 6;

/** What {@linkcode assign} uses of a graphology graph. */
export interface GraphologyGraph {
  /** Gives the nodes and edges as plain data. */
  export(): object;
  /** Replaces the attributes of every node, with one event for all. */
  updateEachNodeAttributes(
    // deno-lint-ignore no-explicit-any
    updater: (key: string, attributes: any) => any,
    hints?: { attributes?: string[] },
  ): void;
}

/**
 * Sets `x` and `y` of each node. Edges are six times the median node's `size` unless the options say
 * otherwise. Nodes marked `fixed` stay where they are, and two or more of them set the scale.
 *
 * ```ts
 * import { MultiGraph } from "npm:graphology@0.26.0";
 * import { assign } from "@untwist/layout/graphology";
 *
 * const graph = new MultiGraph();
 * graph.mergeEdge("a", "b");
 * await assign(graph);
 * ```
 */
export async function assign(
  graph: GraphologyGraph,
  options: LayoutOptions = {},
): Promise<Drawing> {
  const copy = createGraph(graph.export() as EdgeListInput, options);
  const pinCount = (fixedMarks(copy)?.filter(Boolean).length ?? 0) + (options.pin?.length ?? 0);
  const drawing = await layout(
    copy,
    pinCount > 1 ? options : withEdgeLength(options, RADII_PER_EDGE * usualSize(copy)),
  );

  // By key, since nodes may have come and gone while the layout ran.
  const { ids, positions, dimensions } = drawing;
  const vertices = new Map(ids.map((id, vertex) => [String(id), vertex]));
  const axes = Array.from({ length: dimensions }, (_, axis) => axisName(axis));
  graph.updateEachNodeAttributes((key, attributes) => {
    const vertex = vertices.get(key);
    if (vertex === undefined) return attributes;
    axes.forEach((name, axis) => attributes[name] = positions[vertex * dimensions + axis]);
    return attributes;
  }, { attributes: axes });
  return drawing;
}

function usualSize(graph: Graph): number {
  const sizes = vertexRadii(graph)?.filter((size) => size > 0);
  return sizes?.length ? median(sizes) : DEFAULT_SIZE;
}
