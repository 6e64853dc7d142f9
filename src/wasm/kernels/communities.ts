// The steps of the Louvain method. `weights` may be the address 0, and then each is 1.
import type { Bytes, Doubles, Floats, Ints } from "./arrays.ts";
import { readRowsAhead, ROWS_AHEAD } from "./read_ahead.ts";

const UNSEEN = -1;
/** A move must gain this share of the vertex's volume, so that rounding cannot keep it moving. */
const MIN_GAIN: f64 = 1e-6;

/** @inline */
function weightAt(weights: Floats, arc: i32): f64 {
  return changetype<usize>(weights) ? <f64> weights[arc] : 1;
}

/** Sets each vertex's volume, which is its weighted degree, and returns their sum. */
export function sumVolumes(
  from: i32,
  to: i32,
  offsets: Ints,
  weights: Floats,
  volumes: Doubles,
): f64 {
  let total: f64 = 0;
  for (let vertex = from; vertex < to; vertex++) {
    let sum: f64 = 0;
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      sum += weightAt(weights, arc);
    }
    volumes[vertex] = sum;
    total += sum;
  }
  return total;
}

export function sumByLabel(from: i32, to: i32, values: Doubles, labels: Ints, sums: Doubles): void {
  for (let i = from; i < to; i++) sums[labels[i]] += values[i];
}

/** Goes on listing the numbers up to `to` in random order, and gives each vertex its own label. */
export function shuffleVertices(from: i32, to: i32, seed: u32, order: Ints, labels: Ints): void {
  for (let vertex = from; vertex < to; vertex++) {
    let bits = seed + <u32> vertex * 0x9e3779b9;
    bits = (bits ^ (bits >>> 16)) * 0x85ebca6b;
    bits = (bits ^ (bits >>> 13)) * 0xc2b2ae35;
    const place = <i32> ((<u64> bits * <u64> (vertex + 1)) >>> 32);
    order[vertex] = order[place];
    order[place] = vertex;
    labels[vertex] = vertex;
  }
}

/**
 * Visits waiting vertices with about `budget` arcs in all. Each moves to the neighbouring community c
 * that gains most, links(c) − penalty·volume(vertex)·volume(c), and its other neighbours then wait again.
 * `queue` holds the ring's head and length. `links` is zeros before and after, and `linked` is scratch.
 * Returns how many vertices still wait.
 */
export function moveVertices(
  budget: i32,
  size: i32,
  offsets: Ints,
  neighbours: Ints,
  weights: Floats,
  volumes: Doubles,
  penalty: f64,
  labels: Ints,
  communityVolumes: Doubles,
  links: Doubles,
  linked: Ints,
  queue: Ints,
  ring: Ints,
  isSettled: Bytes,
): i32 {
  let head = queue[0];
  let waiting = queue[1];
  for (let read = 0; waiting > 0 && budget > 0; read--) {
    if (read == 0) {
      read = min(min(waiting, ROWS_AHEAD), size - head);
      readRowsAhead(head, head + read, ring, offsets, neighbours, labels);
    }
    const vertex = ring[head];
    head = select(0, head + 1, head + 1 == size);
    waiting--;
    isSettled[vertex] = 1;
    const first = offsets[vertex];
    const end = offsets[vertex + 1];
    budget -= end - first + 1;

    let count = 0;
    for (let arc = first; arc < end; arc++) {
      const community = labels[neighbours[arc]];
      const before = links[community];
      linked[count] = community;
      count += i32(before == 0);
      links[community] = before + weightAt(weights, arc);
    }
    const own = labels[vertex];
    const volume = volumes[vertex];
    const cost = penalty * volume;
    communityVolumes[own] -= volume;
    let best = own;
    let bestGain = links[own] - cost * communityVolumes[own] + MIN_GAIN * volume;
    for (let i = 0; i < count; i++) {
      const community = linked[i];
      const gain = links[community] - cost * communityVolumes[community];
      links[community] = 0;
      best = select(community, best, gain > bestGain);
      bestGain = select(gain, bestGain, gain > bestGain);
    }
    communityVolumes[best] += volume;
    if (best == own) continue;

    labels[vertex] = best;
    for (let arc = first; arc < end; arc++) {
      const neighbour = neighbours[arc];
      const wakes = <i32> isSettled[neighbour] & i32(labels[neighbour] != best);
      // The vertex in hand is not in the ring, so the place after the last is free.
      const tail = head + waiting;
      ring[select(tail - size, tail, tail >= size)] = neighbour;
      isSettled[neighbour] -= <u8> wakes;
      waiting += wakes;
    }
  }
  queue[0] = head;
  queue[1] = waiting;
  return waiting;
}

