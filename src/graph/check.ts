import { InputError } from "../base/errors.ts";
import type { Graph, VertexId } from "./graph.ts";
import { checkGroups } from "./groups.ts";
import { checkEdgeCount, checkVertexCount } from "./limits.ts";
import { quote } from "./values.ts";

/** Graphs that we built ourselves, whose ids and edges need no second pass. */
const trusted = new WeakSet<Graph>();

export function trust(graph: Graph): Graph {
  trusted.add(graph);
  return graph;
}

/** Throws unless the graph's parts are of the right kinds and fit together. */
export function checkGraph(graph: Graph): Graph {
  const { ids, sources, targets, weights, directed } = graph;
  demand(Array.isArray(ids), "ids must be an array");
  demand(sources instanceof Uint32Array, "sources must be a Uint32Array");
  demand(targets instanceof Uint32Array, "targets must be a Uint32Array");
  demand(!weights || weights instanceof Float64Array, "weights must be a Float64Array");
  demand(
    typeof directed === "boolean" || directed?.length === sources.length,
    "directed must be a boolean, or have one flag for each edge",
  );
  demand(graph.attributes instanceof Map, "attributes must be a Map");
  checkColumns(graph.vertexAttributes, ids.length, "vertexAttributes");
  checkColumns(graph.edgeAttributes, sources.length, "edgeAttributes");
  if (trusted.has(graph)) return graph;
  checkEdges(sources, targets, weights, ids.length);
  checkIds(ids);
  if (graph.groups) checkGroups(graph.groups, ids.length);
  return graph;
}

/** Throws unless the arrays are equally long, with ends below `vertexCount` and finite weights. */
export function checkEdges(
  sources: ArrayLike<number>,
  targets: ArrayLike<number>,
  weights: ArrayLike<number> | undefined,
  vertexCount: number,
): void {
  const count = sources.length;
  checkVertexCount(vertexCount);
  checkEdgeCount(count);
  demand(targets.length === count, `there are ${count} sources but ${targets.length} targets`);
  demand(!weights || weights.length === count, `there are ${count} edges but not as many weights`);
  checkEnds(sources, vertexCount, "sources");
  checkEnds(targets, vertexCount, "targets");
  for (let edge = 0; weights && edge < count; edge++) {
    if (Number.isFinite(weights[edge])) continue;
    throw new InputError(`weights[${edge}] is ${quote(weights[edge])}, not a finite number`);
  }
}

function checkEnds(ends: ArrayLike<number>, vertexCount: number, name: string): void {
  for (let edge = 0; edge < ends.length; edge++) {
    const end = ends[edge];
    if (Number.isInteger(end) && end >= 0 && end < vertexCount) continue;
    throw new InputError(
      `${name}[${edge}] is ${quote(end)}, not the index of one of the ${vertexCount} vertices`,
    );
  }
}

function checkIds(ids: readonly unknown[]): void {
  const isRising = (id: unknown, index: number) =>
    Number.isFinite(id) && (index === 0 || (id as number) > (ids[index - 1] as number));
  if (ids.findIndex((id, index) => !isRising(id, index)) < 0) return;
  const seen = new Set<string>();
  for (const id of ids) {
    const text = String(checkedId(id));
    if (seen.has(text)) throw new InputError(`two vertices have the id ${quote(id)}`);
    seen.add(text);
  }
}

export function checkedId(id: unknown): VertexId {
  if (typeof id === "string" || Number.isFinite(id)) return id as VertexId;
  throw new InputError(`an id must be a string or a finite number, not ${quote(id)}`);
}

function checkColumns(columns: Graph["vertexAttributes"], rows: number, name: string): void {
  demand(columns instanceof Map, `${name} must be a Map`);
  for (const [key, column] of columns) {
    demand(column?.length === rows, `${quote(key)} in ${name} must have ${rows} entries`);
  }
}

function demand(holds: boolean, message: string): void {
  if (!holds) throw new InputError(message);
}
