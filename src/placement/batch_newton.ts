import type { Level } from "../forces/level.ts";
import { type Random, randomPermutation } from "../base/random.ts";
import type { Steps } from "../base/run.ts";
import { START_TEMPERATURE } from "./coordinate_newton.ts";
import { NewtonStep } from "./newton_step.ts";
import type { Sites } from "./sites.ts";

/**
 * The paper's section 4.4: all vertices take their Newton step at once, and are then assigned to
 * lattice sites, one each. Newton steps only contract, so a least-squares assignment packs the
 * vertices into the innermost sites, and those are the ones that it is offered.
 */
export function* placeByBatchNewton(
  level: Level,
  sites: Sites,
  steps: number,
  random: Random,
  positions: Float64Array,
): Steps {
  const { size } = level;
  const dimensions = positions.length / size;
  const rounds = Math.ceil(steps / size);
  const newton = new NewtonStep(level, dimensions);
  const targets = new Float64Array(positions.length);
  const vertices = randomPermutation(random, size);
  const seats = Uint32Array.from(vertices.keys());
  for (let round = 0;; round++) {
    vertices.forEach((vertex, i) => sites.copyPoint(seats[i], positions, vertex));
    if (round === rounds) return;
    for (let vertex = 0; vertex < size; vertex++) {
      newton.aim(positions, vertex, START_TEMPERATURE * (1 - round / rounds), random);
      targets.set(newton.target, vertex * dimensions);
    }
    assignByHalving(
      { points: targets, order: vertices },
      { points: sites.points, order: seats },
      dimensions,
      round,
    );
    yield;
  }
}

/** Points, and a list of some of them. */
export interface PointList {
  readonly points: Float64Array;
  readonly order: Uint32Array;
}

/**
 * Reorders two lists of equal length so that their ith points are partners, in O(n·log² n) where the
 * Hungarian method takes O(n³): it halves both at their medians along one axis after another.
 */
export function assignByHalving(
  a: PointList,
  b: PointList,
  dimensions: number,
  firstAxis: number,
): void {
  const halve = (from: number, to: number, axis: number): void => {
    if (to - from < 2) return;
    for (const { points, order } of [a, b]) {
      order.subarray(from, to).sort((u, v) =>
        points[u * dimensions + axis] - points[v * dimensions + axis]
      );
    }
    const middle = (from + to) >> 1;
    halve(from, middle, (axis + 1) % dimensions);
    halve(middle, to, (axis + 1) % dimensions);
  };
  halve(0, a.order.length, firstAxis % dimensions);
}
