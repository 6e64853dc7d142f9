import { InputError } from "../base/errors.ts";
import type { Steps } from "../base/run.ts";
import { GraphBuilder } from "./builder.ts";
import { checkedId } from "./check.ts";
import { ITEMS_PER_STEP } from "./steps.ts";
import { isRecord, quote } from "./values.ts";

/** A fault in one node or link, which a reader can trace to its place in a file. */
export class ItemError extends InputError {
  constructor(readonly list: "nodes" | "links", readonly index: number, readonly problem: string) {
    super(`${list === "nodes" ? "node" : "edge"} at index ${index}: ${problem}`);
  }
}

/** Finds the vertex that one end of a link refers to. */
type Resolver = (end: unknown) => number;

/**
 * Collects nodes (objects or bare ids) and links (objects or tuples). As in d3, the end of a link
 * is a node's id, the node itself or its index.
 */
export function* collectNodeLink(
  nodes: readonly unknown[] | undefined,
  links: readonly unknown[],
  weightField?: string,
): Steps<GraphBuilder> {
  const builder = new GraphBuilder(weightField);
  const idField = chooseIdField(nodes ?? [], links);
  yield* forEachItem("nodes", nodes ?? [], (node) => addNode(builder, node, idField));

  const findOrAdd: Resolver = (end) => builder.vertex(checkedId(isRecord(end) ? end.id : end));
  const find = nodes?.length ? createResolver(builder, nodes, links, idField) : findOrAdd;
  yield* forEachItem("links", links, (link) => {
    if (Array.isArray(link)) addTuple(builder, link, findOrAdd);
    else addLink(builder, link, find);
  });
  return builder;
}

/** What a document says of its edges, at its top or among the graph's own attributes. */
export function statedDirection(root: Record<string, unknown>): boolean | undefined {
  return [root, root.graph, root.attributes, root.data, root.options, root.elements].filter(
    isRecord,
  )
    .map(({ directed }) => directed).find((directed) => typeof directed === "boolean");
}

function* forEachItem(
  list: ItemError["list"],
  items: readonly unknown[],
  action: (item: unknown) => void,
): Steps<void> {
  let index = 0;
  const takeStep = (end: number) => {
    for (; index < end; index++) action(items[index]);
  };
  try {
    while (index < items.length) {
      if (index > 0) yield;
      takeStep(Math.min(index + ITEMS_PER_STEP, items.length));
    }
  } catch (error) {
    throw error instanceof InputError ? new ItemError(list, index, error.message) : error;
  }
}

/** `id`; else `name`, when links refer to nodes by text; else none, and a node is its index. */
function chooseIdField(nodes: readonly unknown[], links: readonly unknown[]): string | undefined {
  const someHave = (field: string) => nodes.some((node) => isRecord(node) && field in node);
  if (someHave("id")) return "id";
  const end = isRecord(links[0]) ? links[0].source : Array.isArray(links[0]) && links[0][0];
  return typeof end === "string" && someHave("name") ? "name" : undefined;
}

function addNode(builder: GraphBuilder, node: unknown, idField: string | undefined): void {
  if (!isRecord(node)) return void builder.newVertex(checkedId(node));
  const vertex = builder.newVertex(idField ? checkedId(node[idField]) : builder.ids.length);
  for (const name of Object.keys(node)) {
    if (name !== "id") builder.vertexAttributes.put(vertex, name, node[name]);
  }
}

function addTuple(builder: GraphBuilder, tuple: readonly unknown[], resolve: Resolver): void {
  if (tuple.length < 2 || tuple.length > 3) {
    throw new InputError("expected [source, target] or [source, target, weight]");
  }
  const edge = builder.edges.add(resolve(tuple[0]), resolve(tuple[1]));
  const extra = tuple[2];
  if (!isRecord(extra)) return builder.setEdgeAttribute(edge, "weight", extra);
  for (const name of Object.keys(extra)) builder.setEdgeAttribute(edge, name, extra[name]);
}

function addLink(builder: GraphBuilder, link: unknown, resolve: Resolver): void {
  if (!isRecord(link) || link.source === undefined || link.target === undefined) {
    throw new InputError("expected a source and a target");
  }
  const edge = builder.edges.add(resolve(link.source), resolve(link.target));
  for (const name of Object.keys(link)) {
    if (name !== "source" && name !== "target") builder.setEdgeAttribute(edge, name, link[name]);
  }
}

function createResolver(
  builder: GraphBuilder,
  nodes: readonly unknown[],
  links: readonly unknown[],
  idField: string | undefined,
): Resolver {
  const byIndex = endsAreIndices(builder, links);
  let byIdentity: Map<unknown, number> | undefined;
  return (end) => {
    if (isRecord(end)) {
      byIdentity ??= new Map(nodes.map((node, index) => [node, index]));
      const vertex = byIdentity.get(end) ?? builder.find(checkedId(end[idField ?? "index"]));
      if (vertex === undefined) throw new InputError("an end is not one of the nodes");
      return vertex;
    }
    const vertex = byIndex ? end as number : builder.find(checkedId(end));
    if (vertex === undefined) throw new InputError(`no node has the id ${quote(end)}`);
    return vertex;
  };
}

/** Ends are indices only where they cannot be ids, so that a mistyped id stays an error. */
function endsAreIndices(builder: GraphBuilder, links: readonly unknown[]): boolean {
  let someMatch = false;
  let allMatch = true;
  for (const link of links) {
    if (!isRecord(link)) continue;
    for (const end of [link.source, link.target]) {
      if (isRecord(end)) continue;
      if (typeof end !== "number" || builder.ids[end] === undefined) return false;
      if (builder.find(end) === undefined) allMatch = false;
      else someMatch = true;
    }
  }
  return !allMatch && (!someMatch || builder.ids.every((id) => typeof id === "string"));
}
