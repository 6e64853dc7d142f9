import type { Level } from "../../forces/level.ts";

/**
 * A connected graph cut across: a slice is a piece of one breadth-first layer that hangs together through
 * itself and the next layer. Along a strip, slices follow each other in a chain. Parents come first.
 */
export interface Slices {
  readonly count: number;
  /** The number of edges from the first slice to the farthest. */
  readonly depth: number;
  /** Slice s is members[starts[s]] up to members[starts[s + 1]]. */
  readonly starts: Uint32Array;
  readonly members: Uint32Array;
  readonly sliceOf: Int32Array;
  /** The slice through which the search reached each slice, or −1. */
  readonly parents: Int32Array;
  /** The slice that follows, where there is just one and it follows no other. Otherwise −1. */
  readonly next: Int32Array;
}

const NONE = -1;
const MANY = -2;

/** Cuts a level into slices, outward from the vertex farthest from `vertex`. */
export function cutIntoSlices(level: Level, vertex: number): Slices {
  const { size, offsets, neighbours } = level;
  const { order, depths } = search(level, search(level, vertex).order[size - 1]);
  const sliceOf = new Int32Array(size).fill(NONE);
  const members = new Uint32Array(size);
  const starts = [0];
  let listed = 0;
  const list = (member: number, depth: number): void => {
    if (depths[member] !== depth || sliceOf[member] !== NONE) return;
    sliceOf[member] = starts.length - 1;
    members[listed++] = member;
  };
  const isCrossed = new Uint8Array(size);
  for (const first of order) {
    if (sliceOf[first] !== NONE) continue;
    const depth = depths[first];
    list(first, depth);
    for (let i = listed - 1; i < listed; i++) {
      for (let arc = offsets[members[i]]; arc < offsets[members[i] + 1]; arc++) {
        const neighbour = neighbours[arc];
        list(neighbour, depth);
        if (depths[neighbour] <= depth || isCrossed[neighbour]++ > 0) continue;
        for (let back = offsets[neighbour]; back < offsets[neighbour + 1]; back++) {
          list(neighbours[back], depth);
        }
      }
    }
    starts.push(listed);
  }
  const count = starts.length - 1;
  return {
    count,
    depth: depths[order[size - 1]],
    starts: Uint32Array.from(starts),
    members,
    sliceOf,
    ...link(level, depths, sliceOf, count),
  };
}

function search(
  { size, offsets, neighbours }: Level,
  root: number,
): { order: Uint32Array; depths: Int32Array } {
  const order = new Uint32Array(size);
  const depths = new Int32Array(size).fill(NONE);
  order[0] = root;
  depths[root] = 0;
  for (let next = 0, reached = 1; next < reached; next++) {
    const vertex = order[next];
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      if (depths[neighbours[arc]] !== NONE) continue;
      depths[order[reached++] = neighbours[arc]] = depths[vertex] + 1;
    }
  }
  return { order, depths };
}

function link(
  { size, offsets, neighbours }: Level,
  depths: Int32Array,
  sliceOf: Int32Array,
  count: number,
): Pick<Slices, "parents" | "next"> {
  const parents = new Int32Array(count).fill(NONE);
  const next = new Int32Array(count).fill(NONE);
  const isJoin = new Uint8Array(count);
  for (let vertex = 0; vertex < size; vertex++) {
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      if (depths[neighbours[arc]] >= depths[vertex]) continue;
      const slice = sliceOf[vertex];
      const parent = sliceOf[neighbours[arc]];
      if (parents[slice] === NONE) parents[slice] = parent;
      else if (parents[slice] !== parent) isJoin[slice] = 1;
      next[parent] = next[parent] === NONE || next[parent] === slice ? slice : MANY;
    }
  }
  return { parents, next: next.map((slice) => slice < 0 || isJoin[slice] ? NONE : slice) };
}
