// Whether a start is a finished drawing. No energy can say, since another model may have made it. So a
// few iterations are tried on it: they make a sketch more readable, and a finished drawing no more so.
import { centroid, covariance, squaredDistance, wherePresent } from "../../base/geometry/points.ts";
import { squaredGap } from "../../base/geometry/gap.ts";
import type { Steps } from "../../base/run.ts";
import type { ForceModel } from "../../forces/model.ts";
import type { Refinement } from "../../multilevel/refine.ts";
import { pinsOf, refineWithPins } from "../pins.ts";
import { countPresent, isFlat, wholePoints } from "../anchors.ts";
import { hasItsEdgeLength } from "./edge_length.ts";
import { finestRefinement } from "../minimise.ts";
import type { Component } from "../pass.ts";

/** A start is finished, or a sketch of a drawing, or points that know nothing of the edges. */
export type Verdict = "finished" | "sketch" | "arbitrary";

/** Two measures of a drawing, as mean logarithms over a sample of its vertices. */
interface Reading {
  /** The distance to the nearest vertex, over a vertex's edges: 0 on a lattice, and less in a crowd. */
  readonly clearance: number;
  /** A vertex's typical distance from all others, over its edges: about 0 for random points. */
  readonly locality: number;
}

/**
 * What the trial may gain on a finished drawing: in clearance, and in both measures together, since
 * models trade one for the other. Pins that bend a drawing have cost it some clearance.
 */
const MAX_GAIN = { clearance: 0.09, both: 0.25, bent: 0.6 };
/** In a crowd that never comes to rest, clearance wanders by this share of itself. */
const CROWD_NOISE = 0.05;
/** Below this locality, only a drawing of a very dense graph is finished, and then it can gain none. */
const SCATTERED = { locality: 0.55, maxGain: 0.02 };
/** Points lie on a ring if their mean squared radius is this share of the largest. */
const RING = 0.95;
/** No trial is needed on a large drawing with more clearance than the paper's model gives most graphs. */
const AMPLE_CLEARANCE = -0.25;
/** Below this clearance edges are long, and a gain takes more iterations to show… */
const MIN_CLEARANCE = -1.2;
/** …unless the first ones have already lost this much, in both measures together. */
const CLEAR_LOSS = 0.7;
/** A small graph always gets both rounds of iterations. */
const TRIAL = { first: 4, second: 12, maxSmallSize: 500 };
/** The finest level alone can sort out so many vertices. */
const MAX_SORTED_SIZE = 12;
/** A reading compares about so many pairs, with a pause after so many vertices. */
const SAMPLE = { pairs: 1e6, least: 100, betweenPauses: 16 };

/** Judges the old vertices' places, and leaves the positions as they were. */
export function* judgeStart(component: Component, model: ForceModel): Steps<Verdict> {
  const { level, anchors, pool: { dimensions }, run } = component;
  if (run.isOutOfTime) return "finished";
  const old = wholePoints(anchors!.given, dimensions);
  const canKeep = !isFlat(old, dimensions) && hasItsEdgeLength(component);
  yield;
  const isOnRing = !old.includes(NaN) && isRing(old, dimensions);
  const isSmall = level.size <= TRIAL.maxSmallSize;
  const before = yield* read(component, old);
  const isScattered = before.locality < SCATTERED.locality;
  if (!isSmall && !isOnRing && before.clearance > AMPLE_CLEARANCE) {
    return canKeep ? "finished" : "sketch";
  }

  const start = component.positions.slice();
  const tryFor = (iterations: number): Steps<Reading> =>
    gainOf(component, old, before, { model, iterations });
  let gain = yield* tryFor(TRIAL.first);
  const isInDoubt = before.clearance < MIN_CLEARANCE &&
    gain.clearance + gain.locality > -CLEAR_LOSS;
  if (isSmall || isScattered || isInDoubt) gain = yield* tryFor(TRIAL.second);
  component.positions.set(start);

  const isBent = !isSmall && countPresent(anchors!.pins) > 2 * dimensions;
  const clearance = gain.clearance - (isBent ? MAX_GAIN.bent : 0);
  const both = clearance + gain.locality;
  const noise = Math.max(MAX_GAIN.clearance, -CROWD_NOISE * before.clearance);
  // The order round a ring can make most edges short, but only a cycle and its kin rest there.
  const hasGained = (clearance > noise && both > 0) || both > MAX_GAIN.both ||
    (isScattered ? gain.locality : isOnRing ? Math.abs(gain.locality) : 0) > SCATTERED.maxGain;
  if (!hasGained) return canKeep ? "finished" : "sketch";
  return (isScattered || isOnRing) && level.size > MAX_SORTED_SIZE ? "arbitrary" : "sketch";
}

/** Refines, off the record, and returns what the old vertices have gained since `before`. */
function* gainOf(
  component: Component,
  old: Float64Array,
  before: Reading,
  trial: Partial<Refinement>,
): Steps<Reading> {
  const { positions, run } = component;
  const { isRecording } = run;
  run.isRecording = false;
  run.enter("refine");
  const refinement = { ...finestRefinement(component), ...trial };
  yield* refineWithPins(component, component, refinement, pinsOf(component));
  run.isRecording = isRecording;
  const { clearance, locality } = yield* read(component, wherePresent(positions, old));
  return { clearance: clearance - before.clearance, locality: locality - before.locality };
}

function* read({ level, pool: { dimensions } }: Component, points: Float64Array): Steps<Reading> {
  const { size, offsets, neighbours } = level;
  const centre = centroid(points, dimensions);
  const variance = covariance(points, points, dimensions).reduce((sum, row, i) => sum + row[i], 0) *
    dimensions / countPresent(points);
  const wanted = Math.min(size, Math.max(SAMPLE.least, SAMPLE.pairs / size));
  let clearance = 0;
  let locality = 0;
  let count = 0;
  // These are logarithms of squares, hence the halving at the end.
  for (let i = 0; i < wanted; i++) {
    if (i % SAMPLE.betweenPauses === 0) yield;
    const vertex = Math.floor(i * size / wanted);
    let edges = 0;
    let degree = 0;
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      const squared = squaredDistance(points, dimensions, vertex, neighbours[arc]);
      if (!(squared > 0)) continue;
      edges += Math.log(squared);
      degree++;
    }
    if (degree === 0) continue;
    const offCentre = centre.reduce(
      (sum, x, axis) => sum + (points[vertex * dimensions + axis] - x) ** 2,
      0,
    );
    clearance += Math.log(squaredGap(points, dimensions, vertex)) - edges / degree;
    locality += Math.log((variance + offCentre) * size / (size - 1)) - edges / degree;
    count++;
  }
  return { clearance: clearance / count / 2, locality: locality / count / 2 };
}

function isRing(points: Float64Array, dimensions: number): boolean {
  const centre = centroid(points, dimensions);
  const squares = new Float64Array(points.length / dimensions);
  for (let i = 0; i < points.length; i++) {
    squares[Math.floor(i / dimensions)] += (points[i] - centre[i % dimensions]) ** 2;
  }
  const mean = squares.reduce((sum, square) => sum + square) / squares.length;
  return squares.every((square) => RING * square < mean);
}
