// The paper's model presses the outer rows of a large lattice so close that the solver's steps carry some
// past each other, at no cost in energy that it could see. Averaging puts them back in order.
import { reorder } from "../base/geometry/points.ts";
import type { Steps } from "../base/run.ts";
import { type Level, renumberRows } from "../forces/level.ts";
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
    // The sweeps work on a copy, since the rim is scattered all over the level's memory.
    const rim = findRim(pool.arena, level, rows);
    const { order, movable, isOutermost } = rim;
    const { offsets, neighbours, weights } = renumberRows(pool, level, rim, 0, order.length);
    const points = pool.arena.doubles(2 * order.length);
    points.set(reorder(positions, order, 2));
    const graph = [offsets, neighbours, weights] as const;
    for (let sweep = 0; sweep < rows && !run.isOutOfTime; sweep++) {
      yield;
      pool.serialFor("relaxRim", movable.length, movable, isOutermost, ...graph, points);
    }
    pool.serialFor("scatterPoints", order.length, 2, order, points, positions);
    pool.arena.release(mark);
  },
};

/** The outer rows and the next, which holds them. Vertex order[i] of the level has the rank i here. */
interface Rim {
  readonly order: Uint32Array;
  readonly rank: Int32Array;
  /** All of the outer rows but for the corners. */
  readonly movable: Uint32Array;
  /** 1 for the outermost row, which has fewer edges than is usual. */
  readonly isOutermost: Uint8Array;
}

function findRim(arena: Arena, { size, offsets, neighbours }: Level, rows: number): Rim {
  const usualDegree = Math.round(neighbours.length / size);
  const degreeOf = (vertex: number): number => offsets[vertex + 1] - offsets[vertex];
  const rowOf = new Uint16Array(size);
  const reached: number[] = [];
  const reach = (vertex: number, row: number): void => {
    if (!rowOf[vertex]) reached.push(vertex);
    rowOf[vertex] ||= row;
  };
  for (let vertex = 0; vertex < size; vertex++) {
    if (degreeOf(vertex) < usualDegree) reach(vertex, 1);
  }
  for (let next = 0; next < reached.length && rowOf[reached[next]] <= rows; next++) {
    const vertex = reached[next];
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      reach(neighbours[arc], rowOf[vertex] + 1);
    }
  }

  const order = arena.ints(reached.length);
  const rank = arena.allocate(Int32Array, size);
  const movable = arena.ints(order.length);
  const isOutermost = arena.allocate(Uint8Array, order.length);
  let count = 0;
  order.set(Uint32Array.from(reached).sort());
  order.forEach((vertex, i) => {
    rank[vertex] = i;
    isOutermost[i] = Number(rowOf[vertex] === 1);
    if (rowOf[vertex] <= rows && 2 * degreeOf(vertex) > usualDegree) movable[count++] = i;
  });
  return { order, rank, movable: movable.subarray(0, count), isOutermost };
}
