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

export function finestLevel({ size, offsets, neighbours, weights: given }: Adjacency): Level {
  const weights = given && normalise(given);
  const volumes = new Float64Array(size);
  let totalVolume = 0;
  for (let vertex = 0; vertex < size; vertex++) {
    const from = offsets[vertex];
    const to = offsets[vertex + 1];
    totalVolume += volumes[vertex] = weights ? sum(weights, from, to) : to - from;
  }
  return { size, offsets, neighbours, weights, volumes, totalVolume };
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
  const { size, offsets, neighbours } = rows;
  const membership = new Uint32Array(size).fill(size);
  const order = new Uint32Array(size);
  const starts = new Uint32Array(size + 1);
  let count = 0;
  for (let root = 0; root < size; root++) {
    if (membership[root] < size) continue;
    let reached = starts[count];
    order[reached++] = root;
    membership[root] = count;
    for (let next = reached - 1; next < reached; next++) {
      for (let arc = offsets[order[next]], end = offsets[order[next] + 1]; arc < end; arc++) {
        const neighbour = neighbours[arc];
        if (labels[neighbour] !== labels[root] || membership[neighbour] < size) continue;
        membership[neighbour] = count;
        order[reached++] = neighbour;
      }
    }
    starts[++count] = reached;
  }
  return { membership, count, order, starts };
}

/** The graph of the communities. */
export function aggregate(fine: Level, { membership, count, order, starts }: Members): Level {
  const capacity = Math.min(fine.offsets[fine.size], count * count);
  const offsets = new Uint32Array(count + 1);
  const neighbours = new Uint32Array(capacity);
  const weights = new Float64Array(capacity);
  const volumes = new Float64Array(count);
  const slots = new Int32Array(count).fill(-1);
  let arcs = 0;
  for (let community = 0; community < count; community++) {
    const rowStart = arcs;
    for (let at = starts[community]; at < starts[community + 1]; at++) {
      const vertex = order[at];
      volumes[community] += fine.volumes[vertex];
      for (let arc = fine.offsets[vertex], end = fine.offsets[vertex + 1]; arc < end; arc++) {
        const other = membership[fine.neighbours[arc]];
        if (other === community) continue;
        if (slots[other] < rowStart) neighbours[slots[other] = arcs++] = other;
        weights[slots[other]] += fine.weights ? fine.weights[arc] : 1;
      }
    }
    offsets[community + 1] = arcs;
  }
  return { size: count, offsets, neighbours, weights, volumes, totalVolume: fine.totalVolume };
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
