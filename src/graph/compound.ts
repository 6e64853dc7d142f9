/** Groups that are themselves vertices, as in Cytoscape and in nested GraphML and GEXF. */
import type { Graph } from "./graph.ts";
import { createGroups, type Group, NO_GROUP } from "./groups.ts";

/** The graph with a group for each vertex that `parents` names as another's parent. */
export function withCompoundNodes(graph: Graph, parents: ReadonlyMap<number, number>): Graph {
  const groupOfVertex = new Map<number, number>();
  const membership = new Int32Array(graph.ids.length).fill(NO_GROUP);
  for (const [child, parent] of withoutRings(parents)) {
    if (!groupOfVertex.has(parent)) groupOfVertex.set(parent, groupOfVertex.size);
    membership[child] = groupOfVertex.get(parent)!;
  }
  const listed = Array.from(groupOfVertex.keys(), (vertex): Group => ({
    name: String(graph.ids[vertex]),
    parent: membership[vertex],
    vertex,
    attributes: attributesOfVertex(graph, vertex),
  }));
  const groups = createGroups(listed, membership);
  return groups ? { ...graph, groups } : graph;
}

/** Roots often name themselves as their parent. As in Cytoscape, a link that closes a ring is dropped. */
function withoutRings(parents: ReadonlyMap<number, number>): Map<number, number> {
  const forest = new Map(parents);
  const reachedFrom = new Map<number, number>();
  for (const start of parents.keys()) {
    for (let vertex = start; forest.has(vertex) && !reachedFrom.has(vertex);) {
      const parent = forest.get(vertex)!;
      reachedFrom.set(vertex, start);
      if (reachedFrom.get(parent) === start) forest.delete(vertex);
      vertex = parent;
    }
  }
  return forest;
}

export function attributesOfVertex(graph: Graph, vertex: number): Map<string, unknown> {
  const attributes = new Map<string, unknown>();
  for (const [name, column] of graph.vertexAttributes) {
    if (column[vertex] !== undefined) attributes.set(name, column[vertex]);
  }
  return attributes;
}
