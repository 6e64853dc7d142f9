import type { Random } from "../../base/random.ts";
import type { Steps } from "../../base/run.ts";
import { DiscIndex, type Discs, SEARCHES_PER_STEP } from "./discs.ts";

const LEAF_SIZE = 12;
/** Bounds a search where a heap of discs could not be spread. */
const MAX_NEIGHBOURS = 1000;
/** How fast the search for a free spot widens from one try to the next. */
const WIDENING = 1.03;
/** By then a disc looks 2⁶⁴ radii away, so only rounding can be in its way. */
const MAX_ROUNDS = 64;

/** Moves each disc that still overlaps another to a free spot nearby, until none is left. */
export function* evictOverlapping(discs: Discs, random: Random): Steps {
  const fixed = (1 << discs.dimensions) - 1;
  // Two discs can take the same spot in one round, so each round looks farther afield.
  for (
    let round = 0, boldness = 1, evicted = true;
    evicted && round < MAX_ROUNDS;
    round++, boldness *= 2
  ) {
    const index = yield* DiscIndex.of(discs, LEAF_SIZE);
    const { positions, dimensions, radii, found, tree: { order } } = index;
    const lockOf = (disc: number): number => discs.locks[order[disc]] & fixed;
    let work = 0;
    evicted = false;
    for (let disc = 0; disc < radii.length; disc++) {
      if (lockOf(disc) === fixed) continue;
      const count = index.search(disc, 1, MAX_NEIGHBOURS);
      work += 1 + count / LEAF_SIZE;
      if (work > SEARCHES_PER_STEP) {
        work = 0;
        yield;
      }
      const outranks = (other: number) => lockOf(other) === fixed || radii[other] >= radii[disc];
      const rival = count > 0 ? found.subarray(0, count).find(outranks) : undefined;
      if (rival === undefined) continue;
      evicted = true;
      const home = order[disc] * dimensions;
      let reach = boldness * (radii[disc] || radii[rival]) / 4;
      do {
        if (Math.floor(++work) % SEARCHES_PER_STEP === 0) yield;
        reach *= WIDENING;
        for (let axis = 0; axis < dimensions; axis++) {
          const shift = lockOf(disc) & 1 << axis ? 0 : reach * (2 * random() - 1);
          positions[disc * dimensions + axis] = discs.positions[home + axis] + shift;
        }
      } while (reach > 0 && reach < Infinity && index.search(disc, 1, 1) > 0);
      discs.positions.set(positions.subarray(disc * dimensions, (disc + 1) * dimensions), home);
    }
  }
}