/**
 * Numbers the connected sets of vertices with one label, and lists the members of set c from
 * order[starts[c]] on. It goes on from `count` sets, for about `budget` vertices, and returns the new count.
 */
export function splitCommunities(
  budget: i32,
  count: i32,
  size: i32,
  offsets: Ints,
  neighbours: Ints,
  labels: Ints,
  membership: Ints,
  order: Ints,
  starts: Ints,
): i32 {
  if (count == 0) memory.fill(changetype<usize>(membership), 0xff, 4 * size);
  let reached = starts[count];
  const limit = min(size, reached + budget);
  for (let root = count > 0 ? order[starts[count - 1]] : 0; reached < limit; root++) {
    if (membership[root] != UNSEEN) continue;
    const label = labels[root];
    membership[root] = count;
    order[reached] = root;
    for (let next = reached++; next < reached; next++) {
      const vertex = order[next];
      for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
        const neighbour = neighbours[arc];
        const old = membership[neighbour];
        const joins = i32(old == UNSEEN) & i32(labels[neighbour] == label);
        membership[neighbour] = select(count, old, joins);
        order[reached] = neighbour;
        reached += joins;
      }
    }
    starts[++count] = reached;
  }
  return count;
}

/** Writes the rows of the graph whose vertices are the communities. `links` is zeros before and after. */
export function mergeCommunities(
  from: i32,
  to: i32,
  offsets: Ints,
  neighbours: Ints,
  weights: Floats,
  membership: Ints,
  order: Ints,
  starts: Ints,
  links: Doubles,
  coarseOffsets: Ints,
  coarseNeighbours: Ints,
  coarseWeights: Floats,
): void {
  for (let community = from; community < to; community++) {
    const first = coarseOffsets[community];
    let count = first;
    // A link to itself counts as seen, and so stays out of its row.
    links[community] = 1;
    for (let at = starts[community], last = starts[community + 1]; at < last; at++) {
      const vertex = order[at];
      for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
        const other = membership[neighbours[arc]];
        const before = links[other];
        coarseNeighbours[count] = other;
        count += i32(before == 0);
        links[other] = before + weightAt(weights, arc);
      }
    }
    links[community] = 0;
    for (let arc = first; arc < count; arc++) {
      coarseWeights[arc] = <f32> links[coarseNeighbours[arc]];
      links[coarseNeighbours[arc]] = 0;
    }
    coarseOffsets[community + 1] = count;
  }
}

/** result[i] = labels[indices[i]] */
export function pickLabels(from: i32, to: i32, indices: Ints, labels: Ints, result: Ints): void {
  for (let i = from; i < to; i++) result[i] = labels[indices[i]];
}

/** The weight of the arcs whose ends have the same label. */
export function sumInside(
  from: i32,
  to: i32,
  offsets: Ints,
  neighbours: Ints,
  weights: Floats,
  labels: Ints,
): f64 {
  let sum: f64 = 0;
  for (let vertex = from; vertex < to; vertex++) {
    const own = labels[vertex];
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      sum += weightAt(weights, arc) * f64(labels[neighbours[arc]] == own);
    }
  }
  return sum;
}

/** Multiplies the weight of each arc whose ends have different labels. */
export function scaleBridges(
  from: i32,
  to: i32,
  offsets: Ints,
  neighbours: Ints,
  labels: Ints,
  factor: f32,
  weights: Floats,
): void {
  for (let vertex = from; vertex < to; vertex++) {
    const own = labels[vertex];
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      weights[arc] *= select<f32>(1, factor, labels[neighbours[arc]] == own);
    }
  }
}
