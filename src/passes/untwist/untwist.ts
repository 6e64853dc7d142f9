import type { Context } from "../../layout/context.ts";
import { sumOfCubedLengths } from "../../forces/exact.ts";
import type { Budget } from "../../multilevel/effort.ts";
import { refine } from "../../multilevel/refine.ts";
import { type Stage, stageEnergy } from "../../multilevel/stages.ts";
import { createRandom, randomIndex } from "../../base/random.ts";
import type { Steps } from "../../base/run.ts";
import { flipSlices } from "./flip.ts";
import { cutIntoSlices, type Slices } from "./slices.ts";
import { type Axis, findMirrored, findStrips, stripSize, traceAxes } from "./strips.ts";

/** A pass can leave a twist where it could not see one, such as at the far side of a ring. */
const MAX_PASSES = 4;
/** Smaller levels are not searched: a twist there is still too short to see, or is mended later. */
const SMALLEST = 24;
const SMALLEST_COARSE = 400;
/** With less than this share of a level in strips, its finer levels are not searched… */
const MIN_STRIP_SHARE = 0.03;
/** …unless it is this many times √n across, where a square has 2: ragged groups can hide a strip's slices. */
const LONG = 2.5;
/** Slices of fewer vertices than this, on average, have no left and right. */
const NARROWEST = 1.9;
/** A flip that raises the tension by this factor has torn something, and is not worth refining. */
const TORN = 1.1;
/** A twist holds very little of the energy, so mending one and judging that both need precision. */
const FINER_TOLERANCE = 1e-3;
const JUDGING_THETA = 0.15;

/**
 * Finds the parts of a 2D drawing that are mirrored across a narrow cut, flips them, refines, and keeps
 * the result if the energy has fallen. Returns whether finer levels are worth searching too.
 */
export function* untwist(context: Context, stage: Stage, budget: Budget): Steps<boolean> {
  const { level, positions } = stage;
  const { run, settings } = context;
  // Its own numbers, so that a search that finds nothing changes nothing.
  const random = createRandom(settings.seed);
  if (level.size < (budget.isFinest ? SMALLEST : SMALLEST_COARSE)) return true;
  run.enter("untwist");
  for (let pass = 0; pass < MAX_PASSES && !run.isOutOfTime; pass++) {
    const slices = cutIntoSlices(level, randomIndex(random, level.size));
    const strips = findStrips(slices);
    const inStrips = strips.reduce((sum, strip) => sum + stripSize(strip, slices.starts), 0);
    if (inStrips < MIN_STRIP_SHARE * level.size) {
      return pass > 0 || slices.depth > LONG * Math.sqrt(level.size);
    }
    yield;
    const flipped = yield* flipTwists(stage, slices, strips);
    if (
      !flipped ||
      sumOfCubedLengths(level, flipped, 2) > TORN * sumOfCubedLengths(level, positions, 2)
    ) break;

    const before = positions.slice();
    const energy = stageEnergy(context, stage, JUDGING_THETA);
    positions.set(flipped);
    yield* refine(context, stage, {
      ...budget,
      tolerance: budget.tolerance * FINER_TOLERANCE,
    });
    if (stageEnergy(context, stage, JUDGING_THETA) < energy) continue;
    positions.set(before);
    break;
  }
  return true;
}

/** The drawing with every twist undone, if it has any. */
function* flipTwists(
  { level, positions }: Stage,
  slices: Slices,
  strips: number[][],
): Steps<Float64Array | undefined> {
  const mirrors = new Map<number, Axis>();
  const continuing = new Set<number>();
  for (const strip of strips) {
    if (stripSize(strip, slices.starts) < NARROWEST * strip.length) continue;
    const axes = traceAxes(strip, slices, positions);
    findMirrored(strip, axes, slices, level, positions).forEach((isMirrored, i) => {
      if (isMirrored) mirrors.set(strip[i], axes[i]);
      if (i > 0) continuing.add(strip[i]);
    });
    yield;
  }
  if (mirrors.size === 0) return undefined;
  const flipped = positions.slice();
  flipSlices(slices, mirrors, continuing, flipped);
  return flipped;
}
