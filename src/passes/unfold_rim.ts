// The paper's model presses the outer rows of a large lattice so close that the solver's steps carry some
// past each other, at no cost in energy that it could see. Averaging puts them back in order.
import type { Steps } from "../base/run.ts";
import type { Level } from "../forces/level.ts";
import { isSheet } from "./kind.ts";
import type { Component, Pass } from "./pass.ts";
import { pinsOf } from "./pins.ts";

/** A smaller lattice's rim is not pressed hard enough to fold. */
const MIN_SIZE = 50_000;
/** Folds deepen with the lattice's width. The rim is this share of it, about three times the deepest. */
const RIM_SHARE = 0.025;
const OVER_RELAXATION = 1.6;

export const unfoldRim: Pass = {
  cost: 0,
  *apply(component: Component): Steps {
    const { pool, run, level, positions, iterationsLeft, canDeferPins } = component;
    if (level.size < MIN_SIZE || pool.dimensions > 2 || iterationsLeft !== undefined) return;
    if ((!canDeferPins && pinsOf(component)) || !isSheet(component)) return;
    const rows = Math.ceil(RIM_SHARE * Math.sqrt(level.size));
    const rim = findRim(level, rows);
    for (let sweep = 0; sweep < rows && !run.isOutOfTime; sweep++) {
      yield;
      average(level, rim, positions);
    }
  },
};

interface Rim {
  /** The vertices that may move: all of the outer rows but for the corners. */
  readonly vertices: Uint32Array;
  /** 1 for the outermost row, which has fewer edges than is usual. */
  readonly isOutermost: Uint8Array;
}

function findRim({ size, offsets, neighbours }: Level, rows: number): Rim {
  const usualDegree = Math.round(neighbours.length / size);
  const degreeOf = (vertex: number): number => offsets[vertex + 1] - offsets[vertex];
  const isReached = new Uint8Array(size);
  const reached: number[] = [];
  const reach = (vertex: number): void => {
    if (!isReached[vertex]) reached.push(vertex);
    isReached[vertex] = 1;
  };
  for (let vertex = 0; vertex < size; vertex++) if (degreeOf(vertex) < usualDegree) reach(vertex);
  const isOutermost = isReached.slice();
  for (let row = 1, next = 0; row < rows; row++) {
    for (const end = reached.length; next < end; next++) {
      const vertex = reached[next];
      for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) reach(neighbours[arc]);
    }
  }
  const vertices = reached.filter((vertex) => 2 * degreeOf(vertex) > usualDegree);
  return { vertices: Uint32Array.from(vertices).sort(), isOutermost };
}

/**
 * Moves each vertex, in turn, to the weighted mean of its neighbours and somewhat beyond. The outermost
 * row heeds only itself, and so keeps the outline.
 */
function average(
  { offsets, neighbours, weights }: Level,
  { vertices, isOutermost }: Rim,
  positions: Float64Array,
): void {
  for (let i = 0; i < vertices.length; i++) {
    const vertex = vertices[i];
    let x = 0;
    let y = 0;
    let weight = 0;
    let count = 0;
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      const neighbour = neighbours[arc];
      if (isOutermost[vertex] > isOutermost[neighbour]) continue;
      x += weights[arc] * positions[2 * neighbour];
      y += weights[arc] * positions[2 * neighbour + 1];
      weight += weights[arc];
      count++;
    }
    if (count < 2) continue;
    positions[2 * vertex] += OVER_RELAXATION * (x / weight - positions[2 * vertex]);
    positions[2 * vertex + 1] += OVER_RELAXATION * (y / weight - positions[2 * vertex + 1]);
  }
}
