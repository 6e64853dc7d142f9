/** A graph and its drawing as a diagram, for a picture or for Graphviz. */
import type { Placement } from "../../graph/drawing.ts";
import type { Graph } from "../../graph/graph.ts";
import { type Groups, NO_GROUP } from "../../graph/groups.ts";
import { type Box, type Diagram, GAP, type GroupBox, type Link, type Margins } from "./diagram.ts";
import type { Freedom } from "./fit.ts";

/** Beyond these, boxes would need a page too large to take in, and too long to fit. */
const MAX_VERTICES = 500;
const MAX_EDGES = 4000;
const MAX_GROUPS = 500;

/** How much of an edge should show, and how much must: an arrowhead needs more. */
const PLAIN_LINK = { length: 28, gap: 16 };
const ARROW_LINK = { length: 32, gap: 22 };
const HALF_LINK = { length: 20, gap: 16 };

/** The room that each part of a graph takes. */
export interface Sizes {
  readonly vertices: readonly Margins[];
  readonly groups: readonly Omit<GroupBox, "parent">[];
  /** For each edge whose label is to have a box of its own. */
  readonly edgeLabels?: ReadonlyMap<number, Margins>;
  /** How much longer an edge must be than a bare one. */
  readonly extraLength?: (edge: number) => number;
}

export function canBeDiagram(graph: Graph, drawing: Placement): boolean {
  const count = graph.ids.length;
  return drawing.dimensions === 2 && count > 0 && count <= MAX_VERTICES &&
    graph.sources.length <= MAX_EDGES && groupsOf(graph, drawing).list.length <= MAX_GROUPS;
}

/** The groups to outline, of which there may be none. One that is a vertex is labelled like one. */
export function groupsOf(graph: Graph, drawing: Placement): Groups {
  const groups = drawing.groups ?? graph.groups;
  if (!groups) return { list: [], membership: new Int32Array(graph.ids.length).fill(NO_GROUP) };
  const list = groups.list.map((group) => {
    const { vertex, attributes } = group;
    if (vertex === undefined || attributes.has("label")) return group;
    const label = attributes.get("name") ?? graph.ids[vertex];
    return { ...group, attributes: new Map(attributes).set("label", label) };
  });
  return { ...groups, list };
}

/** A drawing that the layout was free to make may be made anew. One that the user shaped may not. */
export function freedomOf(drawing: Placement): Freedom {
  const { units, scaledBy, pinned } = drawing;
  if (scaledBy === "pins") return "adjust";
  const isFree = units === "model" || scaledBy === "overlap" || scaledBy === "edgeLength";
  if (!isFree) return "separate";
  return drawing.hasLengths || pinned?.includes(1) ? "adjust" : "rearrange";
}

/** The group whose box each vertex is drawn in. One that stands for a group goes inside it. */
export function homesOf({ list, membership }: Groups): Int32Array {
  const homes = membership.slice();
  list.forEach(({ vertex }, group) => {
    if (vertex !== undefined) homes[vertex] = group;
  });
  return homes;
}

/** The boxes are the graph's vertices and then the edges' labels, in the order of `edgeLabels`. */
export function toDiagram(graph: Graph, drawing: Placement, sizes: Sizes): Diagram {
  const { positions, pinned } = drawing;
  const { sources, targets, weights, directed } = graph;
  const groups = groupsOf(graph, drawing);
  const { list } = groups;
  const homes = homesOf(groups);
  const boxes: Box[] = sizes.vertices.map((margins, vertex) => ({
    ...margins,
    x: positions[2 * vertex],
    y: -positions[2 * vertex + 1],
    group: homes[vertex],
    isPinned: pinned?.[vertex] === 1,
  }));

  const links = new Map<string, Link>();
  const join = (from: number, to: number, { length, gap }: typeof PLAIN_LINK, weight = 1) => {
    const key = from < to ? `${from} ${to}` : `${to} ${from}`;
    const old = links.get(key) ?? { length, gap, weight: 0 };
    const most = { length: Math.max(length, old.length), gap: Math.max(gap, old.gap) };
    links.set(key, { from, to, ...most, weight: weight + old.weight });
  };
  sources.forEach((from, edge) => {
    const to = targets[edge];
    const weight = weights ? Math.abs(weights[edge]) : undefined;
    const label = sizes.edgeLabels?.get(edge);
    if (label) {
      const [a, b] = [boxes[from], boxes[to]];
      const group = commonGroup(list, a.group, b.group);
      boxes.push({ ...label, x: a.x / 2 + b.x / 2, y: a.y / 2 + b.y / 2, group, isWaypoint: true });
      for (const end of [from, to]) join(end, boxes.length - 1, HALF_LINK, weight);
    } else if (from !== to && weight !== 0) {
      const isArc = typeof directed === "boolean" ? directed : directed[edge] !== 0;
      const { length, gap } = isArc ? ARROW_LINK : PLAIN_LINK;
      const extra = sizes.extraLength?.(edge) ?? 0;
      const room = { length: length + extra, gap: gap + Math.min(extra, GAP) };
      join(from, to, room, weight);
    }
  });
  return {
    boxes,
    links: [...links.values()].map((link) => weights ? link : { ...link, weight: 1 }),
    groups: list.map(({ parent }, group) => ({ ...sizes.groups[group], parent })),
  };
}

/** The innermost group that holds both. A group's index is above those of the groups around it. */
function commonGroup(list: Groups["list"], a: number, b: number): number {
  while (a !== b) [a, b] = a > b ? [list[a].parent, b] : [a, list[b].parent];
  return a;
}
