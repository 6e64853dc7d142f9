// The last stage, which sorts out the neighbourhoods of a drawing that the paper's model has unfolded.
import type { Steps } from "../../base/run.ts";
import { workOf } from "../../forces/level.ts";
import { sketchy } from "../../multilevel/schedule.ts";
import { refineFinest } from "../minimise.ts";
import type { Component, Pass } from "../pass.ts";
import { pinsOf } from "../pins.ts";
import { evenOut } from "./even_out.ts";
import { gather, type Gathering } from "./gather.ts";
import { isPlain, type Kind, kindOf } from "./kind.ts";

/** The passes that go before and after those of the paper's model. */
export interface LastStage {
  readonly before: readonly Pass[];
  readonly after: readonly Pass[];
}

/** Found by a search on several graphs of each kind, and checked on others. */
const GATHERINGS: Record<Exclude<Kind, "mesh">, Gathering> = {
  network: {
    repulsion: 0.036,
    spring: 0.0015,
    tau: 0.9,
    spacing: 0.85,
    evenness: 0.8,
    contactDistance: 0.63,
    momentum: 0.7,
    gain: 1.8,
    caps: [10, 10],
  },
  branching: {
    repulsion: 0.11,
    spring: 0.0032,
    tau: 0.25,
    spacing: 1.05,
    evenness: 0.2,
    contactDistance: 1.3,
    momentum: 0.8,
    gain: 2.3,
    caps: [8, 1],
  },
  roads: {
    repulsion: 0.6,
    spring: 0.02,
    tau: 0,
    spacing: 2,
    evenness: 0,
    contactDistance: 2,
    momentum: 0.82,
    gain: 1.7,
    caps: [5, 1],
  },
};

/** For a large graph at normal effort. */
const GATHERING_STEPS = 22;
const EVENING = { iterations: 10, tolerance: 2e-3 };
const THETA = 0.9;
/** With less work than this an iteration takes moments, and a graph gets more of them. */
const CHEAP_WORK = 12_000;
const MAX_EXTRA_CARE = 4;
/** From this size on, the first stage is only sketched. */
const MIN_SKETCHED_SIZE = 5000;

/**
 * Adds the heavy-tailed stage, with `effort` times the usual work. Unless it `isForced`, it leaves alone
 * what the paper's model draws best, and what pins have shaped.
 */
export function heavyTailStage(effort: number, isForced: boolean): LastStage {
  let fullSchedule: Component["schedule"] | undefined;
  const isWanted = (component: Component): boolean => isForced || !isPlain(component);
  const sketch: Pass = {
    cost: 0,
    apply(component: Component): void {
      if (component.level.size < MIN_SKETCHED_SIZE || effort > 1 || !isWanted(component)) return;
      fullSchedule = component.schedule;
      component.schedule = sketchy(fullSchedule, component.level);
    },
  };
  const finish: Pass = {
    cost: 80,
    *apply(component: Component): Steps {
      component.schedule = fullSchedule ?? component.schedule;
      const isHeld = !component.canDeferPins && pinsOf(component) !== undefined;
      if (component.run.isOutOfTime || component.iterationsLeft === 0) component.converged = false;
      else if ((fullSchedule || isWanted(component)) && (isForced || !isHeld)) {
        component.converged = yield* applyHeavyTail(
          component,
          isHeld ? "mesh" : kindOf(component),
          effort,
        );
      } else if (fullSchedule) component.converged = yield* refineFinest(component);
    },
  };
  return { before: [sketch], after: [finish] };
}

/** Returns whether it converged. */
function applyHeavyTail(component: Component, kind: Kind, effort: number): Steps<boolean> {
  const extraCare = component.schedule.isMinor
    ? 1
    : Math.sqrt(CHEAP_WORK / workOf(component.level));
  const care = effort * Math.min(Math.max(1, extraCare), MAX_EXTRA_CARE);
  component.run.enter("heavy-tail");
  component.isHeavyTailed = true;
  if (kind !== "mesh") {
    return gather(component, GATHERINGS[kind], {
      steps: Math.ceil(GATHERING_STEPS * care),
      theta: THETA,
    });
  }
  return evenOut(component, {
    theta: THETA / Math.min(Math.max(1, care), 1.5),
    tolerance: (EVENING.tolerance) / (care * care) / (care * care),
    iterations: Math.ceil((EVENING.iterations) * care * care),
  });
}
