import { InputError } from "../base/errors.ts";
import { checkedId } from "./check.ts";
import { createGraph, type CreateOptions, type EdgeListInput, type EdgeTuple } from "./create.ts";
import type { Attributes, Graph, VertexId } from "./graph.ts";
import { createGroups, type Groups, NO_GROUP } from "./groups.ts";
import { indexIds } from "./id_index.ts";
import { isRecord, quote } from "./values.ts";

/** A change to a graph. What it removes goes first. */
export interface GraphChange {
  /** Edges, whose ends become vertices if they are new; or `nodes` with attributes, and `edges`. */
  readonly add?: EdgeListInput["edges"] | Partial<Pick<EdgeListInput, "nodes" | "edges">>;
  /** A vertex goes with its edges. A pair of ends stands for every edge between them, either way. */
  readonly remove?: { readonly nodes?: readonly VertexId[]; readonly edges?: readonly EdgeTuple[] };
}

/** A changed graph. What is left of the old one comes first, in its old order. */
export interface EditedGraph {
  readonly graph: Graph;
  /** The old index of each vertex that is left. */
  readonly keptVertices: Uint32Array;
  readonly keptEdgeCount: number;
}

/** Leaves `graph` as it is. */
export function editGraph(graph: Graph, change: GraphChange, options: CreateOptions): EditedGraph {
  checkKeys("a change", change, ["add", "remove"]);
  const add = listsOf("add", Array.isArray(change.add) ? { edges: change.add } : change.add);
  const nodes = createGraph({ nodes: add.nodes, edges: [] } as EdgeListInput);
  const edges = createGraph(add.edges as EdgeTuple[], add.edges.some(isRecord) ? options : {});
  const indexOf = indexIds(graph.ids);
  const { keptVertices, keptEdges } = findKept(graph, indexOf, listsOf("remove", change.remove));

  const ids = Array.from(keptVertices, (vertex) => graph.ids[vertex]);
  const renumbered = new Int32Array(graph.ids.length).fill(-1);
  keptVertices.forEach((vertex, index) => renumbered[vertex] = index);
  const added = new Map<string, number>();
  const findOrAdd = (id: VertexId): number => {
    const kept = renumbered[indexOf(id) ?? -1];
    if (kept >= 0) return kept;
    if (!added.has(String(id))) added.set(String(id), ids.push(id) - 1);
    return added.get(String(id))!;
  };
  const repeated = nodes.ids.find((id) => findOrAdd(id) < keptVertices.length);
  if (repeated !== undefined) throw new InputError(`there is already a vertex ${quote(repeated)}`);
  const ends = edges.ids.map(findOrAdd);

  const length = keptEdges.length + edges.sources.length;
  const join = <T extends Uint8Array | Uint32Array | Float64Array>(
    joined: T,
    oldValue: (edge: number) => number,
    newValue: (edge: number) => number,
  ): T => {
    for (let edge = 0; edge < length; edge++) {
      joined[edge] = edge < keptEdges.length
        ? oldValue(keptEdges[edge])
        : newValue(edge - keptEdges.length);
    }
    return joined;
  };
  const joinEnds = (end: "sources" | "targets"): Uint32Array =>
    join(new Uint32Array(length), (i) => renumbered[graph[end][i]], (i) => ends[edges[end][i]]);
  const { directed } = graph;
  const edited: Graph = {
    ids,
    sources: joinEnds("sources"),
    targets: joinEnds("targets"),
    weights: (graph.weights ?? edges.weights) &&
      join(
        new Float64Array(length),
        (i) => graph.weights?.[i] ?? 1,
        (i) => edges.weights?.[i] ?? 1,
      ),
    directed: typeof directed === "boolean"
      ? directed
      : join(new Uint8Array(length), (i) => directed[i], () => 0),
    vertexAttributes: joinColumns(
      graph.vertexAttributes,
      keptVertices,
      nodes.vertexAttributes,
      ids.length,
    ),
    edgeAttributes: joinColumns(graph.edgeAttributes, keptEdges, edges.edgeAttributes, length),
    attributes: graph.attributes,
    groups: graph.groups &&
      editGroups(
        graph.groups,
        keptVertices,
        ids.length,
        (vertex) => nodes.vertexAttributes.get("parent")?.[vertex - keptVertices.length],
      ),
  };
  return { graph: edited, keptVertices, keptEdgeCount: keptEdges.length };
}

