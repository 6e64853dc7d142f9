import type { Adjacency, Rows } from "../adjacency.ts";

/** A graph whose vertices may each stand for a community of a finer one. */
export interface Level extends Adjacency {
  /** Each vertex's weighted degree, the edges inside it included. */
  readonly volumes: Float64Array;
  /** The sum of the volumes: twice the weight of all edges, on every level. */
  readonly totalVolume: number;
}

/** A number from 0 up to `count` for each vertex. */
export interface Partition {
  readonly membership: Uint32Array;
  readonly count: number;
}

export function finestLevel(adjacency: Adjacency): Level {
  const { size, offsets, neighbours } = adjacency;
  const weights = adjacency.weights && normalise(adjacency.weights);
  const volumes = sumRows(size, offsets, weights);
  const totalVolume = weights ? sum(volumes, 0, size) : offsets[size];
  return { size, offsets, neighbours, weights, volumes, totalVolume };
}

function sumRows(size: number, offsets: Uint32Array, weights?: Float64Array): Float64Array {
  const sums = new Float64Array(size);
  for (let vertex = 0; vertex < size; vertex++) {
    const from = offsets[vertex];
    const to = offsets[vertex + 1];
    sums[vertex] = weights ? sum(weights, from, to) : to - from;
  }
  return sums;
}

export function sumByLabel(values: Float64Array, labels: Uint32Array, count: number): Float64Array {
  const sums = new Float64Array(count);
  for (let i = 0; i < labels.length; i++) sums[labels[i]] += values[i];
  return sums;
}

/** Modularity has no unit, and with a greatest weight of 1 no sum overflows. */
function normalise(weights: Float64Array): Float64Array {
  let greatest = 0;
  for (let arc = 0; arc < weights.length; arc++) greatest = Math.max(greatest, weights[arc]);
  const scaled = new Float64Array(weights.length);
  for (let arc = 0; arc < weights.length; arc++) scaled[arc] = weights[arc] / greatest;
  return scaled;
}

function sum(values: Float64Array, from: number, to: number): number {
  let total = 0;
  for (let i = from; i < to; i++) total += values[i];
  return total;
}

/** A partition with each community's vertices listed together. */
export interface Members extends Partition {
  /** Community c is order[starts[c]] up to order[starts[c + 1]]. */
  readonly order: Uint32Array;
  readonly starts: Uint32Array;
}

/** Makes each connected set of vertices with one label a community, which never lowers modularity. */
export function connectedCommunities(rows: Rows, labels: Uint32Array): Members {
  const { size } = rows;
  const membership = new Uint32Array(size).fill(size);
  const order = new Uint32Array(size);
  const starts = new Uint32Array(size + 1);
  const count = flood(rows, labels, { membership, order, starts });
  return { membership, count, order, starts };
}

/** Fills in the members by breadth-first searches, and returns the number of communities. */
function flood(
  { size, offsets, neighbours }: Rows,
  labels: Uint32Array,
  { membership, order, starts }: Omit<Members, "count">,
): number {
  let count = 0;
  for (let root = 0, reached = 0; reached < size; root++) {
    if (membership[root] < size) continue;
    const label = labels[root];
    membership[order[reached++] = root] = count;
    for (let next = reached - 1; next < reached; next++) {
      for (let arc = offsets[order[next]], end = offsets[order[next] + 1]; arc < end; arc++) {
        const neighbour = neighbours[arc];
        if (membership[neighbour] < size || labels[neighbour] !== label) continue;
        membership[order[reached++] = neighbour] = count;
      }
    }
    starts[++count] = reached;
  }
  return count;
}

/** The graph of the communities. */
export function aggregate(fine: Level, members: Members): Level {
  const { membership, count } = members;
  const capacity = Math.min(fine.offsets[fine.size], count * count);
  const coarse = {
    size: count,
    offsets: new Uint32Array(count + 1),
    neighbours: new Uint32Array(capacity),
    weights: new Float64Array(capacity),
    volumes: sumByLabel(fine.volumes, membership, count),
    totalVolume: fine.totalVolume,
  };
  mergeRows(fine, members, coarse);
  return coarse;
}

function mergeRows(
  { offsets, neighbours, weights }: Level,
  { membership, count, order, starts }: Members,
  coarse: Required<Adjacency>,
): void {
  const slots = new Int32Array(count).fill(-1);
  for (let community = 0, arcs = 0; community < count; community++) {
    const rowStart = arcs;
    for (let at = starts[community]; at < starts[community + 1]; at++) {
      for (let arc = offsets[order[at]], end = offsets[order[at] + 1]; arc < end; arc++) {
        const other = membership[neighbours[arc]];
        if (other === community) continue;
        if (slots[other] < rowStart) coarse.neighbours[slots[other] = arcs++] = other;
        coarse.weights[slots[other]] += weights ? weights[arc] : 1;
      }
    }
    coarse.offsets[community + 1] = arcs;
  }
}

/**
 * Q = Σ [inside ÷ 2m − γ·(volume ÷ 2m)²] over the vertices of a level, each taken as a community.
 * It is 0 for a graph without edges.
 */
export function modularity(communities: Level, resolution: number): number {
  const { size, offsets, weights, volumes, totalVolume } = communities;
  if (totalVolume === 0) return 0;
  const between = weights ? sum(weights, 0, offsets[size]) : offsets[size];
  let expected = 0;
  for (let community = 0; community < size; community++) {
    expected += (volumes[community] / totalVolume) ** 2;
  }
  return 1 - between / totalVolume - resolution * expected;
}
