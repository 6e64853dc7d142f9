import type { Rows } from "../../graph/adjacency.ts";

/** The rows, and an edge from each member of a group to the group's first. */
export function tieGroups({ size, offsets, neighbours }: Rows, membership: Int32Array): Rows {
  const members = new Map<number, number[]>();
  membership.forEach((group, vertex) => {
    if (group >= 0 && !members.get(group)?.push(vertex)) members.set(group, [vertex]);
  });
  const tied = { size, offsets: new Uint32Array(size + 1), neighbours };
  tied.neighbours = new Uint32Array(offsets[size] + 2 * size);
  for (let vertex = 0, arc = 0; vertex < size; vertex++) {
    for (let old = offsets[vertex]; old < offsets[vertex + 1]; old++) {
      tied.neighbours[arc++] = neighbours[old];
    }
    const group = members.get(membership[vertex]);
    for (const other of !group ? [] : group[0] === vertex ? group.slice(1) : [group[0]]) {
      tied.neighbours[arc++] = other;
    }
    tied.offsets[vertex + 1] = arc;
  }
  return tied;
}
