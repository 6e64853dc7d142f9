/**
 * Places d3-force's nodes, as a finished drawing or as a start for its simulation.
 *
 * @module
 */
import { axisName } from "../graph/attributes.ts";
import type { Extensible, Link } from "../graph/create.ts";
import type { Drawing } from "../graph/drawing.ts";
import { layout } from "../layout/layout.ts";
import type { LayoutOptions } from "../layout/options.ts";
import { withEdgeLength } from "./edge_length.ts";

/** What `forceLink` aims for unless it is told otherwise. */
const LINK_DISTANCE = 30;

/**
 * Sets `x` and `y` of each node, and stops its motion. Edges are 30 long, as in d3, unless the options
 * say otherwise, and nodes with `fx` and `fy` stay there. The ends of a link may be ids, indices or,
 * once `forceLink` has replaced those, the nodes themselves.
 *
 * ```ts
 * import { assign } from "@untwist/layout/d3";
 *
 * const nodes = [{ id: "a" }, { id: "b" }];
 * await assign(nodes, [{ source: "a", target: "b" }]);
 * ```
 */
export async function assign(
  nodes: readonly object[],
  links: readonly Extensible<Link>[],
  options: LayoutOptions = {},
): Promise<Drawing> {
  // The caller's array may change while the layout runs.
  const placed = [...nodes] as Record<string, unknown>[];
  const drawing = await layout({ nodes: placed, links }, withEdgeLength(options, LINK_DISTANCE));
  const { positions, dimensions } = drawing;
  for (let axis = 0; axis < dimensions; axis++) {
    const name = axisName(axis);
    const velocity = `v${name}`;
    placed.forEach((node, vertex) => {
      node[name] = positions[vertex * dimensions + axis];
      if (velocity in node) node[velocity] = 0;
    });
  }
  return drawing;
}
