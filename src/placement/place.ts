import type { Context } from "../layout/context.ts";
import type { Level } from "../forces/level.ts";
import type { Steps } from "../base/run.ts";
import { placeByAnnealing } from "./annealing.ts";
import { placeByBatchNewton } from "./batch_newton.ts";
import { placeByCoordinateNewton } from "./coordinate_newton.ts";
import { sitesFor } from "./sites.ts";

/** The paper's 2n·⌊n²/m⌋, which costs about as much as a few iterations with exact forces. */
export function paperSteps({ size, neighbours }: Level): number {
  return 2 * size * Math.floor(size * size / Math.max(neighbours.length / 2, size / 2));
}

/** The first placement that the settings name, before any scaling. It ends early when time is up. */
export function* place(
  { settings, random, run }: Context,
  level: Level,
  steps: number,
  positions: Float64Array,
): Steps {
  const { init, dimensions } = settings;
  for (let i = 0; i < positions.length; i++) positions[i] = random();
  if (init === "random") return;
  const newton = init === "cn" ? placeByCoordinateNewton : placeByBatchNewton;
  const placing = init === "sa"
    ? placeByAnnealing(level, steps, random, positions)
    : newton(level, sitesFor(level.size, dimensions), steps, random, positions);
  while (!run.isOutOfTime && !placing.next().done) yield;
}
