import type { Random } from "../base/random.ts";
import type { Run, Steps } from "../base/run.ts";
import type { Level } from "../forces/level.ts";
import { placeByAnnealing } from "./annealing.ts";
import { placeByBatchNewton } from "./batch_newton.ts";
import { placeByCoordinateNewton } from "./coordinate_newton.ts";
import { sitesFor } from "./sites.ts";

/** A way to make the first placement. */
export type Init = "cn" | "cn-batch" | "sa" | "random";

/** The paper's 2n·⌊n²/m⌋, which costs about as much as a few iterations with exact forces. */
export function paperSteps({ size, neighbours }: Level): number {
  return 2 * size * Math.floor(size * size / Math.max(neighbours.length / 2, size / 2));
}

/** The first placement, before any scaling. It ends early when time is up. */
export function* place(
  { random, run }: { random: Random; run: Run },
  { level, positions }: { level: Level; positions: Float64Array },
  init: Init,
  steps: number,
): Steps {
  for (let i = 0; i < positions.length; i++) positions[i] = random();
  if (init === "random") return;
  const newton = init === "cn" ? placeByCoordinateNewton : placeByBatchNewton;
  const placing = init === "sa"
    ? placeByAnnealing(level, steps, random, positions)
    : newton(level, sitesFor(level.size, positions.length / level.size), steps, random, positions);
  while (!run.isOutOfTime && !placing.next().done) yield;
}