/** The groups of the vertices that are kept. A new vertex joins the group that `nameOf` gives, if any. */
function editGroups(
  { list, membership }: Groups,
  keptVertices: Uint32Array,
  size: number,
  nameOf: (vertex: number) => unknown,
): Groups | undefined {
  const named = new Map(list.map(({ name }, group) => [name, group]));
  const renumbered = new Map(Array.from(keptVertices, (old, vertex) => [old, vertex]));
  return createGroups(
    list.map((group) => ({ ...group, vertex: renumbered.get(group.vertex!) })),
    new Int32Array(size).map((_, vertex) =>
      membership[keptVertices[vertex]] ?? named.get(String(nameOf(vertex))) ?? NO_GROUP
    ),
  );
}

interface Lists {
  readonly nodes: readonly unknown[];
  readonly edges: readonly unknown[];
}

function listsOf(name: string, lists: unknown = {}): Lists {
  checkKeys(name, lists, ["nodes", "edges"]);
  const { nodes = [], edges = [] } = lists as Lists;
  if (Array.isArray(nodes) && Array.isArray(edges)) return { nodes, edges };
  throw new InputError(`the nodes and edges of ${name} must be arrays`);
}

function checkKeys(name: string, value: unknown, keys: string[]): void {
  const stranger = isRecord(value) ? Object.keys(value).find((key) => !keys.includes(key)) : value;
  if (isRecord(value) && stranger === undefined) return;
  throw new InputError(`${name} takes { ${keys.join(", ")} }, not ${quote(stranger)}`);
}

function findKept(
  { ids, sources, targets }: Graph,
  indexOf: (id: VertexId) => number | undefined,
  remove: Lists,
): { keptVertices: Uint32Array; keptEdges: Uint32Array } {
  const find = (id: unknown): number => {
    const vertex = indexOf(checkedId(id));
    if (vertex === undefined) throw new InputError(`no vertex has the id ${quote(id)}`);
    return vertex;
  };
  const keyOf = (a: number, b: number): number => Math.min(a, b) * ids.length + Math.max(a, b);
  const isRemoved = new Uint8Array(ids.length);
  for (const id of remove.nodes) isRemoved[find(id)] = 1;
  const pairs = new Map(remove.edges.map((edge) => {
    if (!Array.isArray(edge)) throw new InputError("an edge to remove must be [source, target]");
    return [keyOf(find(edge[0]), find(edge[1])), edge];
  }));
  const missing = new Map(pairs);
  const keptEdges = indicesWhere(sources.length, (edge) => {
    const key = keyOf(sources[edge], targets[edge]);
    if (pairs.size === 0 || !pairs.has(key)) {
      return !isRemoved[sources[edge]] && !isRemoved[targets[edge]];
    }
    missing.delete(key);
    return false;
  });
  for (const [a, b] of missing.values()) {
    throw new InputError(`there is no edge between ${quote(a)} and ${quote(b)}`);
  }
  return { keptVertices: indicesWhere(ids.length, (vertex) => !isRemoved[vertex]), keptEdges };
}

function indicesWhere(length: number, test: (index: number) => boolean): Uint32Array {
  const indices = new Uint32Array(length);
  let count = 0;
  for (let index = 0; index < length; index++) if (test(index)) indices[count++] = index;
  return indices.subarray(0, count);
}

function joinColumns(
  old: Attributes,
  kept: Uint32Array,
  added: Attributes,
  length: number,
): Attributes {
  return new Map([...old.keys(), ...added.keys()].map((name) => {
    const before = old.get(name);
    const after = added.get(name);
    const cellAt = (_: unknown, row: number): unknown =>
      row < kept.length ? before?.[kept[row]] : after?.[row - kept.length];
    return [name, Array.from({ length }, cellAt)];
  }));
}
