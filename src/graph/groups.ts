/** Groups of vertices within one another: DOT's clusters, compound nodes, nested graphs. */
import { InputError } from "../base/errors.ts";
import { quote } from "./values.ts";

/** Stands for the top level, where an index of a group is expected. */
export const NO_GROUP = -1;

/** One group of vertices. */
export interface Group {
  /** No other group has the same. */
  readonly name: string;
  /** The index of the group around this one, which is always a lower one, or -1. */
  readonly parent: number;
  /** The vertex that stands for the group, if one does. It is a member of `parent`. */
  readonly vertex?: number;
  /** Such as `label`, `color` and `style`. */
  readonly attributes: ReadonlyMap<string, unknown>;
}

/** A forest of groups, and the place of each vertex in it. */
export interface Groups {
  /** Each comes after the group around it. */
  readonly list: readonly Group[];
  /** For each vertex, the index of its innermost group, or -1. */
  readonly membership: Int32Array;
}

/**
 * Makes a forest of groups that are listed in any order, so that a `parent` may be a later one.
 * Groups with no vertex anywhere inside are left out, and repeated names get a number. A vertex
 * that stands for a group goes into that group's parent, whatever was `stated`.
 */
export function createGroups(listed: readonly Group[], stated: Int32Array): Groups | undefined {
  const list: Group[] = [];
  const indices = new Map([[NO_GROUP, NO_GROUP]]);
  const uniqueName = createNamer(listed);
  const membership = stated.slice();
  for (const { vertex, parent } of listed) if (vertex !== undefined) membership[vertex] = parent;
  const isOccupied = occupiedGroups(listed, membership);
  for (let first = 0; first < listed.length; first++) {
    if (!isOccupied[first]) continue;
    const chain: number[] = [];
    for (let group = first; !indices.has(group); group = listed[group].parent) {
      if (chain.push(group) > listed.length) {
        throw new InputError(`the group ${quote(listed[group].name)} is inside itself`);
      }
    }
    for (const index of chain.reverse()) {
      const group = listed[index];
      indices.set(index, list.length);
      list.push({ ...group, name: uniqueName(group.name), parent: indices.get(group.parent)! });
    }
  }
  if (list.length === 0) return undefined;
  return { list, membership: membership.map((group) => indices.get(group)!) };
}

function occupiedGroups(listed: readonly Group[], membership: Int32Array): Uint8Array {
  const isOccupied = new Uint8Array(listed.length);
  for (let group of membership) {
    for (; group !== NO_GROUP && !isOccupied[group]; group = listed[group].parent) {
      isOccupied[group] = 1;
    }
  }
  return isOccupied;
}

function createNamer(listed: readonly Group[]): (name: string) => string {
  const taken = new Set(listed.map(({ name }) => name));
  const uses = new Map<string, number>();
  return (name) => {
    let use = (uses.get(name) ?? 0) + 1;
    while (use > 1 && taken.has(`${name}_${use}`)) use++;
    uses.set(name, use);
    return use > 1 ? `${name}_${use}` : name;
  };
}

/** Throws unless the groups are a forest in order, over `vertexCount` vertices. */
export function checkGroups({ list, membership }: Groups, vertexCount: number): void {
  const isBelow = (index: number, end: number) =>
    Number.isInteger(index) && index >= NO_GROUP && index < end;
  if (!Array.isArray(list) || !(membership instanceof Int32Array)) {
    throw new InputError("groups need a list, and a membership in an Int32Array");
  }
  if (membership.length !== vertexCount || !membership.every((at) => isBelow(at, list.length))) {
    throw new InputError("membership must give each vertex the index of a group, or -1");
  }
  list.forEach((group: Group, index) => {
    const { name, parent, vertex = 0, attributes } = group ?? {};
    const isSound = typeof name === "string" && attributes instanceof Map &&
      isBelow(parent, index) && vertex >= 0 && isBelow(vertex, vertexCount);
    if (isSound) return;
    throw new InputError(
      `group ${index} needs a name, a Map of attributes, and an earlier group or -1 as its parent`,
    );
  });
}
