import { reorder } from "../base/geometry/points.ts";
import type { Level } from "../forces/level.ts";
import type { Pool } from "../wasm/pool.ts";
import type { Merge } from "./coarsen.ts";

/** A level of the hierarchy with its positions, whose scale is arbitrary. */
export interface PlacedLevel {
  readonly level: Level;
  /** From this level upward. */
  readonly merges: readonly Merge[];
  readonly positions: Float64Array;
}

/** The levels that get drawn: from the finest, at depth 0, to the first that is small enough to place. */
export type Hierarchy = readonly PlacedLevel[];

/** The first placement is made on the finest level of at most this size. */
const MAX_COARSEST_SIZE = 64;

/** Gives the coarse levels room for their positions. */
export function buildHierarchy({ arena, dimensions }: Pool, finest: PlacedLevel): Hierarchy {
  const hierarchy = [finest];
  for (let top = finest; top.level.size > MAX_COARSEST_SIZE; hierarchy.push(top)) {
    const [{ coarse }, ...merges] = top.merges;
    top = { level: coarse, merges, positions: arena.doubles(coarse.size * dimensions) };
  }
  return hierarchy;
}

/** Each vertex of the finest level, at the place of the one that it has merged into at this depth. */
export function expandPositions(hierarchy: Hierarchy, depth: number): Float64Array {
  const { level, positions } = hierarchy[depth];
  const dimensions = positions.length / level.size;
  return hierarchy[0].merges.slice(0, depth)
    .reduceRight((points, { parents }) => reorder(points, parents, dimensions), positions);
}
