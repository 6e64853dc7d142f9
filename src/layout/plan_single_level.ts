// The plans of the paper's own methods, and of gravity.
import { coversMost, oldDrawing } from "../passes/anchors.ts";
import { deferPins, moveOntoPins } from "../passes/steering/fit_pins.ts";
import { rescale } from "../passes/minimise.ts";
import type { Component, Pass } from "../passes/pass.ts";
import { pinsOf } from "../passes/pins.ts";
import { placeAll, shake, solveSingleLevel } from "../passes/single_level.ts";
import { warmStart } from "../passes/steering/warm_start.ts";
import { forceModelOf, type Settings } from "./settings.ts";

const METHODS = {
  /** FR cools on a schedule, so it needs a count. This is the paper's, from Figure 6. */
  fr: { solver: "fr", iterations: 200, theta: 0 },
  /** L-BFGS runs until it converges, but not for ever. */
  lbfgs: { solver: "lbfgs", iterations: 2000, theta: 0 },
  /** After the multilevel solver, gravity only has to settle the components, and may approximate. */
  multilevel: { solver: "lbfgs", iterations: 200, theta: 0.6 },
} as const;

/** With `componentStarts`, the "component" is the whole graph, held together by gravity. */
export function planSingleLevel(
  component: Component,
  settings: Settings,
  componentStarts?: Uint32Array,
): Pass[] {
  const { anchors } = component;
  const { init, dimensions } = settings;
  const usual = METHODS[settings.solver];
  const { iterations, theta = usual.theta } = settings;
  const model = forceModelOf(settings);
  const scale = rescale(model, theta);
  const method = { ...usual, model, theta, componentStarts };
  const solve = solveSingleLevel(method);

  const old = anchors && oldDrawing(anchors, dimensions);
  if (anchors && (settings.solver === "multilevel" || (old && coversMost(old)))) {
    return [warmStart, scale, solve];
  }
  const start = iterations === 0 ? [placeAll(init)] : [placeAll(init), shake];
  // As the paper's authors have it, the random and annealed starts are not scaled.
  const ownScale = init === "cn" || init === "cn-batch" ? [scale] : [];
  if (!pinsOf(component)) return [...start, ...(anchors ? [scale] : ownScale), solve];
  // The drawing takes its own shape first, so that it can be turned to fit the pins.
  return [
    deferPins,
    ...start,
    ...ownScale,
    solveSingleLevel(method, 1 / 2),
    moveOntoPins,
    scale,
    solve,
  ];
}
