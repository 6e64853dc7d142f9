import type { KdTree } from "../../base/geometry/kd_tree.ts";
import { createRandom, type Random } from "../../base/random.ts";
import type { Steps } from "../../base/run.ts";
import { Balls } from "./balls.ts";
import { pushApart } from "./contacts.ts";
import { formCrowds, surveyCrowds } from "./crowds.ts";
import { evictOverlapping } from "./evict.ts";
import { flow } from "./flow.ts";
import { findNearPairs } from "./near_pairs.ts";

/** Keeps discs that scaling leaves in contact from overlapping by a rounding error. */
const CLEARANCE = 1 + 1e-6;
/** A scaled drawing keeps its shape exactly, which is worth this much more width. */
const SCALING_ALLOWANCE = 1.05;
/** Scaling bends nothing, so it is left to make room for this share of the crowds. */
const SUITED_SHARE = 0.7;
/** A crowd that is short of less width than this can be left to push itself apart. */
const TOLERATED_SHORTFALL = 1.1;
/** So can a share of them that are short of less than this. */
const RARE = { share: 0.02, shortfall: 1.5 };
/** Beyond this shortfall a crowd is as good as one point, and has no shape to keep. */
const SHAPELESS_SHORTFALL = 1000;
/** The flow is right to first order, so one round widens a crowd by no more than this share. */
const MAX_SWELL = 0.6;
const MAX_FLOWS = 40;
/** The flow stretches crowds, so they are formed anew after this many rounds. */
const FLOWS_PER_TREE = 3;
const MAX_PUSH_ROUNDS = 12;

/** What may stop vertices, or the work. */
export interface Restraints {
  /** NaN for each coordinate that may change. A pinned vertex is held on all axes without them. */
  readonly pins?: Float64Array;
  readonly isOutOfTime?: () => boolean;
}

/**
 * Moves vertices, in place, until no two of their discs overlap, unless both are pinned. Returns false if
 * it ran out of time first.
 *
 * The work goes from coarse to fine, since each step bends the drawing more than the one before:
 * scale it until a typical region has room, swell the regions that are still crowded, push apart
 * the discs that touch, and move the last few to a free spot nearby.
 */
export function* removeOverlap(
  positions: Float64Array,
  dimensions: number,
  radii: Float64Array,
  pinned?: Uint8Array,
  { pins, isOutOfTime = () => false }: Restraints = {},
): Steps<boolean> {
  const locks = new Uint16Array(radii.length);
  pinned?.forEach((isPinned, disc) => {
    for (let axis = 0; isPinned && axis < dimensions; axis++) {
      if (!Number.isNaN(pins?.[disc * dimensions + axis])) locks[disc] |= 1 << axis;
    }
  });
  const discs = { positions, dimensions, radii, locks };
  const balls = new Balls(discs);
  const random = createRandom(1);
  let near = yield* findNearPairs(balls, RARE.share * balls.count);
  if (near?.overlaps === 0) return true;
  if (!near) {
    yield* makeRoom(balls, random, isOutOfTime);
    near = yield* findNearPairs(balls);
  }
  if (near?.overlaps && near.scale <= SCALING_ALLOWANCE && !pinned?.includes(1)) {
    balls.scale(near.scale * CLEARANCE);
    near = yield* findNearPairs(balls);
  }
  for (let round = 0; near?.overlaps && round < MAX_PUSH_ROUNDS && !isOutOfTime(); round++) {
    yield* pushApart(balls, near.pairs, random);
    near = yield* findNearPairs(balls);
  }
  balls.writeBack();
  if (near?.overlaps === 0) return true;
  if (isOutOfTime()) return false;
  yield* evictOverlapping(discs, random);
  return true;
}

/** Scales and swells the drawing until its crowds have room. */
function* makeRoom(balls: Balls, random: Random, isOutOfTime: () => boolean): Steps {
  let tree = yield* formCrowds(balls);
  const { shortfalls, worst } = yield* surveyCrowds(balls, tree);
  // Points that coincide gain nothing from scaling.
  const sorted = shortfalls.map((value) => value < Infinity ? value : 1).sort();
  const typical = sorted[Math.floor(SUITED_SHARE * sorted.length)];
  if (typical > TOLERATED_SHORTFALL) {
    balls.scale(CLEARANCE * typical * elbowRoom(balls.count, worst / typical));
  }
  for (let round = 1; round <= MAX_FLOWS && !isOutOfTime(); round++) {
    if (!(yield* swell(balls, tree, random))) break;
    if (round % FLOWS_PER_TREE === 0) tree = yield* formCrowds(balls);
  }
}

/** One round of the flow. Returns whether it was needed. */
function* swell(balls: Balls, tree: KdTree, random: Random): Steps<boolean> {
  const { spots, shortfalls } = yield* surveyCrowds(balls, tree);
  const crowded = shortfalls.filter((shortfall) => shortfall > TOLERATED_SHORTFALL);
  const areRare = crowded.length <= RARE.share * shortfalls.length;
  if (areRare && crowded.every((shortfall) => shortfall < RARE.shortfall)) return false;
  const swells = shortfalls.map((shortfall) =>
    shortfall > TOLERATED_SHORTFALL ? Math.min(shortfall - 1, MAX_SWELL) : 0
  );
  yield* flow(balls, tree, spots, swells);
  shortfalls.forEach((shortfall, crowd) => {
    if (shortfall <= SHAPELESS_SHORTFALL) return;
    const leaf = tree.firstLeaf + crowd;
    for (let ball = tree.starts[leaf]; ball < tree.ends[leaf]; ball++) {
      balls.shake(ball, balls.data[4 * ball + 3], random);
    }
  });
  return true;
}

/**
 * Room to spare keeps more of the shape and lets edges be seen, which matters most in a small
 * drawing. It goes at most half of the way, in ratio, to the room that plain scaling would take.
 */
function elbowRoom(count: number, plainRoom: number): number {
  return Math.min(1.15 + 4 / Math.sqrt(count), Math.sqrt(plainRoom));
}
