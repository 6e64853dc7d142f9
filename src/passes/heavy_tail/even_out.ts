// The heavy tail with a stiff spring: a mesh gets the same spacing all over, and cannot tear.
import { squaredDistance } from "../../base/geometry/points.ts";
import type { Steps } from "../../base/run.ts";
import { heavyTail, heedWeights, shareTies } from "../../forces/heavy_tail.ts";
import type { Budget } from "../../multilevel/schedule.ts";
import { fill, scale } from "../../wasm/vectors.ts";
import type { Component } from "../pass.ts";
import { pinsOf, refineWithPins } from "../pins.ts";

/** From λ = 1/8 on, an edge's pull grows at every length. */
const SPRING = 0.2;
/** In the model's unit. The solver finds the ρ that holds it. */
const EDGE_LENGTH = 3;
const SAMPLE_SIZE = 1000;

/** Returns whether it converged. The drawing keeps its scale, and pins that are held their places. */
export function* evenOut(component: Component, budget: Budget): Steps<boolean> {
  const { pool, level, merges, positions } = component;
  const factor = EDGE_LENGTH / rootMeanSquareEdge(component);
  if (!Number.isFinite(factor)) return component.converged;
  const mark = pool.arena.mark;
  const weights = pool.arena.floats(level.weights.length);
  fill(pool, weights, 1);
  shareTies(pool, level, weights);
  heedWeights(pool, level, weights);
  const { converged, iterations } = yield* scaled(
    component,
    factor,
    refineWithPins(
      component,
      { level: { ...level, weights }, merges, positions },
      {
        ...budget,
        iterations: component.iterationsLeft ?? budget.iterations,
        model: heavyTail(SPRING),
      },
      component.canDeferPins ? undefined : pinsOf(component),
    ),
  );
  if (component.iterationsLeft !== undefined) component.iterationsLeft -= iterations;
  pool.arena.release(mark);
  return converged;
}

function* scaled<T>({ pool, positions }: Component, factor: number, task: Steps<T>): Steps<T> {
  scale(pool, positions, factor);
  const result = yield* task;
  scale(pool, positions, 1 / factor);
  return result;
}

/** From one edge of each vertex of a sample, since every vertex has the same weight in this model. */
function rootMeanSquareEdge(
  { level: { size, offsets, neighbours }, positions, pool }: Component,
): number {
  const count = Math.min(size, SAMPLE_SIZE);
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const vertex = Math.floor(i * size / count);
    const arc = offsets[vertex] + i % (offsets[vertex + 1] - offsets[vertex]);
    sum += squaredDistance(positions, pool.dimensions, vertex, neighbours[arc]);
  }
  return Math.sqrt(sum / count);
}
