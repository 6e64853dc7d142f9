import { createRandom, randomIndex } from "../../base/random.ts";
import type { Steps } from "../../base/run.ts";
import { shapeEnergy } from "../../forces/create.ts";
import { sumOfCubedLengths } from "../../forces/exact.ts";
import type { ForceModel } from "../../forces/model.ts";
import type { PlacedLevel } from "../../multilevel/hierarchy.ts";
import { refine, type Refinement } from "../../multilevel/refine.ts";
import { finestRefinement, refineFinest } from "../minimise.ts";
import type { Component, Pass } from "../pass.ts";
import { flipSlices } from "./flip.ts";
import { cutIntoSlices, type Slices } from "./slices.ts";
import { type Axis, findMirrored, findStrips, stripSize, traceAxes } from "./strips.ts";

/** A round can leave a twist where it could not see one, such as at the far side of a ring. */
const MAX_ROUNDS = 4;
/** Smaller levels are not searched: a twist there is still too short to see, or is mended later. */
const MIN_SIZE = 24;
const MIN_COARSE_SIZE = 400;
/** With less than this share of a level in strips, its finer levels are not searched… */
const MIN_STRIP_SHARE = 0.03;
/** …unless it is this many times √n across, where a square has 2: ragged groups can hide a strip's slices. */
const LONG = 2.5;
/** Slices of fewer vertices than this, on average, have no left and right. */
const MIN_WIDTH = 1.9;
/** A flip that raises the tension by this factor has torn something, and is not worth refining. */
const TORN = 1.1;
/** A twist holds very little of the energy, so mending one and judging that both need precision. */
const FINER_TOLERANCE = 1e-3;
const JUDGING_THETA = 0.15;

/** Mends the twists of the finest level. */
export function untwist(seed: number): Pass {
  return {
    cost: 2,
    *apply(component: Component): Steps {
      if (!component.mayHaveTwists || component.level.size < MIN_SIZE) return;
      const tolerance = finestRefinement(component).tolerance * FINER_TOLERANCE;
      const relax = (): Steps<unknown> => refineFinest(component, { tolerance });
      yield* mendTwists(component, component, component.model, relax, seed);
    },
  };
}

/** Mends the twists of a coarse level. Returns whether finer levels are worth searching too. */
export function* untwistCoarse(
  component: Component,
  placed: PlacedLevel,
  refinement: Refinement,
  seed: number,
): Steps<boolean> {
  if (placed.level.size < MIN_COARSE_SIZE) return true;
  const tolerance = refinement.tolerance * FINER_TOLERANCE;
  const relax = (): Steps<unknown> => refine(component, placed, { ...refinement, tolerance });
  return yield* mendTwists(component, placed, refinement.model, relax, seed);
}

/**
 * Finds the regions of a 2D drawing that are mirrored across a narrow cut, flips them, relaxes, and keeps
 * the result if the energy has fallen. Returns whether the level has strips.
 */
function* mendTwists(
  { pool, run }: Component,
  placed: PlacedLevel,
  model: ForceModel,
  relax: () => Steps<unknown>,
  seed: number,
): Steps<boolean> {
  const { level, positions } = placed;
  // Its own numbers, so that a search that finds nothing changes nothing.
  const random = createRandom(seed);
  for (let round = 0; round < MAX_ROUNDS && !run.isOutOfTime; round++) {
    run.enter("untwist");
    const slices = cutIntoSlices(level, randomIndex(random, level.size));
    const strips = findStrips(slices);
    const inStrips = strips.reduce((sum, strip) => sum + stripSize(strip, slices.starts), 0);
    if (inStrips < MIN_STRIP_SHARE * level.size) {
      return round > 0 || slices.depth > LONG * Math.sqrt(level.size);
    }
    yield;
    const flipped = yield* flipTwists(placed, slices, strips);
    if (!flipped) break;
    if (sumOfCubedLengths(level, flipped, 2) > TORN * sumOfCubedLengths(level, positions, 2)) break;

    const before = positions.slice();
    const energy = shapeEnergy(pool, placed, model, JUDGING_THETA);
    positions.set(flipped);
    yield* relax();
    if (shapeEnergy(pool, placed, model, JUDGING_THETA) < energy) continue;
    positions.set(before);
    break;
  }
  return true;
}

/** The drawing with every twist undone, if it has any. */
function* flipTwists(
  { level, positions }: PlacedLevel,
  slices: Slices,
  strips: number[][],
): Steps<Float64Array | undefined> {
  const mirrors = new Map<number, Axis>();
  const continuing = new Set<number>();
  for (const strip of strips) {
    if (stripSize(strip, slices.starts) < MIN_WIDTH * strip.length) continue;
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
