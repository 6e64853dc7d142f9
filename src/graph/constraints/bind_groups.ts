// Makes groups a matter of edges, so that any force model and any solver draws them together.
import type { Steps } from "../../base/run.ts";
import type { Adjacency } from "../adjacency.ts";
import { type Groups, NO_GROUP } from "../groups.ts";
import { findFragments } from "./fragments.ts";

/** An edge that leaves a group keeps at most this share of its weight, and at least that. */
const LEAVING = { most: 0.25, least: 1e-3 };
/** Two blobs rest apart when the edges between them weigh less than this share of those in each. */
const MAX_OUTER_SHARE = 0.1;
const VERTICES_BETWEEN_PAUSES = 16_384;

/** A connected set of a group's members, or a whole group, and the vertex by which it is tied to others. */
interface Fragment {
  readonly size: number;
  readonly hub: number;
}

/** Ties each group's fragments to its largest, so that every group is connected within itself. */
export function* tieGroups(
  adjacency: Adjacency,
  { list, membership }: Groups,
  usualWeight: number,
): Steps<Adjacency> {
  const { offsets, neighbours } = adjacency;
  const { count, order, starts } = yield* findFragments(adjacency, membership);
  const degree = (vertex: number): number => offsets[vertex + 1] - offsets[vertex];
  const fragments = list.map((): Fragment[] => []);
  yield;
  for (let fragment = 0; fragment < count; fragment++) {
    let hub = order[starts[fragment]];
    for (let i = starts[fragment]; i < starts[fragment + 1]; i++) {
      if (degree(order[i]) > degree(hub)) hub = order[i];
    }
    fragments[membership[hub]].push({ size: starts[fragment + 1] - starts[fragment], hub });
  }
  yield;
  const ends: number[] = [];
  const weights: number[] = [];
  for (let group = list.length - 1; group >= 0; group--) {
    if (fragments[group].length === 0) continue;
    const { hub: centre } = fragments[group].reduce((a, b) => b.size > a.size ? b : a);
    let total = 0;
    for (const { size, hub } of fragments[group]) {
      total += size;
      let isTied = hub === centre;
      for (let arc = offsets[hub]; arc < offsets[hub + 1]; arc++) {
        isTied ||= neighbours[arc] === centre;
      }
      if (isTied) continue;
      ends.push(hub, centre);
      weights.push(usualWeight * Math.sqrt(size));
    }
    fragments[list[group].parent]?.push({ size: total, hub: centre });
  }
  yield;
  return ends.length > 0 ? withEdges(adjacency, ends, weights) : adjacency;
}

/** The graph with more edges, whose ends are successive entries. */
function withEdges(old: Adjacency, ends: readonly number[], added: readonly number[]): Adjacency {
  const { size } = old;
  const offsets = new Uint32Array(size + 1);
  for (const end of ends) offsets[end]++;
  const neighbours = new Uint32Array(old.neighbours.length + ends.length);
  const weights = new Float64Array(neighbours.length);
  // The new arcs go before the old ones, and are filled in backward to the start of their row.
  for (let vertex = 0, at = 0; vertex <= size; vertex++) {
    offsets[vertex] = at += offsets[vertex];
    for (
      let arc = old.offsets[vertex];
      vertex < size && arc < old.offsets[vertex + 1];
      arc++, at++
    ) {
      neighbours[at] = old.neighbours[arc];
      weights[at] = old.weights ? old.weights[arc] : 1;
    }
  }
  ends.forEach((end, i) => {
    neighbours[--offsets[end]] = ends[i ^ 1];
    weights[offsets[end]] = Math.min(added[i >> 1], Number.MAX_VALUE);
  });
  return { size, offsets, neighbours, weights };
}

/** Weakens the edges that leave each group, the more the heavier they are beside those within it. */
export function* loosenGroups(
  adjacency: Adjacency,
  { list, membership }: Groups,
): Steps<Adjacency> {
  const { size, offsets, neighbours } = adjacency;
  const weights = adjacency.weights?.slice() ?? new Float64Array(neighbours.length).fill(1);
  const parents = Int32Array.from(list, ({ parent }) => parent);
  const inner = new Float64Array(list.length);
  const outer = new Float64Array(list.length);
  const sizes = new Float64Array(list.length);
  const shares = new Float64Array(list.length);

  // A group comes after those around it, so the later of two is never around the other.
  const weigh = (vertex: number): void => {
    if (membership[vertex] !== NO_GROUP) sizes[membership[vertex]]++;
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      let own = membership[vertex];
      for (let other = membership[neighbours[arc]]; own !== other;) {
        if (other > own) other = parents[other];
        else {
          outer[own] += weights[arc];
          own = parents[own];
        }
      }
      if (own !== NO_GROUP) inner[own] += weights[arc] / 2;
    }
  };
  const weaken = (vertex: number): void => {
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      let share = 1;
      for (let own = membership[vertex], other = membership[neighbours[arc]]; own !== other;) {
        share = Math.min(share, shares[Math.max(own, other)]);
        if (other > own) other = parents[other];
        else own = parents[own];
      }
      if (share < 1) weights[arc] = Math.max(share * weights[arc], Number.MIN_VALUE);
    }
  };

  yield* forEachVertex(size, weigh);
  for (let group = list.length - 1; group >= 0; group--) {
    const share = Math.min(LEAVING.most, MAX_OUTER_SHARE * inner[group] / outer[group]);
    shares[group] = Math.max(share || 0, LEAVING.most / sizes[group], LEAVING.least);
    if (parents[group] === NO_GROUP) continue;
    inner[parents[group]] += inner[group];
    sizes[parents[group]] += sizes[group];
  }
  yield* forEachVertex(size, weaken);
  return { ...adjacency, weights };
}

function* forEachVertex(size: number, visit: (vertex: number) => void): Steps {
  for (let vertex = 0; vertex < size; vertex++) {
    if (vertex % VERTICES_BETWEEN_PAUSES === 0) yield;
    visit(vertex);
  }
}
