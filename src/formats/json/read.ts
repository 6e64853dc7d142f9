/** JSON: the node-link form of d3 and NetworkX, graphology's, Cytoscape's, and lists of edges. */
import { ParseError } from "../../base/errors.ts";
import { fromCytoscape, isCytoscapeElement, splitElements } from "../../graph/cytoscape.ts";
import type { Graph } from "../../graph/graph.ts";
import { flattenAttributes, isDirected } from "../../graph/graphology.ts";
import { collectNodeLink, ItemError } from "../../graph/node_link.ts";
import { withoutPause } from "../../graph/steps.ts";
import { isRecord, quote } from "../../graph/values.ts";
import { withListedGroups } from "./groups.ts";
import { lineOfPart, parseJson } from "./syntax.ts";
import type { ReadContext } from "../reader.ts";
import { decodeText } from "../bytes/text.ts";

type Item = Record<string, unknown>;

/** A document's nodes and links, still in their own dialect. */
interface Parts {
  readonly nodes: readonly unknown[];
  readonly links: readonly unknown[];
}

export function readJson(bytes: Uint8Array, context: ReadContext): Graph {
  const text = decodeText(bytes, context.onNote);
  const document = parseJson(text);
  const root = findRoot(document);
  const parts = findParts(root);
  try {
    const graph = [parts.nodes[0], parts.links[0]].some(isCytoscapeElement)
      ? withoutPause(fromCytoscape(parts, root, context.weightField))
      : fromNodeLink(parts, root, context.weightField);
    const own = [root.graph, root.attributes, root.data].filter(isRecord);
    return { ...graph, attributes: new Map(own.flatMap(Object.entries)) };
  } catch (error) {
    if (!(error instanceof ItemError)) throw error;
    throw new ParseError(error.message, lineOfPart(text, document, parts[error.list][error.index]));
  }
}

function fromNodeLink({ nodes, links }: Parts, root: Item, weightField?: string): Graph {
  const builder = withoutPause(
    collectNodeLink(nodes.map(flattenItem), links.map(flattenItem), weightField),
  );
  builder.directed = isDirected(root);
  return withListedGroups(builder.finish(), root.groups, builder);
}

function findRoot(document: unknown): Item {
  if (Array.isArray(document)) {
    return document.some(isCytoscapeElement) ? { elements: document } : { edges: document };
  }
  if (!isRecord(document)) return {};
  return isRecord(document.graph) && !document.nodes && document.graph.nodes
    ? document.graph
    : document;
}

function findParts(root: Item): Parts {
  const { elements = root } = root;
  if (Array.isArray(elements)) return splitElements(elements);
  const { nodes, edges, links = edges } = isRecord(elements) ? elements : root;
  if (nodes === undefined && links === undefined) {
    throw new ParseError('the JSON has no "nodes", "links", "edges" or "elements"');
  }
  if (links === undefined && Array.isArray(nodes) && "adjacency" in root) {
    return { nodes, links: linksOfAdjacency(nodes, root) };
  }
  // The JSON Graph Format keeps nodes in an object, by id.
  const listed = isRecord(nodes)
    ? Object.entries(nodes).map(([id, node]) => ({ id, ...node as object }))
    : nodes ?? [];
  if (!Array.isArray(listed)) throw new ParseError('"nodes" must be an array');
  if (!Array.isArray(links ?? [])) throw new ParseError('"links" or "edges" must be an array');
  const other = Object.keys(root).find((key) => key !== "nodes" && Array.isArray(root[key]));
  if (links === undefined && elements === root && other !== undefined) {
    throw new ParseError(`the JSON has nodes and ${quote(other)}, but no "links" or "edges"`);
  }
  return { nodes: listed, links: (links ?? []) as unknown[] };
}

/** NetworkX's other form has a list for each node, and so an undirected edge twice. */
function linksOfAdjacency(nodes: readonly unknown[], { adjacency, directed }: Item): Item[] {
  const isList = (list: unknown) => Array.isArray(list) && list.every(isRecord);
  if (!Array.isArray(adjacency) || adjacency.length !== nodes.length || !adjacency.every(isList)) {
    throw new ParseError('"adjacency" must have a list of neighbours for each node');
  }
  const listed = new Set<string>();
  return adjacency.flatMap((neighbours: Item[], index) => {
    const source = (nodes[index] as Item)?.id;
    const links = neighbours.filter(({ id }) => directed || !listed.has(JSON.stringify(id)));
    listed.add(JSON.stringify(source));
    return links.map(({ id: target, ...attributes }) => ({ ...attributes, source, target }));
  });
}

/** A node or link of d3's kind, from one of graphology, sigma, vis.js or NetworkX. */
function flattenItem(item: unknown): unknown {
  if (!isRecord(item)) return item;
  let flat = flattenAttributes(item) as Item;
  if ("from" in item && "to" in item && !("source" in item)) {
    const { from: source, to: target, ...own } = flat;
    flat = { source, target, ...own };
  }
  // A NetworkX node can be a tuple.
  for (const name of ["id", "source", "target"]) {
    if (Array.isArray(flat[name])) flat = { ...flat, [name]: JSON.stringify(flat[name]) };
  }
  return flat;
}
