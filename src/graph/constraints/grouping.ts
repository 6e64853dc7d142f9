import type { Adjacency } from "../adjacency.ts";
import { type Group, type Groups, NO_GROUP } from "../groups.ts";
import { isMissing } from "../values.ts";

/** A community that no edge leaves is a component. With less than this share of the graph it is no group. */
const MIN_ISOLATED_SHARE = 0.01;

/** A group for each value in a column, labelled with it. A vertex without a value is in none. */
export function groupsOfColumn(column: readonly unknown[]): Groups | undefined {
  const list: Group[] = [];
  // By value as well as by name, since making text of every number is slow.
  const indices = new Map<unknown, number>();
  const indexOf = (value: unknown): number => {
    if (isMissing(value) || Number.isNaN(value)) return NO_GROUP;
    const name = typeof value === "object" ? JSON.stringify(value) : String(value);
    const index = indices.get(name) ?? list.length;
    list[index] ??= { name, parent: NO_GROUP, attributes: new Map([["label", name]]) };
    indices.set(name, index).set(value, index);
    return index;
  };
  const membership = new Int32Array(column.length);
  for (let vertex = 0; vertex < column.length; vertex++) {
    membership[vertex] = indices.get(column[vertex]) ?? indexOf(column[vertex]);
  }
  return list.length > 0 ? { list, membership } : undefined;
}

/** A group for each community, but for lone vertices and small components. */
export function groupsOfCommunities(
  { membership, count }: { membership: Uint32Array; count: number },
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
  const column = new Array<number | undefined>(size);
  for (let vertex = 0; vertex < size; vertex++) {
    const community = membership[vertex];
    if (isJoined[community] || sizes[community] >= least) column[vertex] = community;
  }
  return groupsOfColumn(column);
}

/** The same groups, with each vertex that stands for a group inside that group. */
export function withParentsInside({ list, membership }: Groups): Groups {
  const inside = membership.slice();
  list.forEach(({ vertex }, group) => {
    if (vertex !== undefined) inside[vertex] = group;
  });
  return { list, membership: inside };
}
