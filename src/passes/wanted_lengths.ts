// Brings each edge to the length that its weight stands for. The scale stays as it is found.
import { squaredDistance } from "../base/geometry/points.ts";
import type { Steps } from "../base/run.ts";
import { sumOfCubedLengths } from "../forces/exact.ts";
import { PAPER_MODEL } from "../forces/power_law.ts";
import { struts } from "../forces/struts.ts";
import { lengthOf, usualWeight } from "../graph/constraints/lengths.ts";
import { finestRefinement, refineFinest } from "./minimise.ts";
import type { Component, Pass } from "./pass.ts";
import { lowerStress } from "./stress.ts";

/** The share of the repulsion that is left in each round. */
const FADING = [0.2, 0.02, 0.002, 0.0002];
/** Sweeps go on until they have visited this many arcs, but their number stays in this range. */
const SWEEPS = { arcs: 2e6, least: 8, most: 500 };
/** A sweep that moves no vertex by more than this share of its edges is the last. */
const TOLERANCE = 1e-4;
/** A vertex's room, as a share of its shortest edge. */
const ROOM = 0.06;
const VERTICES_BETWEEN_PAUSES = 16_384;

/** Gives the whole the shape that the lengths of its paths ask for. It would move a pin. */
export const followPaths: Pass = {
  cost: 20,
  *apply(component: Component): Steps {
    yield* lowerStress(component, yield* wantedLengths(component));
  },
};

/**
 * Turns the edges into springs of their wanted lengths while the repulsion fades, which keeps the drawing
 * unfolded wherever the lengths leave it free. It needs the merges, and 2D or 3D.
 */
export const fadeRepulsion: Pass = {
  cost: 60,
  *apply(component: Component): Steps {
    const { level, positions, pool: { dimensions }, run } = component;
    const extraForces = [struts(level, yield* wantedLengths(component))];
    const balanced = sumOfCubedLengths(level, positions, dimensions) / level.k / level.pairCount;
    const { tolerance, iterations } = finestRefinement(component);
    for (const [round, share] of FADING.entries()) {
      const steps = refineFinest(component, {
        model: PAPER_MODEL,
        extraForces,
        strength: share * balanced,
        tolerance: share * tolerance,
        iterations: Math.ceil(iterations / 3),
      });
      yield* run.within(round / FADING.length, (round + 1) / FADING.length, steps);
    }
  },
};

/** Lowers Σ (d/L − 1)² over the edges by majorization, one vertex at a time. */
export const settleLengths: Pass = {
  cost: 0.01,
  *apply(component: Component): Steps {
    const { level: { size, neighbours }, run } = component;
    const lengths = yield* wantedLengths(component);
    const sweeps = Math.min(Math.max(SWEEPS.arcs / neighbours.length, SWEEPS.least), SWEEPS.most);
    for (let sweep = 0, move = 1; sweep < sweeps && move > TOLERANCE && !run.isOutOfTime; sweep++) {
      move = 0;
      for (let from = 0; from < size; from += VERTICES_BETWEEN_PAUSES) {
        const to = Math.min(size, from + VERTICES_BETWEEN_PAUSES);
        move = Math.max(move, majorize(component, lengths, from, to));
        yield;
      }
    }
  },
};

/** The radius of the disc that each vertex should have to itself. Twins would otherwise share a point. */
export function* roomOfVertices(component: Component): Steps<Float64Array> {
  const { size, offsets } = component.level;
  const lengths = yield* wantedLengths(component);
  const radii = new Float64Array(size);
  for (let vertex = 0; vertex < size; vertex++) {
    let shortest = lengths[offsets[vertex]] ?? 0;
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      shortest = Math.min(shortest, lengths[arc]);
    }
    radii[vertex] = ROOM * shortest || 0;
  }
  return radii;
}

/** x ← x + Σ (L/d − 1)·(x − y)/L² ÷ Σ 1/L². Returns the largest move, in lengths of the vertex's edges. */
function majorize(
  { level: { offsets, neighbours }, positions, anchors, pool: { dimensions } }: Component,
  lengths: Float64Array,
  from: number,
  to: number,
): number {
  const shift = new Float64Array(dimensions);
  let largest = 0;
  for (let vertex = from; vertex < to; vertex++) {
    const at = vertex * dimensions;
    let stiffness = 0;
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      const other = neighbours[arc];
      const distance = Math.sqrt(squaredDistance(positions, dimensions, vertex, other));
      const weight = 1 / (lengths[arc] * lengths[arc]);
      const rate = distance > 0 ? weight * (lengths[arc] / distance - 1) : 0;
      stiffness += weight;
      for (let axis = 0; axis < dimensions; axis++) {
        shift[axis] += rate * (positions[at + axis] - positions[other * dimensions + axis]);
      }
    }
    for (let axis = 0; axis < dimensions; shift[axis++] = 0) {
      if (!(stiffness > 0) || Number.isFinite(anchors?.pins[at + axis])) continue;
      positions[at + axis] += shift[axis] / stiffness;
      largest = Math.max(largest, Math.abs(shift[axis]) / Math.sqrt(stiffness));
    }
  }
  return largest;
}

/** For each arc, at the scale that was asked for, or else at the one that the drawing has. */
function* wantedLengths(
  { level, positions, anchors, pool: { dimensions } }: Component,
): Steps<Float64Array> {
  const { size, offsets, neighbours, weights } = level;
  const lengths = new Float64Array(weights.length);
  let drawn = 0;
  let wanted = 0;
  for (let vertex = 0; vertex < size; vertex++) {
    if (vertex % VERTICES_BETWEEN_PAUSES === 0) yield;
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      drawn += Math.sqrt(squaredDistance(positions, dimensions, vertex, neighbours[arc]));
      wanted += lengths[arc] = lengthOf(weights[arc]);
    }
  }
  const scale = anchors?.edgeLength
    ? anchors.edgeLength / lengthOf(usualWeight(level))
    : drawn / wanted;
  for (let arc = 0; arc < lengths.length; arc++) lengths[arc] *= scale;
  return lengths;
}
