// What is done to one component, in order.
import { onDemand } from "../base/on_demand.ts";
import type { Steps } from "../base/run.ts";
import { PAPER_MODEL } from "../forces/power_law.ts";
import { choosePowerLaw } from "../passes/choose_power_law.ts";
import { buildMerges, minimise, rescale, useUpCap } from "../passes/minimise.ts";
import { type Component, type Pass, planLater } from "../passes/pass.ts";
import { unfold } from "../passes/unfold.ts";
import { unfoldRim } from "../passes/unfold_rim.ts";
import { untwist } from "../passes/untwist/untwist.ts";
import { turnUpright } from "../passes/upright.ts";
import { chooseModel } from "./plan_model.ts";
import { forceModelOf, type Settings } from "./settings.ts";

export const steeringCode = onDemand(() => import("./plan_steering.ts"));
export const singleLevelCode = onDemand(() => import("./plan_single_level.ts"));

/** What a plan that is yet to be loaded counts for. */
const USUAL_COST = 100;

export function plan(component: Component, settings: Settings): Pass[] {
  const { anchors } = component;
  const passes = settings.solver !== "multilevel" ? [drawOnOneLevel(settings)] : [
    buildMerges,
    ...(anchors ? [steer(settings)] : drawFreely(settings)),
    rescale(forceModelOf(settings)),
  ];
  return anchors ? passes : [...passes, turnUpright];
}

/** The paper's model unfolds the graph, and the heavy tail may then sort out its neighbourhoods. */
export function drawFreely(settings: Settings): Pass[] {
  const { before, after } = chooseModel(settings);
  return [...before, ...unfoldAndMinimise(settings), ...after];
}

/** The points of an `old` drawing are held until the rest has unfolded around them. */
export function unfoldAndMinimise(settings: Settings, old?: Float64Array): Pass[] {
  const { init, seed } = settings;
  const model = forceModelOf(settings);
  return [
    unfold(init, seed, old),
    // A steep repulsion jams before the drawing has unfolded, so that is done with the paper's.
    minimise(PAPER_MODEL),
    untwist(seed),
    unfoldRim,
    model === PAPER_MODEL ? useUpCap : minimise(model),
    ...tryPowers(settings),
  ];
}

export function tryPowers({ repulsion }: Settings): Pass[] {
  return repulsion === "auto" ? [choosePowerLaw] : [];
}

/** Warm starts and pins. */
function steer(settings: Settings): Pass {
  return planLater(USUAL_COST, function* (component): Steps<Pass[]> {
    return yield* (yield* steeringCode()).planSteering(component, settings);
  });
}

/** The paper's own solvers or, given where each component starts, gravity on the whole graph. */
export function drawOnOneLevel(settings: Settings, componentStarts?: Uint32Array): Pass {
  return planLater(USUAL_COST, function* (component): Steps<Pass[]> {
    return (yield* singleLevelCode()).planSingleLevel(component, settings, componentStarts);
  });
}
