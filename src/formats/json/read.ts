/** JSON: the node-link form of d3 and NetworkX, graphology's, Cytoscape's, and lists of edges. */
import { ParseError } from "../../base/errors.ts";
import type { Graph } from "../../graph/graph.ts";
import { collectNodeLink, ItemError } from "../../graph/node_link.ts";
import { isRecord, quote } from "../../graph/values.ts";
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
  const isCytoscape = [parts.nodes[0], parts.links[0]].some(isCytoscapeElement);
  const flatten = isCytoscape ? flattenElement : flattenItem;
  try {
    const builder = collectNodeLink(
      parts.nodes.map(flatten),
      parts.links.map(flatten),
      context.weightField,
    );
    builder.directed = isCytoscape || isDirected(root);
    for (const attributes of [root.graph, root.attributes, root.data].filter(isRecord)) {
      for (const [name, value] of Object.entries(attributes)) builder.attributes.set(name, value);
    }
    return builder.finish();
  } catch (error) {
    if (!(error instanceof ItemError)) throw error;
    throw new ParseError(error.message, lineOfPart(text, document, parts[error.list][error.index]));
  }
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
  if (Array.isArray(elements)) {
    const isEdge = (element: unknown) =>
      isCytoscapeElement(element) &&
      (element.group ?? ("target" in element.data ? "edges" : "")) === "edges";
    return {
      nodes: elements.filter((element) => !isEdge(element)),
      links: elements.filter(isEdge),
    };
  }
  const { nodes, edges, links = edges } = isRecord(elements) ? elements : root;
  if (nodes === undefined && links === undefined) {
    throw new ParseError('the JSON has no "nodes", "links", "edges" or "elements"');
  }
  if (links === undefined && "adjacency" in root) {
    throw new ParseError("the JSON is NetworkX's adjacency form; write it with node_link_data");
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

/** In graphology's default type, "mixed", an edge is an arc unless it says otherwise. */
function isDirected({ directed, options }: Item): boolean {
  return isRecord(options) ? options.type !== "undirected" : directed === true;
}

function isCytoscapeElement(item: unknown): item is Item & { data: Item } {
  return isRecord(item) && isRecord(item.data) && item.id === undefined &&
    item.source === undefined &&
    ("id" in item.data || "source" in item.data);
}

function flattenElement(element: unknown): unknown {
  if (!isCytoscapeElement(element)) return element;
  const { data, position, locked, classes } = element;
  return {
    ...data,
    ...(isRecord(position) && position),
    ...(locked === true && { fixed: true }),
    ...(Boolean(classes) && { classes }),
  };
}

/** A node or link of d3's kind, from one of graphology, sigma, vis.js or NetworkX. */
function flattenItem(item: unknown): unknown {
  if (!isRecord(item)) return item;
  let flat = item;
  if (
    isRecord(item.attributes) || "undirected" in item ||
    ("key" in item && !("id" in item || "source" in item))
  ) {
    const { key, attributes, undirected, ...own } = item;
    flat = { ...attributes as Item, ...own };
    if (key !== undefined) flat.id = own.id ?? key;
    if (undirected !== undefined) flat.directed = !undirected;
  }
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
