/** Cytoscape's elements, as `cy.json()` and its files hold them. */
import type { Steps } from "../base/run.ts";
import { withCompoundNodes } from "./compound.ts";
import { sizeFinder } from "./cytoscape_sizes.ts";
import type { Graph } from "./graph.ts";
import { collectNodeLink, statedDirection } from "./node_link.ts";
import { mapInSteps } from "./steps.ts";
import { isMissing, isRecord } from "./values.ts";

type Element = Record<string, unknown> & { readonly data: Record<string, unknown> };

export function isCytoscapeElement(item: unknown): item is Element {
  return isRecord(item) && isRecord(item.data) && item.id === undefined &&
    item.source === undefined && ("id" in item.data || "source" in item.data);
}

/** The nodes and the edges of one list that holds both. */
export function splitElements(
  elements: readonly unknown[],
): { nodes: unknown[]; links: unknown[] } {
  const isEdge = (element: unknown) =>
    isCytoscapeElement(element) &&
    (element.group ?? ("target" in element.data ? "edges" : "")) === "edges";
  return { nodes: elements.filter((element) => !isEdge(element)), links: elements.filter(isEdge) };
}

/** The elements that a caller gave, as `elements` or as bare lists, if they are Cytoscape's. */
export function findElements(
  input: Record<string, unknown>,
): { nodes: unknown[]; links: unknown[] } | undefined {
  const { elements } = input;
  const isWrapped = elements !== undefined && (input.links ?? input.edges) === undefined;
  if (isWrapped && Array.isArray(elements)) return splitElements(elements);
  const { nodes = [], edges = [] } = isWrapped && isRecord(elements) ? elements : input;
  if (!Array.isArray(nodes) || !Array.isArray(edges)) return undefined;
  if (isWrapped && isRecord(elements)) return { nodes, links: edges };
  // A node of d3's hierarchies has its id in `data` as well, so only `edges` can tell.
  return isCytoscapeElement(edges[0]) ? splitElements([...nodes, ...edges]) : undefined;
}

/** `root` is the document, which may have a stylesheet and a direction. */
export function* fromCytoscape(
  { nodes, links }: { nodes: readonly unknown[]; links: readonly unknown[] },
  root: Record<string, unknown>,
  weightField?: string,
): Steps<Graph> {
  const sizeOf = sizeFinder(root.style);
  const builder = yield* collectNodeLink(
    yield* mapInSteps(nodes, (node) => flatten(node, sizeOf)),
    yield* mapInSteps(links, flatten),
    weightField,
  );
  builder.directed = statedDirection(root) ?? true;
  const parents = new Map<number, number>();
  builder.vertexAttributes.get("parent")?.forEach((id, child) => {
    // Cytoscape, too, leaves a node at the top level when its parent does not exist.
    const parent = isMissing(id) ? undefined : builder.find(String(id));
    if (parent !== undefined) parents.set(child, parent);
  });
  return withCompoundNodes(builder.finish(), parents);
}

function flatten(element: unknown, sizeOf?: ReturnType<typeof sizeFinder>): unknown {
  if (!isCytoscapeElement(element)) return element;
  const { data, position, locked, classes } = element;
  return {
    ...data,
    ...sizeOf?.(element, data),
    ...(isRecord(position) && position),
    ...(locked === true && { fixed: true }),
    ...(Boolean(classes) && { classes }),
  };
}
