import { squaredDistance } from "../../base/geometry/points.ts";
import type { Random } from "../../base/random.ts";
import { DiscIndex, type Discs, SEARCHES_PER_STEP, shake } from "./discs.ts";

const LEAF_SIZE = 12;
/** Pairs within this multiple of their contact distance may meet before the next search. */
const SEARCH_REACH = 1.6;
/** Bounds the list of pairs where a heap of discs could not be spread. */
const MAX_NEIGHBOURS = 1000;
/** A push leaves a gap of these shares of a radius and of the overlap, or it would never end. */
const GAP = 0.08;
const OVERSHOOT = 0.6;
const MAX_ROUNDS = 12;
const SWEEPS_PER_ROUND = 40;
const PAIRS_PER_STEP = 500_000;
/** How fast the search for a free spot widens from one try to the next. */
const WIDENING = 1.03;

/** Pushes overlapping discs apart, pair by pair. Returns whether it saw the last overlap go. */
export function* pushApart(discs: Discs, random: Random): Generator<void, boolean> {
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const index = yield* DiscIndex.of(discs, LEAF_SIZE);
    const pairs = yield* nearPairs(index);
    const lastMoves = new Int32Array(discs.radii.length);
    for (let sweep = 1; sweep <= SWEEPS_PER_ROUND; sweep++) {
      let pushes = 0;
      for (let from = 0; from < pairs.length; from += 2 * PAIRS_PER_STEP) {
        const some = pairs.subarray(from, from + 2 * PAIRS_PER_STEP);
        pushes += pushPairs(index, some, lastMoves, sweep, random);
        yield;
      }
      if (pushes === 0 && sweep === 1) return true;
      if (pushes === 0) break;
    }
    index.writeBack();
  }
  return false;
}

/** Moves each disc that still overlaps another to a free spot nearby, until none is left. */
export function* evictOverlapping(discs: Discs, random: Random): Generator<void, void> {
  // Two discs can take the same spot in one round, so each round looks farther afield.
  for (let boldness = 1, evicted = true; evicted; boldness *= 2) {
    const index = yield* DiscIndex.of(discs, LEAF_SIZE);
    const { positions, dimensions, radii, pinned, found } = index;
    let searches = 0;
    evicted = false;
    for (let disc = 0; disc < radii.length; disc++) {
      if (++searches % SEARCHES_PER_STEP === 0) yield;
      if (pinned[disc]) continue;
      const count = index.search(disc, 1, MAX_NEIGHBOURS);
      const outranks = (other: number) => pinned[other] !== 0 || radii[other] >= radii[disc];
      const rival = count > 0 ? found.subarray(0, count).find(outranks) : undefined;
      if (rival === undefined) continue;
      evicted = true;
      const home = positions.slice(disc * dimensions, (disc + 1) * dimensions);
      let reach = boldness * (radii[disc] || radii[rival]) / 4;
      do {
        if (++searches % SEARCHES_PER_STEP === 0) yield;
        positions.set(home, disc * dimensions);
        shake(index, disc, reach *= WIDENING, random);
      } while (index.search(disc, 1, 1) > 0);
    }
    index.writeBack();
  }
}

/** Each pair that is close and has a free disc in it, as two successive entries. */
function* nearPairs(index: DiscIndex): Generator<void, Uint32Array> {
  const { pinned, found } = index;
  let pairs = new Uint32Array(4 * pinned.length);
  let length = 0;
  for (let disc = 0; disc < pinned.length; disc++) {
    if (disc % SEARCHES_PER_STEP === 0) yield;
    if (pinned[disc]) continue;
    const count = index.search(disc, SEARCH_REACH, MAX_NEIGHBOURS);
    if (length + 2 * count > pairs.length) {
      const larger = new Uint32Array(2 * pairs.length);
      larger.set(pairs);
      pairs = larger;
    }
    for (let i = 0; i < count; i++) {
      // The smaller disc lists the pair, as the larger may have too many to list.
      const other = found[i];
      const lead = index.radii[other] - index.radii[disc] || other - disc;
      if (lead < 0 && !pinned[other]) continue;
      pairs[length++] = disc;
      pairs[length++] = other;
    }
  }
  return pairs.subarray(0, length);
}

/** One Gauss–Seidel sweep, in which the smaller disc of a pair gives way the more. */
function pushPairs(
  discs: Discs,
  pairs: Uint32Array,
  lastMoves: Int32Array,
  sweep: number,
  random: Random,
): number {
  const { positions, dimensions, radii, pinned } = discs;
  let pushes = 0;
  for (let at = 0; at < pairs.length; at += 2) {
    const a = pairs[at];
    const b = pairs[at + 1];
    if (lastMoves[a] < sweep - 1 && lastMoves[b] < sweep - 1) continue;
    const contact = radii[a] + radii[b];
    const squared = squaredDistance(positions, dimensions, a, b);
    if (squared >= contact * contact) continue;
    pushes++;
    lastMoves[a] = lastMoves[b] = sweep;
    if (squared === 0) {
      shake(discs, a, contact / 2, random);
      continue;
    }
    const distance = Math.sqrt(squared);
    const smaller = Math.min(radii[a], radii[b]);
    const overlap = contact - distance;
    const gap = Math.min(smaller, OVERSHOOT * overlap) + GAP * (smaller || contact);
    const push = (overlap + gap) / distance;
    const massA = radii[a] * radii[a];
    const massB = radii[b] * radii[b];
    const shareA = pinned[b] ? 1 : massB / (massA + massB);
    for (let axis = 0; axis < dimensions; axis++) {
      const shift = push * (positions[a * dimensions + axis] - positions[b * dimensions + axis]);
      positions[a * dimensions + axis] += shareA * shift;
      positions[b * dimensions + axis] -= (1 - shareA) * shift;
    }
  }
  return pushes;
}
