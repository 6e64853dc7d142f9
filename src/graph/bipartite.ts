/** Graphs whose sources and targets are different kinds of thing, even where their ids agree. */
import { InputError } from "../base/errors.ts";
import type { Graph, VertexId } from "./graph.ts";
import { checkVertexCount } from "./limits.ts";

/** The attribute that names each vertex's side. */
export const SIDE = "side";

/** A vertex that is both a source and a target becomes two, with the same attributes. */
export function separateSides(graph: Graph, sourceSide = "source", targetSide = "target"): Graph {
  const { ids, sources, groups } = graph;
  const isSource = new Uint8Array(ids.length);
  for (const source of sources) isSource[source] = 1;
  /** The old vertex that each new one stands for. */
  const originals = Array.from(ids.keys());
  const asTarget = new Map<number, number>();
  const targets = graph.targets.map((vertex) => {
    if (!asTarget.has(vertex)) {
      asTarget.set(vertex, isSource[vertex] ? originals.push(vertex) - 1 : vertex);
    }
    return asTarget.get(vertex)!;
  });
  if (originals.length === ids.length && graph.vertexAttributes.has(SIDE)) return graph;
  checkVertexCount(originals.length);
  if (groups && originals.length > ids.length) {
    throw new InputError("--bipartite cannot split the vertices of a graph that has groups");
  }

  const newIds = originals.map((vertex) => ids[vertex]);
  const sides = originals.map((vertex) => isSource[vertex] ? sourceSide : undefined);
  const seconds = [...asTarget.values()];
  const isSecond = new Set(seconds);
  const others = newIds.filter((_, vertex) => !isSecond.has(vertex));
  secondSideIds(seconds.map((vertex) => newIds[vertex]), others, targetSide).forEach((id, at) => {
    newIds[seconds[at]] = id;
    sides[seconds[at]] = targetSide;
  });
  const vertexAttributes = new Map<string, readonly unknown[]>([[SIDE, sides]]);
  for (const [name, column] of graph.vertexAttributes) {
    vertexAttributes.set(name, originals.map((vertex) => column[vertex]));
  }
  return {
    ...graph,
    ids: originals.length > ids.length ? newIds.map(String) : ids,
    targets,
    vertexAttributes,
  };
}

/** The ids as they are, unless one is taken. Then each gets its side before it, as in "event:1". */
export function secondSideIds(
  ids: readonly VertexId[],
  taken: readonly VertexId[],
  side: string,
): readonly VertexId[] {
  const known = new Set(taken.map(String));
  while (ids.some((id) => known.has(String(id)))) ids = ids.map((id) => `${side}:${id}`);
  return ids;
}
