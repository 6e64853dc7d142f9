// What is done to a component that has given positions or pins.
import { extent } from "../base/geometry/points.ts";
import type { Steps } from "../base/run.ts";
import { coversMost, isOnlyPins, oldDrawing } from "../passes/anchors.ts";
import { minimise } from "../passes/minimise.ts";
import { branch, type Component, type Pass } from "../passes/pass.ts";
import { pinsOf } from "../passes/pins.ts";
import { holdEdgeLength, minimiseAtScale } from "../passes/steering/edge_length.ts";
import { bendOntoPins, canBend, deferPins } from "../passes/steering/fit_pins.ts";
import { judgeStart } from "../passes/steering/judge_start.ts";
import { absorbChanges, keep, refineAround } from "../passes/steering/keep.ts";
import { arrangeLayers } from "../passes/steering/layers.ts";
import { isWorthSketching, judgePins } from "../passes/steering/scattered_pins.ts";
import { isNearOldDrawing, warmStart } from "../passes/steering/warm_start.ts";
import { findTimeline } from "../passes/timeline.ts";
import { unfold } from "../passes/unfold.ts";
import { drawFreely, tryPowers, unfoldAndMinimise } from "./plan.ts";
import { chooseModel } from "./plan_model.ts";
import { forceModelOf, type Settings } from "./settings.ts";

export function* planSteering(component: Component, settings: Settings): Steps<Pass[]> {
  const anchors = component.anchors!;
  const { dimensions, init, seed, iterations } = settings;
  const old = oldDrawing(anchors, dimensions);
  yield;
  if (!old || !coversMost(old)) {
    const hasOld = old && !isOnlyPins(anchors);
    return hasOld ? drawHeld(component, settings, old) : drawAfresh(component, settings);
  }

  const isNear = isNearOldDrawing(component);
  yield;
  const refineSketch = isNear ? resume(component, settings) : drawHeld(component, settings, old);
  // A cap on iterations asks for that many, whatever the start.
  if (iterations !== undefined) return refineSketch;
  return [
    ...(isNear ? [absorbChanges] : [unfold(init, seed, old), refineAround(old)]),
    branch((start) => judgeStart(start, forceModelOf(settings)), {
      finished: [keep(wasHeavyTailed(settings))],
      sketch: refineSketch,
      arbitrary: drawAfresh(component, settings),
    }),
  ];
}

/** Draws freely and bends the result onto any pins. Where that would fold it, it holds them throughout. */
function drawAfresh(component: Component, settings: Settings): Pass[] {
  if (!pinsOf(component)) return drawFreely(settings);
  const held = drawHeld(component, settings);
  if (!canBend(component)) return held;
  const bent = [
    deferPins,
    ...drawFreely(settings),
    branch(bendOntoPins, { bent: [], misfit: held }),
  ];
  if (!isWorthSketching(component)) return bent;
  return [branch((free) => judgePins(free, settings.seed), { shapely: bent, scattered: held })];
}

/** Holds the pins throughout, and an old drawing until the rest has unfolded around it. */
function drawHeld(component: Component, settings: Settings, old?: Float64Array): Pass[] {
  return [
    ...unfoldAndMinimise(settings, old),
    ...heedPins(component, settings),
    ...chooseModel(settings).after,
  ];
}

/** Refines the finest level. The drawing is scaled back to its size afterwards, unless pins rule that out. */
function resume(component: Component, settings: Settings): Pass[] {
  const model = forceModelOf(settings);
  return [
    warmStart,
    hasFixedScale(component) ? minimiseAtScale(model) : minimise(model),
    ...tryPowers(settings),
    ...heedPins(component, settings),
    ...chooseModel(settings).after,
  ];
}

/** What pins leave to do: to tidy their layers, or to set an edge length that scaling cannot. */
function heedPins(component: Component, { dimensions, iterations }: Settings): Pass[] {
  const { pins, edgeLength } = component.anchors!;
  if (iterations !== 0 && findTimeline(pins, dimensions)) return [arrangeLayers];
  return edgeLength && hasFixedScale(component) ? [holdEdgeLength(edgeLength)] : [];
}

function hasFixedScale(component: Component): boolean {
  const { dimensions } = component.pool;
  const pins = pinsOf(component);
  return pins !== undefined && extent(pins, dimensions) > 0 && dimensions <= 3;
}

/** The model of an old drawing is the one that it names, or else the one that was asked for. */
function wasHeavyTailed({ positions, model }: Settings): boolean {
  return ((positions as { model?: unknown } | undefined)?.model ?? model) === "heavy-tail";
}
