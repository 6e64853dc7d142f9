// Whether a start is a finished drawing. No energy can say, since another model may have made it. So a
// few iterations are tried on it: they make a sketch more readable, and a finished drawing no more so.
import { centroid, presentPoints, squaredDistance } from "../../base/geometry/points.ts";
import type { Steps } from "../../base/run.ts";
import type { ForceModel } from "../../forces/model.ts";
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
/** Below this locality, only a drawing of a very dense graph is finished, and then it can gain none. */
const SCATTERED = { locality: 0.55, maxGain: 0.02 };
/** Points lie on a ring if their mean squared radius is this share of the largest. */
const RING = 0.95;
/** Below this clearance edges are long, and a gain takes more iterations to show. */
const MIN_CLEARANCE = -1.2;
/** A small graph can always afford the long trial. */
const TRIAL = { short: 4, long: 16, maxSmallSize: 500 };
/** The finest level alone can sort out so many vertices. */
const MAX_SORTED_SIZE = 12;
/** A reading compares about so many pairs, and pauses after a tenth of them. */
const SAMPLE = { pairs: 3e6, least: 100 };

/** Judges the old vertices' places, and leaves the positions as they were. */
export function* judgeStart(component: Component, model: ForceModel): Steps<Verdict> {
  const { level, positions, anchors, pool: { dimensions }, run } = component;
  if (run.isOutOfTime) return "finished";
  const old = wholePoints(anchors!.given, dimensions);
  const vertices = presentPoints(old, dimensions);
  yield;
  const before = yield* read(component, old, vertices);
  const isScattered = before.locality < SCATTERED.locality;
  const isSmall = level.size <= TRIAL.maxSmallSize;

  const start = positions.slice();
  const pins = pinsOf(component);
  const hasLongEdges = before.clearance < MIN_CLEARANCE;
  const iterations = isSmall || isScattered || hasLongEdges ? TRIAL.long : TRIAL.short;
  const { isRecording } = run;
  run.isRecording = false;
  run.enter("refine");
  yield* refineWithPins(
    component,
    component,
    { ...finestRefinement(component), model, iterations },
    pins,
  );
  run.isRecording = isRecording;
  const after = yield* read(component, positions.map((x, i) => x + 0 * old[i]), vertices);
  positions.set(start);
  yield;

  const isBent = !isSmall && pins && countPresent(pins) > 2 * dimensions;
  const clearance = after.clearance - before.clearance - (isBent ? MAX_GAIN.bent : 0);
  const locality = after.locality - before.locality;
  // The order round a ring can make most edges short, but only a cycle and its kin rest there.
  const isOnRing = vertices.length === level.size && isRing(old, dimensions);
  const hasGained = clearance > MAX_GAIN.clearance || clearance + locality > MAX_GAIN.both ||
    (isScattered ? locality : isOnRing ? Math.abs(locality) : 0) > SCATTERED.maxGain;
  if (!hasGained && !isFlat(old, dimensions) && hasItsEdgeLength(component)) return "finished";
  const isArbitrary = hasGained && (isScattered || isOnRing);
  return isArbitrary && level.size > MAX_SORTED_SIZE ? "arbitrary" : "sketch";
}

function* read(
  { level: { offsets, neighbours }, pool: { dimensions } }: Component,
  points: Float64Array,
  vertices: readonly number[],
): Steps<Reading> {
  const wanted = Math.min(vertices.length, Math.max(SAMPLE.least, SAMPLE.pairs / vertices.length));
  let clearance = 0;
  let locality = 0;
  let count = 0;
  for (let i = 0, pairs = 0; i < wanted; i++) {
    const vertex = vertices[Math.floor(i * vertices.length / wanted)];
    let edges = 0;
    let degree = 0;
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      const squared = squaredDistance(points, dimensions, vertex, neighbours[arc]);
      if (!(squared > 0)) continue;
      edges += Math.log(squared);
      degree++;
    }
    if (degree === 0) continue;
    let nearest = Infinity;
    let sum = 0;
    for (let j = 0; j < vertices.length; j++) {
      const squared = squaredDistance(points, dimensions, vertex, vertices[j]);
      if (squared < nearest && squared > 0) nearest = squared;
      sum += squared;
    }
    clearance += Math.log(nearest) - edges / degree;
    locality += Math.log(sum / (vertices.length - 1)) - edges / degree;
    count += 2;
    if ((pairs += vertices.length) > SAMPLE.pairs / 10) {
      pairs = 0;
      yield;
    }
  }
  return { clearance: clearance / count, locality: locality / count };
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
