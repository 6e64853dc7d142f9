// Makes groups a matter of edges, so that any force model and any solver draws them together.
import type { Steps } from "../../base/run.ts";
import type { Adjacency, Rows } from "../adjacency.ts";
import { findComponents } from "../components.ts";
import type { EdgeBuffer } from "../edge_buffer.ts";
import { type Groups, NO_GROUP } from "../groups.ts";

/** An edge that leaves a group keeps at most this share of its weight, and at least that. */
const LEAVING = { most: 0.25, least: 1e-3 };
/** Two blobs rest apart when the edges between them weigh less than this share of those in each. */
const MAX_OUTER_SHARE = 0.1;
const EDGES_BETWEEN_PAUSES = 100_000;

/** A connected set of a group's members, or a whole group, and the vertex by which it is tied to others. */
interface Fragment {
  readonly size: number;
  readonly hub: number;
}

/** Ties each group's fragments to its largest, so that every group is connected within itself. */
export function* tieGroups(
  edges: EdgeBuffer,
  adjacency: Adjacency,
  { list, membership }: Groups,
  usualWeight: number,
): Steps {
  const inner = selectEdges(adjacency, (a, b) => membership[a] === membership[b]);
  yield;
  const { count, order, starts } = findComponents(inner);
  const degree = (vertex: number): number => inner.offsets[vertex + 1] - inner.offsets[vertex];
  const fragments = list.map((): Fragment[] => []);
  yield;
  for (let component = 0; component < count; component++) {
    let hub = order[starts[component]];
    if (membership[hub] === NO_GROUP) continue;
    for (let i = starts[component]; i < starts[component + 1]; i++) {
      if (degree(order[i]) > degree(hub)) hub = order[i];
    }
    fragments[membership[hub]].push({ size: starts[component + 1] - starts[component], hub });
  }
  yield;
  for (let group = list.length - 1; group >= 0; group--) {
    if (fragments[group].length === 0) continue;
    const largest = fragments[group].reduce((a, b) => b.size > a.size ? b : a);
    let size = 0;
    for (const fragment of fragments[group]) {
      size += fragment.size;
      if (fragment === largest) continue;
      edges.add(fragment.hub, largest.hub, usualWeight * Math.sqrt(fragment.size));
    }
    fragments[list[group].parent]?.push({ size, hub: largest.hub });
  }
}

/** Only the edges that pass a test, without their weights. */
export function selectEdges(
  { size, offsets, neighbours }: Rows,
  isKept: (a: number, b: number) => boolean,
): Rows {
  const inner = {
    size,
    offsets: new Uint32Array(size + 1),
    neighbours: new Uint32Array(neighbours.length),
  };
  for (let vertex = 0, kept = 0; vertex < size; inner.offsets[++vertex] = kept) {
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      if (isKept(vertex, neighbours[arc])) inner.neighbours[kept++] = neighbours[arc];
    }
  }
  return inner;
}

/** Weakens the edges that leave each group, the more the heavier they are beside those within it. */
export function* loosenGroups(edges: EdgeBuffer, { list, membership }: Groups): Steps {
  const { sources, targets, count } = edges;
  const weights = edges.useWeights();
  const inner = new Float64Array(list.length);
  const outer = new Float64Array(list.length);
  const sizes = new Float64Array(list.length);
  /** Visits the groups that hold one end of an edge, and returns the innermost that holds both. */
  const cross = (edge: number, visit: (group: number, edge: number) => void): number => {
    let a = membership[sources[edge]];
    let b = membership[targets[edge]];
    while (a !== b) {
      // A group comes after those around it, so the later of two is not around the other.
      const left = Math.max(a, b);
      visit(left, edge);
      b = Math.min(a, b);
      a = list[left].parent;
    }
    return a;
  };

  const addOuter = (group: number, edge: number): void => void (outer[group] += weights[edge]);
  for (let edge = 0; edge < count; edge++) {
    if (edge % EDGES_BETWEEN_PAUSES === 0) yield;
    const around = cross(edge, addOuter);
    if (around !== NO_GROUP) inner[around] += weights[edge];
  }
  for (const group of membership) if (group !== NO_GROUP) sizes[group]++;
  for (let group = list.length - 1; group >= 0; group--) {
    const { parent } = list[group];
    if (parent === NO_GROUP) continue;
    inner[parent] += inner[group];
    sizes[parent] += sizes[group];
  }

  const shares = inner.map((weight, group) => {
    const share = Math.min(LEAVING.most, MAX_OUTER_SHARE * weight / outer[group]);
    return Math.max(share || 0, LEAVING.most / sizes[group], LEAVING.least);
  });
  let share = 1;
  const lower = (group: number): void => void (share = Math.min(share, shares[group]));
  for (let edge = 0; edge < count; edge++, share = 1) {
    if (edge % EDGES_BETWEEN_PAUSES === 0) yield;
    cross(edge, lower);
    weights[edge] = Math.max(share * weights[edge], Number.MIN_VALUE);
  }
}
