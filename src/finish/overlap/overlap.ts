import { squaredDistance } from "../../base/geometry/points.ts";
import { createRandom } from "../../base/random.ts";
import { evictOverlapping, pushApart } from "./contacts.ts";
import { scaleThatSuitsMost, spreadCrowds } from "./crowds.ts";
import { DiscIndex, type Discs, SEARCHES_PER_STEP } from "./discs.ts";

const LEAF_SIZE = 8;
/** Keeps discs that scaling leaves in contact from overlapping by a rounding error. */
const CLEARANCE = 1 + 1e-6;
/** A scaled drawing keeps its shape exactly, which is worth this much more width. */
const SCALING_ALLOWANCE = 1.05;

/**
 * Moves vertices, in place, until no two of their discs overlap, unless both are pinned. It pauses
 * every few milliseconds, so that the caller can give up.
 *
 * The work goes from coarse to fine, since each step bends the drawing more than the one before:
 * scale it until a typical region has room, swell the regions that are still crowded, push apart
 * the discs that touch, and move the last few to a free spot nearby.
 */
export function* removeOverlap(
  positions: Float64Array,
  dimensions: number,
  radii: Float64Array,
  pinned: Uint8Array = new Uint8Array(radii.length),
): Generator<void, void> {
  const discs = { positions, dimensions, radii, pinned };
  const plainScale = yield* scaleThatSeparatesAll(discs);
  if (plainScale === 1) return;
  const canScale = plainScale < Infinity && !pinned.some(Boolean);
  const scaled = canScale ? { ...discs, positions: positions.slice() } : undefined;
  if (scaled) scale(scaled, plainScale * CLEARANCE);

  const random = createRandom(1);
  const tightScale = yield* scaleThatSuitsMost(discs);
  if (tightScale > 1) scale(discs, tightScale * elbowRoom(radii.length, plainScale / tightScale));
  yield* spreadCrowds(discs, random);
  if (!(yield* pushApart(discs, random))) yield* evictOverlapping(discs, random);

  // An even drawing, such as a lattice, is best served by scaling alone.
  if (scaled && diagonal(scaled) <= SCALING_ALLOWANCE * diagonal(discs)) {
    positions.set(scaled.positions);
    yield* evictOverlapping(discs, random);
  }
}

/**
 * Room to spare keeps more of the shape and lets edges be seen, which matters most in a small
 * drawing. It goes at most half of the way, in ratio, to the room that plain scaling would take.
 */
function elbowRoom(count: number, plainRoom: number): number {
  return Math.min(1.15 + 4 / Math.sqrt(count), Math.sqrt(plainRoom));
}

/** The least factor, from 1 up, that leaves no free disc overlapping another. */
function* scaleThatSeparatesAll(discs: Discs): Generator<void, number> {
  const index = yield* DiscIndex.of(discs, LEAF_SIZE);
  const { positions, dimensions, radii, pinned, found } = index;
  let shrinkage = 1;
  for (let disc = 0; disc < radii.length; disc++) {
    if (disc % SEARCHES_PER_STEP === 0) yield;
    if (pinned[disc]) continue;
    for (let i = index.search(disc, shrinkage) - 1; i >= 0; i--) {
      const distance = Math.sqrt(squaredDistance(positions, dimensions, disc, found[i]));
      shrinkage = Math.min(shrinkage, distance / (radii[disc] + radii[found[i]]));
    }
  }
  return 1 / shrinkage;
}

/** Scales the free discs about the centre of the pinned ones, or else of all. */
function scale({ positions, dimensions, pinned }: Discs, factor: number): void {
  const hasPins = pinned.some(Boolean);
  for (let axis = 0; axis < dimensions; axis++) {
    let sum = 0;
    let count = 0;
    for (let disc = 0; disc < pinned.length; disc++) {
      if (hasPins && !pinned[disc]) continue;
      sum += positions[disc * dimensions + axis];
      count++;
    }
    const centre = sum / count;
    for (let disc = 0, at = axis; disc < pinned.length; disc++, at += dimensions) {
      if (!pinned[disc]) positions[at] = centre + factor * (positions[at] - centre);
    }
  }
}

/** Of the box round all the discs. */
function diagonal({ positions, dimensions, radii }: Discs): number {
  let sum = 0;
  for (let axis = 0; axis < dimensions; axis++) {
    let least = Infinity;
    let greatest = -Infinity;
    for (let disc = 0; disc < radii.length; disc++) {
      least = Math.min(least, positions[disc * dimensions + axis] - radii[disc]);
      greatest = Math.max(greatest, positions[disc * dimensions + axis] + radii[disc]);
    }
    sum += (greatest - least) * (greatest - least);
  }
  return Math.sqrt(sum);
}
