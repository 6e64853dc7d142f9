// The paper's model presses the outer rows of a large lattice so close that the solver's steps carry some
// past each other, at no cost in energy that it could see. Averaging puts them back in order.
import type { Steps } from "../base/run.ts";
import type { Level } from "../forces/level.ts";
import type { Arena } from "../wasm/arena.ts";
import { isSheet } from "./kind.ts";
import type { Component, Pass } from "./pass.ts";
import { pinsOf } from "./pins.ts";

/** A smaller lattice's rim is not pressed hard enough to fold. */
const MIN_SIZE = 50_000;
/** Folds deepen with the lattice's width. The rim is this share of it, about three times the deepest. */
const RIM_SHARE = 0.025;

export const unfoldRim: Pass = {
  cost: 0,
  *apply(component: Component): Steps {
    const { pool, run, level, positions, iterationsLeft, canDeferPins } = component;
    if (level.size < MIN_SIZE || pool.dimensions > 2 || iterationsLeft !== undefined) return;
    if ((!canDeferPins && pinsOf(component)) || !isSheet(component)) return;
    const rows = Math.ceil(RIM_SHARE * Math.sqrt(level.size));
    const mark = pool.arena.mark;
    const { vertices, isOutermost } = findRim(pool.arena, level, rows);
    const graph = [level.offsets, level.neighbours, level.weights] as const;
    for (let sweep = 0; sweep < rows && !run.isOutOfTime; sweep++) {
      yield;
      pool.serialFor("relaxRim", vertices.length, vertices, isOutermost, ...graph, positions);
    }
    pool.arena.release(mark);
  },
};

interface Rim {
  /** The vertices that may move: all of the outer rows but for the corners. */
  readonly vertices: Uint32Array;
  /** 1 for the outermost row, which has fewer edges than is usual. */
  readonly isOutermost: Uint8Array;
}

function findRim(arena: Arena, { size, offsets, neighbours }: Level, rows: number): Rim {
  const usualDegree = Math.round(neighbours.length / size);
  const degreeOf = (vertex: number): number => offsets[vertex + 1] - offsets[vertex];
  const isReached = new Uint8Array(size);
  const reached: number[] = [];
  const reach = (vertex: number): void => {
    if (!isReached[vertex]) reached.push(vertex);
    isReached[vertex] = 1;
  };
  for (let vertex = 0; vertex < size; vertex++) if (degreeOf(vertex) < usualDegree) reach(vertex);
  const isOutermost = arena.allocate(Uint8Array, size);
  isOutermost.set(isReached);
  for (let row = 1, next = 0; row < rows; row++) {
    for (const end = reached.length; next < end; next++) {
      const vertex = reached[next];
      for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) reach(neighbours[arc]);
    }
  }
  const vertices = arena.ints(reached.length);
  let count = 0;
  for (let vertex = 0; vertex < size; vertex++) {
    if (isReached[vertex] && 2 * degreeOf(vertex) > usualDegree) vertices[count++] = vertex;
  }
  return { vertices: vertices.subarray(0, count), isOutermost };
}
