import { createGraph } from "../../graph/create.ts";
import type { Graph } from "../../graph/graph.ts";
import type { Elements, Node } from "./api.ts";

interface Reading {
  readonly nodeDimensionsIncludeLabels?: boolean;
  readonly weightField?: string;
  /** The one field of a node's data that the layout may read. */
  readonly group?: string;
}

/** The graph of these elements as they are now: parents, locks, places and the sizes of their style. */
export function graphOf(elements: Elements, reading: Reading): Graph {
  const nodes = elements.nodes().toArray();
  const ids = new Set(nodes.map((node) => node.id()));
  const edges = elements.edges().toArray().map((edge) => edge.data())
    .filter(({ source, target }) => ids.has(source) && ids.has(target))
    .map((data) => ({ data }));
  const described = nodes.map((node) => describe(node, reading));
  return createGraph({ elements: { nodes: described, edges } }, reading);
}

function describe(node: Node, { nodeDimensionsIncludeLabels, group }: Reading): object {
  const data = {
    ...group && { [group]: node.data(group) },
    id: node.id(),
    parent: node.data("parent"),
  };
  // A parent's place and size follow from its children's.
  if (node.isParent()) return { data };
  const { w: width, h: height } = node.layoutDimensions({ nodeDimensionsIncludeLabels });
  const isRound = !nodeDimensionsIncludeLabels && node.style("shape") === "ellipse";
  return {
    data: { ...data, width, height, shape: isRound ? "ellipse" : "box" },
    position: node.position(),
    locked: node.locked(),
  };
}
