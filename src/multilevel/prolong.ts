import { type Random, randomIndex } from "../base/random.ts";
import type { Level } from "../forces/level.ts";
import { type Pool, VERTEX_GRAIN } from "../wasm/pool.ts";
import { advance } from "../wasm/vectors.ts";
import type { Merge } from "./coarsen.ts";

/** How far a vertex starts from its parent towards its neighbours' parents. */
const BLEND = 0.5;
/** Parts the members of a group, as a share of the group's distance to its neighbours. */
const JITTER = 0.05;
/** How far a sweep goes. All the way, the two sides of a bipartite graph would only swap. */
const SMOOTHING = 0.75;

/** Places a level's vertices from the positions of their groups. */
export function prolong(
  pool: Pool,
  { fine, coarse, parents }: Merge,
  coarsePositions: Float64Array,
  positions: Float64Array,
  random: Random,
): void {
  const { arena, dimensions } = pool;
  const mark = arena.mark;
  const spacing = arena.doubles(coarse.size);
  pool.parallelFor(
    "measureSpacing",
    coarse.size,
    VERTEX_GRAIN,
    dimensions,
    coarse.offsets,
    coarse.neighbours,
    coarse.weights,
    coarsePositions,
    spacing,
  );
  pool.parallelFor(
    "prolong",
    fine.size,
    VERTEX_GRAIN,
    dimensions,
    fine.offsets,
    fine.neighbours,
    fine.weights,
    parents,
    coarsePositions,
    spacing,
    positions,
    BLEND,
    JITTER,
    randomIndex(random, 2 ** 32),
  );
  arena.release(mark);
}

/** The reverse: places each coarse vertex at the mean of its members. */
export function averagePositions(
  pool: Pool,
  { coarse, starts, members }: Merge,
  positions: Float64Array,
  coarsePositions: Float64Array,
): void {
  pool.parallelFor(
    "averagePositions",
    coarse.size,
    VERTEX_GRAIN,
    pool.dimensions,
    starts,
    members,
    positions,
    coarsePositions,
  );
}

/**
 * Moves each vertex towards the mean of its neighbours, a few times. That undoes the small tangles that
 * prolongation leaves, which hold too little energy for the solver to see.
 */
export function smooth(
  pool: Pool,
  { size, offsets, neighbours, weights }: Level,
  positions: Float64Array,
  sweeps: number,
): void {
  const mark = pool.arena.mark;
  const moves = pool.arena.floats(positions.length);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    pool.parallelFor(
      "offsetToNeighbours",
      size,
      VERTEX_GRAIN,
      offsets,
      neighbours,
      weights,
      positions,
      moves,
    );
    advance(pool, positions, SMOOTHING, moves);
  }
  pool.arena.release(mark);
}
