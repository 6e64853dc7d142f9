// What is done to one component, in order.
import { extent } from "../base/geometry/points.ts";
import { type ForceModel, PAPER_MODEL } from "../forces/power_law.ts";
import { choosePowerLaw } from "../passes/choose_power_law.ts";
import { holdEdgeLength, minimiseAtScale } from "../passes/edge_length.ts";
import { fitPins } from "../passes/fit_pins.ts";
import { buildMerges, minimise, rescale, turnUpright, useUpCap } from "../passes/minimise.ts";
import type { Component, Pass } from "../passes/pass.ts";
import { pinsOf } from "../passes/pins.ts";
import { unfold } from "../passes/unfold.ts";
import { untwist } from "../passes/untwist/untwist.ts";
import { isWarm, warmStart } from "../passes/warm_start.ts";
import { chooseModel } from "./plan_model.ts";
import { planSingleLevel } from "./plan_single_level.ts";
import { forceModelOf, type Settings } from "./settings.ts";

export function plan(component: Component, settings: Settings): Pass[] {
  const passes = (settings.solver === "multilevel" ? planMultilevel : planSingleLevel)(
    component,
    settings,
  );
  return component.anchors ? passes : [...passes, turnUpright];
}

function planMultilevel(component: Component, settings: Settings): Pass[] {
  const model = forceModelOf(settings);
  const start = isWarm(component)
    ? resume(component, model)
    : drawAfresh(component, settings, model);
  return [
    buildMerges,
    ...start,
    ...(settings.repulsion === "auto" ? [choosePowerLaw] : []),
    ...keepEdgeLength(component),
    rescale(model),
  ];
}

function drawAfresh(component: Component, settings: Settings, model: ForceModel): Pass[] {
  const { init, seed } = settings;
  const { before, after } = chooseModel(settings);
  return [
    ...before,
    unfold(init, seed),
    // A steep repulsion jams before the drawing has unfolded, so that is done with the paper's.
    minimise(PAPER_MODEL),
    untwist(seed),
    ...after,
    ...(pinsOf(component) ? [fitPins] : []),
    ...(settings.model !== "fr" ? [] : [model === PAPER_MODEL ? useUpCap : minimise(model)]),
  ];
}

/** An old drawing is scaled back to its size afterwards, unless pins rule that out. */
function resume(component: Component, model: ForceModel): Pass[] {
  return [warmStart, hasFixedScale(component) ? minimiseAtScale(model) : minimise(model)];
}

function keepEdgeLength(component: Component): Pass[] {
  const length = component.anchors?.edgeLength;
  return length && hasFixedScale(component) ? [holdEdgeLength(length)] : [];
}

function hasFixedScale(component: Component): boolean {
  const { dimensions } = component.pool;
  const pins = pinsOf(component);
  return pins !== undefined && extent(pins, dimensions) > 0 && dimensions <= 3;
}
