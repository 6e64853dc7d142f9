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

type Box = { x1: number; y1: number; w: number; h: number };

/** Finds the nodes' places, and gives them node by node. */
type Placing = (signal: AbortSignal) => Promise<(node: Node) => Point>;

/** Reads the elements and checks the options at once, so that a fault throws where it was made. */
export function planPlacement(elements: Elements, options: CytoscapeOptions): Placing {
  const graph = graphOf(elements, options);
  const isFree = !options.pin?.length && !fixedMarks(graph);
  const box = isFree && options.boundingBox ? toBox(options.boundingBox) : undefined;
  const layoutOptions = layoutOptionsOf(graph, options, box);
  checkOptions(layoutOptions);
  return async (signal) => {
    const { ids, positions } = await layout(graph, { ...layoutOptions, signal });
    const { x1 = 0, y1 = 0 } = box ?? {};
    const points = new Map(ids.map((id, vertex) => {
      return [id, { x: x1 + positions[2 * vertex], y: y1 + positions[2 * vertex + 1] }];
    }));
    return (node) => points.get(node.id())!;
  };
}

function layoutOptionsOf(graph: Graph, options: CytoscapeOptions, box?: Box): LayoutOptions {
  const own = Object.entries(options).filter(([name]) => isOption(name));
  const radii = vertexRadii(graph)?.filter(Number.isFinite);
  return withEdgeLength({
    removeOverlap: true,
    positions: options.randomize || !isSpreadOut(graph) ? undefined : graph,
    ...Object.fromEntries(own),
    dimensions: 2,
    // Cytoscape's `fit` is about the view.
    fit: box && [box.w, box.h],
    ...box && { edgeLength: undefined },
  }, EDGE_GAP + (radii ? 2 * median(radii) : 0));
}

/** Nodes that were never placed all lie at the origin. */
function isSpreadOut({ vertexAttributes }: Graph): boolean {
  return ["x", "y"].some((axis) => vertexAttributes.get(axis)?.some(Boolean));
}

function toBox(box: NonNullable<CytoscapeOptions["boundingBox"]>): Box {
  return "w" in box ? box : { ...box, w: box.x2 - box.x1, h: box.y2 - box.y1 };
}
