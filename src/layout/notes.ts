import type { Adjacency } from "../graph/adjacency.ts";
import type { Components } from "../graph/components.ts";
import { type WeightRange, WIDEST_DECADES } from "../graph/weight_range.ts";
import type { Settings } from "./settings.ts";
import type { Anchors } from "../passes/anchors.ts";

/** Rough costs in seconds, enough to tell minutes from hours. */
const PER_PAIR_AND_ITERATION = { simd: 2e-9, plain: 2e-8 };
const PER_PLACEMENT_STEP = 1e-7;
const USUAL_ITERATIONS = 200;
const LONG_RUN = 600;

/** Tells the user, before the work starts, of anything that will not be as they may expect. */
export function giveNotes(
  settings: Settings,
  adjacency: Adjacency,
  components: Components,
  weights: WeightRange,
  anchors?: Anchors,
): void {
  const { onNote, solver, dimensions } = settings;
  if (!onNote) return;
  if (weights.isCompressed) {
    onNote(
      `the weights span over ${WIDEST_DECADES} decades, so their ratios are compressed to that; their order is kept`,
    );
  }
  const hasGravity = settings.components === "gravity" && components.count > 1;
  if (anchors?.edgeLength && (solver !== "multilevel" || dimensions > 3 || hasGravity)) {
    onNote(
      "the pins set the scale: only the multilevel solver, in 2D and 3D and without gravity, can hold an edge length between them",
    );
  }
  const seconds = Math.min(
    quadraticSeconds(settings, adjacency, components),
    settings.timeLimit ?? Infinity,
  );
  if (seconds > LONG_RUN) {
    const time = seconds < 5400
      ? `${Math.round(seconds / 60)} minutes`
      : `${Math.round(seconds / 3600)} hours`;
    onNote(
      `these settings take time in proportion to n², and may need ${time}; the default solver, in 2D or 3D, does not`,
    );
  }
}

/** The time of whatever grows as n²: exact forces, and the paper's first placements. */
function quadraticSeconds(
  settings: Settings,
  { size, neighbours }: Adjacency,
  { count, starts }: Components,
): number {
  const { solver, dimensions, theta, init, components, iterations = USUAL_ITERATIONS } = settings;
  let squares = 0;
  for (let i = 0; i < count; i++) squares += (starts[i + 1] - starts[i]) ** 2;
  if (components === "gravity") squares = size * size;
  const isExact = dimensions > 3 || (solver === "multilevel" ? theta === 0 : !theta);
  const perPair = isExact ? PER_PAIR_AND_ITERATION[dimensions > 3 ? "plain" : "simd"] : 0;
  const steps = solver === "multilevel" || init === "random"
    ? 0
    : 4 * squares * size / Math.max(size, neighbours.length);
  return squares / 2 * perPair * Math.min(iterations, USUAL_ITERATIONS) +
    steps * PER_PLACEMENT_STEP;
}
