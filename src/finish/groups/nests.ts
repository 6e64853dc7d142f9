import type { Steps } from "../../base/run.ts";
import type { Groups } from "../../graph/groups.ts";
import { emptyOutlines, enclose, type Outline } from "../outline.ts";

/** A group, or the top level, with what lies directly in it. */
export interface Nest {
  readonly children: Nest[];
  /** The members that are in none of the children. */
  readonly vertices: number[];
  /** Whether nothing is around it. */
  readonly isTop?: boolean;
}

/** Points, and what holds them. */
export interface Scene {
  readonly positions: Float64Array;
  readonly dimensions: number;
  /** The directions in which outlines have sides. The coordinate axes come first. */
  readonly axes: Float64Array;
  /** Present if no two vertices may overlap. */
  readonly radii?: Float64Array;
  /** NaN for each coordinate that may change. */
  readonly pins?: Float64Array;
}

/**
 * The groups and the top levels, each before any that is around it. `topOf` says which top level a vertex
 * is on: what lies on different ones is not kept apart.
 */
export function* buildNests(
  { list, membership }: Groups,
  topOf: (vertex: number) => number = () => 0,
): Steps<Nest[]> {
  const nests = list.map((): Nest => ({ children: [], vertices: [] }));
  const tops = new Map<number, Nest>();
  const isLinked = new Uint8Array(list.length);
  for (let vertex = 0; vertex < membership.length; vertex++) {
    if (membership[vertex] < 0) continue;
    nests[membership[vertex]].vertices.push(vertex);
    for (
      let group = membership[vertex];
      group >= 0 && !isLinked[group];
      group = list[group].parent
    ) {
      isLinked[group] = 1;
      const top = topOf(vertex);
      if (!tops.has(top)) tops.set(top, { children: [], vertices: [], isTop: true });
      (nests[list[group].parent] ?? tops.get(top)).children.push(nests[group]);
    }
  }
  yield;
  for (let vertex = 0; vertex < membership.length; vertex++) {
    if (membership[vertex] < 0) tops.get(topOf(vertex))?.vertices.push(vertex);
  }
  return [...nests.filter((_, group) => isLinked[group]).reverse(), ...tops.values()];
}

/** All the vertices in a nest, however deep. */
export function membersOf(nest: Nest): number[] {
  if (nest.children.length === 0) return nest.vertices;
  const nests = [nest];
  for (const { children } of nests) for (const child of children) nests.push(child);
  return nests.flatMap(({ vertices }) => vertices);
}

/** The outline of some vertices, with their sizes. */
export function outlineOf(
  { positions, dimensions, axes, radii }: Scene,
  vertices: readonly number[],
): Outline {
  const outline = emptyOutlines(1, axes.length / dimensions);
  for (const vertex of vertices) enclose(outline, axes, positions, vertex, radii?.[vertex]);
  return outline;
}
