/** What graphology's `export()` gives, which is also sigma's file format. */
import type { Steps } from "../base/run.ts";
import type { Graph } from "./graph.ts";
import { collectNodeLink, statedDirection } from "./node_link.ts";
import { mapInSteps } from "./steps.ts";
import { isRecord } from "./values.ts";

type Item = Record<string, unknown>;

/** Whether nodes go by a `key`. Links that give indices are d3's, whatever the nodes hold. */
export function isGraphologyExport({ nodes, edges, options }: Item): boolean {
  if (!Array.isArray(nodes) || !Array.isArray(edges)) return false;
  const isKeyed = (node: unknown) => isRecord(node) && "key" in node && !("id" in node);
  return nodes.every(isKeyed) &&
    (isRecord(options) || (nodes.length > 0 && typeof edges[0]?.source === "string"));
}

export function* fromGraphology(exported: Item, weightField?: string): Steps<Graph> {
  const flattenAll = (items: unknown) => mapInSteps(items as unknown[], flattenAttributes);
  const builder = yield* collectNodeLink(
    yield* flattenAll(exported.nodes),
    yield* flattenAll(exported.edges),
    weightField,
  );
  builder.directed = isDirected(exported);
  const attributes = isRecord(exported.attributes) ? exported.attributes : {};
  return { ...builder.finish(), attributes: new Map(Object.entries(attributes)) };
}

/** In graphology's default type, "mixed", an edge is an arc unless it says otherwise. */
export function isDirected(root: Item): boolean {
  return statedDirection(root) ?? (isRecord(root.options) && root.options.type !== "undirected");
}

/** A node or link of d3's kind, from one of graphology's. Anything else stays as it is. */
export function flattenAttributes(item: unknown): unknown {
  if (!isRecord(item)) return item;
  const isKeyed = "key" in item && !("id" in item || "source" in item);
  if (!isKeyed && !isRecord(item.attributes) && !("undirected" in item)) return item;
  const { key, attributes, undirected, ...own } = item;
  const flat: Item = { ...attributes as Item, ...own };
  if (key !== undefined) flat.id = own.id ?? key;
  if (undirected !== undefined) flat.directed = !undirected;
  return flat;
}
