import type { Adjacency } from "../adjacency.ts";
import type { Communities } from "../communities/louvain.ts";
import { createGroups, type Group, type Groups, NO_GROUP } from "../groups.ts";
import { isMissing } from "../values.ts";

/** A community that no edge leaves is a component. With less than this share of the graph it is no group. */
const MIN_ISOLATED_SHARE = 0.01;

/** A group for each value in a column, labelled with it. A vertex without a value is in none. */
export function groupsOfColumn(column: readonly unknown[]): Groups | undefined {
  const list: Group[] = [];
  const indices = new Map<string, number>();
  const membership = Int32Array.from(column, (value) => {
    if (isMissing(value) || Number.isNaN(value)) return NO_GROUP;
    const name = typeof value === "object" ? JSON.stringify(value) : String(value);
    if (!indices.has(name)) {
      indices.set(name, list.length);
      list.push({ name, parent: NO_GROUP, attributes: new Map([["label", name]]) });
    }
    return indices.get(name)!;
  });
  return createGroups(list, membership);
}

/** A group for each community, but for lone vertices and small components. */
export function groupsOfCommunities(
  { membership, count }: Communities,
  { size, offsets, neighbours }: Adjacency,
): Groups | undefined {
  const sizes = new Uint32Array(count);
  const isJoined = new Uint8Array(count);
  for (let vertex = 0; vertex < size; vertex++) {
    sizes[membership[vertex]]++;
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      if (membership[neighbours[arc]] !== membership[vertex]) isJoined[membership[vertex]] = 1;
    }
  }
  const least = Math.max(2, MIN_ISOLATED_SHARE * size);
  return groupsOfColumn(
    Array.from(membership, (at) => isJoined[at] || sizes[at] >= least ? at : undefined),
  );
}

/** The same groups, with each vertex that stands for a group inside that group. */
export function withParentsInside({ list, membership }: Groups): Groups {
  const inside = membership.slice();
  list.forEach(({ vertex }, group) => {
    if (vertex !== undefined) inside[vertex] = group;
  });
  return { list, membership: inside };
}
