// Stochastic gradient descent on the stress, after Zheng, Pawar and Goodman, with pivots for large graphs.
// It starts afresh, and so leaves the folds and twists in which springs alone would stay.
import { squaredDistance } from "../base/geometry/points.ts";
import type { Steps } from "../base/run.ts";
import { shortestPaths } from "../graph/shortest_paths.ts";
import type { Component } from "./pass.ts";

/** There are as many pivots as make this many visits to a vertex or an arc, within this range. */
const PIVOTS = { visits: 3e6, least: 12, most: 64 };
const EPOCHS = 16;
/** The first step, as a share of the squared diameter. A longer one would undo the start. */
const FIRST_STEP = 0.1;
/** Each epoch's step is this share of the last one's. */
const COOLING = 0.6;
/** An axis that explains less than this share of a distance is rounding noise. */
const MIN_SPAN = 1e-3;
/** The share of the old drawing that stays, to part vertices that have the same distances to all pivots. */
const OLD_SHARE = 0.02;

interface Pivot {
  readonly vertex: number;
  readonly distances: Float64Array;
}

/** Moves each vertex to the distances from some pivots that the shortest paths give. */
export function* lowerStress(component: Component, lengths: Float64Array): Steps {
  const { level, positions, random, run, pool: { dimensions } } = component;
  const { size } = level;
  const affordable = Math.max(PIVOTS.visits / (size + lengths.length), PIVOTS.least);
  const pivots: Pivot[] = [];
  const nearest = new Float64Array(size).fill(Infinity);
  // Each pivot is the vertex farthest from those before it.
  for (let next = 0; pivots.length < Math.min(size, affordable, PIVOTS.most);) {
    if (run.isOutOfTime) return;
    const distances = shortestPaths(level, lengths, next);
    pivots.push({ vertex: next, distances });
    for (let vertex = 0; vertex < size; vertex++) {
      nearest[vertex] = Math.min(nearest[vertex], distances[vertex]);
    }
    for (let vertex = 0; vertex < size; vertex++) {
      if (nearest[vertex] > nearest[next]) next = vertex;
    }
    yield;
  }

  const old = positions.slice();
  yield* project(positions, dimensions, pivots);
  const diameter = pivots[1].distances.reduce((a, b) => Math.max(a, b));
  for (
    let epoch = 0, step = FIRST_STEP * diameter * diameter;
    epoch < EPOCHS;
    epoch++, step *= COOLING
  ) {
    for (let left = pivots.length; left > 0; left--) {
      const [pivot] = pivots.splice(Math.floor(random() * left), 1);
      pivots.push(pivot);
      approach(positions, dimensions, pivot.vertex, pivot.distances, step);
      yield;
    }
    if (run.isOutOfTime) return positions.set(old);
  }
  old.forEach((x, i) => positions[i] += OLD_SHARE * (x - positions[i]));
}

/**
 * FastMap: each axis runs between the two pivots whose distance the earlier axes explain least. It is exact
 * for distances that were measured on a map.
 */
function* project(positions: Float64Array, dimensions: number, pivots: readonly Pivot[]): Steps {
  const unexplained = ({ vertex, distances }: Pivot, other: number): number =>
    distances[other] * distances[other] - squaredDistance(positions, dimensions, vertex, other);
  const farthest = (from: Pivot): Pivot =>
    pivots.reduce((a, b) => unexplained(from, b.vertex) > unexplained(from, a.vertex) ? b : a);
  positions.fill(0);
  for (let axis = 0; axis < dimensions; axis++) {
    const [start, end] = pivots.map((pivot) => [pivot, farthest(pivot)]).reduce((a, b) =>
      unexplained(b[0], b[1].vertex) > unexplained(a[0], a[1].vertex) ? b : a
    );
    const span = Math.sqrt(unexplained(start, end.vertex));
    if (!(span > MIN_SPAN * start.distances[end.vertex])) return;
    yield;
    // The two pivots' own coordinates must stay 0 until all are found.
    const along = new Float64Array(start.distances.length);
    for (let vertex = 0; vertex < along.length; vertex++) {
      along[vertex] = (unexplained(start, vertex) - unexplained(end, vertex)) / (2 * span);
    }
    along.forEach((x, vertex) => positions[vertex * dimensions + axis] = x);
  }
}

/** Moves each vertex the share min(1, step/D²) of the way to its distance D from the pivot. */
function approach(
  positions: Float64Array,
  dimensions: number,
  pivot: number,
  distances: Float64Array,
  step: number,
): void {
  for (let vertex = 0; vertex < distances.length; vertex++) {
    const wanted = distances[vertex];
    const distance = Math.sqrt(squaredDistance(positions, dimensions, vertex, pivot));
    if (distance === 0) continue;
    const rate = Math.min(1, step / (wanted * wanted)) * (wanted / distance - 1);
    for (let axis = 0, at = vertex * dimensions; axis < dimensions; axis++, at++) {
      positions[at] += rate * (positions[at] - positions[pivot * dimensions + axis]);
    }
  }
}
