import { median } from "../../base/numbers.ts";
import { fixedMarks, vertexRadii } from "../../graph/attributes.ts";
import type { Graph } from "../../graph/graph.ts";
import { layout } from "../../layout/layout.ts";
import type { LayoutOptions } from "../../layout/options.ts";
import { checkOptions, isOption } from "../../layout/settings.ts";
import { withEdgeLength } from "../edge_length.ts";
import type { Elements, Node, Point } from "./api.ts";
import { graphOf } from "./elements.ts";
import type { CytoscapeOptions } from "./options.ts";

/** Between the borders of neighbours, as in Cytoscape's cose-bilkent and fcose. */
const EDGE_GAP = 50;

/** Finds the nodes' places, and gives them node by node. */
type Placing = (signal: AbortSignal) => Promise<(node: Node) => Point>;

/** Reads the elements and checks the options at once, so that a fault throws where it was made. */
export function planPlacement(elements: Elements, options: CytoscapeOptions): Placing {
  const graph = graphOf(elements, options);
  const layoutOptions = layoutOptionsOf(graph, options);
  checkOptions(layoutOptions);
  return async (signal) => {
    const { ids, positions } = await layout(graph, { ...layoutOptions, signal });
    const points = new Map(ids.map((id, vertex) => {
      return [id, { x: positions[2 * vertex], y: positions[2 * vertex + 1] }];
    }));
    const { boundingBox, pin = [] } = options;
    if (boundingBox && pin.length === 0 && !fixedMarks(graph)) {
      fill([...points.values()], boundingBox);
    }
    return (node) => points.get(node.id())!;
  };
}

function layoutOptionsOf(graph: Graph, options: CytoscapeOptions): LayoutOptions {
  const own = Object.entries(options).filter(([name]) => isOption(name) && name !== "fit");
  const radii = vertexRadii(graph)?.filter(Number.isFinite);
  return withEdgeLength({
    removeOverlap: true,
    positions: options.randomize || !isSpreadOut(graph) ? undefined : graph,
    ...Object.fromEntries(own),
    dimensions: 2,
  }, EDGE_GAP + (radii ? 2 * median(radii) : 0));
}

/** Nodes that were never placed all lie at the origin. */
function isSpreadOut({ vertexAttributes }: Graph): boolean {
  return ["x", "y"].some((axis) => vertexAttributes.get(axis)?.some(Boolean));
}

/** Moves and scales the points, alike on both axes, to the middle of the box. */
function fill(points: Point[], box: NonNullable<CytoscapeOptions["boundingBox"]>): void {
  const sides = "w" in box ? [box.w, box.h] : [box.x2 - box.x1, box.y2 - box.y1];
  const axes = (["x", "y"] as const).map((name, axis) => {
    const min = points.reduce((min, point) => Math.min(min, point[name]), Infinity);
    const max = points.reduce((max, point) => Math.max(max, point[name]), -Infinity);
    const middle = box[`${name}1`] + sides[axis] / 2;
    return { name, from: (min + max) / 2, to: middle, scale: sides[axis] / (max - min) };
  });
  const scale = Math.min(
    ...axes.map((axis) => axis.scale).filter(Number.isFinite),
    Number.MAX_VALUE,
  );
  for (const { name, from, to } of axes) {
    for (const point of points) point[name] = to + scale * (point[name] - from);
  }
}
