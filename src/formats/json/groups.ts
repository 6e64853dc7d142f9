/** Groups in node-link JSON: a list beside the nodes, whose `parent` names an entry of it. */
import type { GraphBuilder } from "../../graph/builder.ts";
import { attributesOfVertex } from "../../graph/compound.ts";
import type { Graph } from "../../graph/graph.ts";
import { createGroups, type Group, type Groups, NO_GROUP } from "../../graph/groups.ts";
import { isMissing, isRecord } from "../../graph/values.ts";
import { avoidNames, type Column, toJson } from "../output.ts";

/** A group's id in the file. One that is a vertex goes by that vertex's, which may be a number. */
function idsOf({ ids }: Graph, { list }: Groups): (string | number)[] {
  return list.map(({ name, vertex }) => vertex === undefined ? name : ids[vertex]);
}

/** The entries of the list, each on a line. A group that is a node has that node's attributes. */
export function groupsToJson(graph: Graph, groups: Groups): string {
  const ids = idsOf(graph, groups);
  return groups.list.map(({ parent, vertex, attributes }, index) => {
    const entry = { id: ids[index], parent: ids[parent] };
    if (vertex !== undefined) return toJson({ ...entry, node: true });
    return toJson({ ...entry, attributes: Object.fromEntries(attributes) }) ?? toJson(entry);
  }).join(",\n");
}

/** The columns and `parent`. An attribute of that name which says something else is renamed. */
export function withParents(columns: Column[], graph: Graph, groups: Groups): Column[] {
  const ids = idsOf(graph, groups);
  const parents = Array.from(groups.membership, (group) => ids[group]);
  const isSame = ([name, values]: Column) =>
    name === "parent" && parents.every((id, row) => String(id ?? "") === String(values[row] ?? ""));
  const others = columns.filter((column) => !isSame(column));
  return [["parent", parents], ...avoidNames(others, ["parent"])];
}

/** The graph with the groups that `entries` lists. Other programs' lists of that name are left. */
export function withListedGroups(graph: Graph, entries: unknown, builder: GraphBuilder): Graph {
  const parents = graph.vertexAttributes.get("parent");
  if (!parents || !Array.isArray(entries) || !entries.every(isRecord)) return graph;
  const indices = new Map(entries.map(({ id }, index) => [String(id), index]));
  const indexOf = (id: unknown) => isMissing(id) ? NO_GROUP : indices.get(String(id)) ?? NO_GROUP;
  const listed = entries.map(({ id, parent, node, attributes }): Group => {
    const group = { name: String(id), parent: indexOf(parent) };
    const vertex = node === true ? builder.find(group.name) : undefined;
    return vertex === undefined
      ? { ...group, attributes: new Map(Object.entries(isRecord(attributes) ? attributes : {})) }
      : { ...group, vertex, attributes: attributesOfVertex(graph, vertex) };
  });
  const groups = createGroups(listed, Int32Array.from(parents, indexOf));
  return groups ? { ...graph, groups } : graph;
}
