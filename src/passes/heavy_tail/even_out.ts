// The heavy tail with a stiff spring: a graph gets the same spacing all over, and cannot tear.
import { squaredDistance } from "../../base/geometry/points.ts";
import type { Steps } from "../../base/run.ts";
import { heavyTail, heedWeights, shareTies } from "../../forces/heavy_tail.ts";
import type { PlacedLevel } from "../../multilevel/hierarchy.ts";
import type { Budget } from "../../multilevel/schedule.ts";
import type { Outcome } from "../../solvers/solver.ts";
import { fill, scale } from "../../wasm/vectors.ts";
import type { Component } from "../pass.ts";
import { pinsOf, refineWithPins } from "../pins.ts";

/** From λ = 1/8 on, an edge's pull grows at every length. */
const SPRING = 0.3;
/** In the model's unit. The solver finds the ρ that holds it. */
const EDGE_LENGTH = 2.2;
/** Longer edges keep vertices better apart, but lock in more tangles, which a small graph does not have. */
const ROOMY = { maxSize: 400, edgeLength: 3.2 };
const SAMPLE_SIZE = 1000;

/** Evens out the finest level, and returns whether it converged. Pins that are held stay. */
export function* evenOut(component: Component, budget: Budget): Steps<boolean> {
  const { pool, level, merges, positions, iterationsLeft = Infinity } = component;
  const pins = component.canDeferPins ? undefined : pinsOf(component);
  const mark = pool.arena.mark;
  const weights = pool.arena.floats(level.weights.length);
  fill(pool, weights, 1);
  shareTies(pool, level, weights);
  heedWeights(pool, level, weights);
  yield;
  const { converged, iterations } = yield* evenOutLevel(
    component,
    { level: { ...level, weights }, merges, positions },
    { ...budget, iterations: Math.min(budget.iterations, iterationsLeft) },
    pins,
  );
  if (component.iterationsLeft !== undefined) component.iterationsLeft -= iterations;
  pool.arena.release(mark);
  return converged;
}

/** For a level whose weights are already the model's. Its positions may have any scale, and keep it. */
export function* evenOutLevel(
  component: Component,
  placed: PlacedLevel,
  budget: Budget,
  pins?: Float64Array,
): Steps<Outcome> {
  const length = placed.level.size <= ROOMY.maxSize ? ROOMY.edgeLength : EDGE_LENGTH;
  const factor = length / rootMeanSquareEdge(placed);
  if (!Number.isFinite(factor)) return { converged: false, iterations: 0 };
  scale(component.pool, placed.positions, factor);
  const outcome = yield* refineWithPins(
    component,
    placed,
    { ...budget, model: heavyTail(SPRING) },
    pins,
  );
  scale(component.pool, placed.positions, 1 / factor);
  return outcome;
}

/** From one edge of each vertex of a sample, since every vertex has the same weight in this model. */
export function rootMeanSquareEdge(
  { level: { size, offsets, neighbours }, positions }: PlacedLevel,
): number {
  const count = Math.min(size, SAMPLE_SIZE);
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const vertex = Math.floor(i * size / count);
    const arc = offsets[vertex] + i % (offsets[vertex + 1] - offsets[vertex]);
    sum += squaredDistance(positions, positions.length / size, vertex, neighbours[arc]);
  }
  return Math.sqrt(sum / count);
}
