import { type Random, randomIndex } from "../base/random.ts";
import type { Steps } from "../base/run.ts";
import { ARC_GRAIN, type Pool, VERTEX_GRAIN } from "../wasm/pool.ts";
import type { Level } from "../forces/level.ts";
import { type Aggregation, contract } from "./contract.ts";

/** How one level's vertices merge into the groups that are the next level's. */
export interface Merge extends Aggregation {
  readonly coarse: Level;
}

/** Above this size a level merges by fours, which halves the work. Below it, gentler steps are free. */
const MERGE_TWICE_ABOVE = 500;
/**
 * Above this size a vertex seeks the neighbour with the fewest other ties, so that hubs do not gather
 * strangers. Below it, it seeks the smallest, so that the coarsest groups are of a size.
 */
const BY_DEGREE_ABOVE = 500;
/** A free neighbour is no partner if it scores less than this share of the best neighbour. */
const WEAKEST_MATCH = 0.01;

/** Merges vertices again and again, until no edge is left. Finest first. */
export function* coarsen(pool: Pool, finest: Level, random: Random): Steps<Merge[]> {
  const merges: Merge[] = [];
  for (let level = finest; level.neighbours.length > 0; level = merges.at(-1)!.coarse) {
    const mark = pool.arena.mark;
    let merge = yield* mergePairs(pool, level, random);
    if (level.size > MERGE_TWICE_ABOVE) {
      yield;
      merge = chain(pool, merge, yield* mergePairs(pool, merge.coarse, random));
    }
    merges.push(compact(pool, mark, merge));
    yield;
  }
  // Until here the weights were plain sums, which is what matching and the next level need.
  for (const { coarse: { size, offsets, neighbours, charges, weights } } of merges) {
    pool.parallelFor("weakenBonds", size, VERTEX_GRAIN, offsets, neighbours, charges, weights);
  }
  return merges;
}

function* mergePairs(pool: Pool, fine: Level, random: Random): Steps<Merge> {
  const { arena } = pool;
  const arcs = fine.neighbours.length;
  const parents = arena.ints(fine.size);
  const members = arena.ints(fine.size);
  const coarseArcs = arena.ints(arcs);
  const scratch = arena.ints(fine.size);
  const start = randomIndex(random, fine.size);
  const masses = fine.size > BY_DEGREE_ABOVE ? weightedDegrees(pool, fine) : fine.charges;
  pool.serialFor(
    "match",
    fine.size,
    fine.size,
    fine.offsets,
    fine.neighbours,
    fine.weights,
    masses,
    start,
    WEAKEST_MATCH,
    scratch,
    parents,
  );
  const size = pool.call("numberPairs", fine.size, scratch, parents);

  const starts = arena.ints(size + 1);
  pool.call("listMembers", fine.size, size, parents, starts, members);
  const aggregation = { fine, parents, starts, members, coarseArcs };
  yield;
  return { ...aggregation, coarse: contract(pool, aggregation) };
}

function weightedDegrees(pool: Pool, { size, offsets, weights }: Level): Float32Array {
  const degrees = pool.arena.floats(size);
  pool.parallelFor("sumBonds", size, VERTEX_GRAIN, offsets, weights, degrees);
  return degrees;
}

/** Two merges as one. Reuses the arrays of both. */
function chain(pool: Pool, first: Merge, second: Merge): Merge {
  const { parents, members, coarseArcs } = first;
  const { coarse, starts } = second;
  pool.parallelFor("compose", parents.length, ARC_GRAIN, parents, second.parents);
  pool.parallelFor("compose", coarseArcs.length, ARC_GRAIN, coarseArcs, second.coarseArcs);
  pool.arena.clear(starts.byteOffset, starts.byteLength);
  pool.call("listMembers", parents.length, coarse.size, parents, starts, members);
  return { ...first, coarse, starts };
}

/** Gives back the scratch space between a merge's arrays. */
function compact({ arena }: Pool, mark: number, merge: Merge): Merge {
  const { coarse } = merge;
  const [parents, members, coarseArcs, starts, offsets, charges, neighbours, weights] = arena
    .keepOnly(
      mark,
      merge.parents,
      merge.members,
      merge.coarseArcs,
      merge.starts,
      coarse.offsets,
      coarse.charges,
      coarse.neighbours,
      coarse.weights,
    );
  return {
    fine: merge.fine,
    coarse: { ...coarse, offsets, charges, neighbours, weights },
    parents,
    starts,
    members,
    coarseArcs,
  };
}
