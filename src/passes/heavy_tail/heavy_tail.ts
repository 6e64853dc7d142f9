// The last stage, which sorts out the neighbourhoods of a drawing that the paper's model has unfolded.
import type { Steps } from "../../base/run.ts";
import { workOf } from "../../forces/level.ts";
import { powerLaw } from "../../forces/power_law.ts";
import { type Sketch, sketchy } from "../../multilevel/schedule.ts";
import { refineFinest } from "../minimise.ts";
import type { Component, Pass } from "../pass.ts";
import { pinsOf } from "../pins.ts";
import { evenOut } from "./even_out.ts";
import { CHEAP_WORK, isLattice, isPlain, isStrip, type Kind, kindOf } from "../kind.ts";
import { eveningBudget, RECIPES } from "./recipes.ts";

/** The passes that go before and after those of the paper's model. */
export interface LastStage {
  readonly before: readonly Pass[];
  readonly after: readonly Pass[];
}

const MAX_EXTRA_CARE = 4;
/** From this size on, the first stage is only sketched. */
const MIN_SKETCHED_SIZE = 5000;
/** Once a flat graph has unfolded, this brings it nearer to the shape that the heavy tail gives it. */
const STEEP_MODEL = powerLaw(2);
/** All recipes but a mesh's start again from a coarse level, so the finer ones would be wasted. */
const MAX_REDONE_SIZE = 4000;
const SKETCHES: Record<Kind, Sketch> = {
  mesh: { model: STEEP_MODEL, maxSize: Infinity },
  roads: { model: STEEP_MODEL, maxSize: MAX_REDONE_SIZE },
  branching: { model: STEEP_MODEL, maxSize: MAX_REDONE_SIZE },
  network: { maxSize: MAX_REDONE_SIZE },
};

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
      if (component.level.size < MIN_SKETCHED_SIZE || effort > 1) return;
      if (!isWanted(component) || isStrip(component)) return;
      const kind = kindOf(component);
      // Short-range forces hardly resist shear, and the skew of a sketch shows in a lattice or a solid.
      if (kind === "mesh" && (component.pool.dimensions === 3 || isLattice(component.level))) {
        return;
      }
      fullSchedule = component.schedule;
      component.schedule = sketchy(
        fullSchedule,
        component.level,
        SKETCHES[kind],
      );
    },
  };
  const finish: Pass = {
    cost: 80,
    *apply(component: Component): Steps {
      const isHeld = !component.canDeferPins && pinsOf(component) !== undefined;
      if (component.run.isOutOfTime || component.iterationsLeft === 0) component.converged = false;
      else if ((fullSchedule || isWanted(component)) && (isForced || !isHeld)) {
        component.converged = yield* applyHeavyTail(component, isHeld, effort);
      } else if (fullSchedule) {
        component.schedule = fullSchedule;
        component.converged = yield* refineFinest(component);
      }
      component.schedule = fullSchedule ?? component.schedule;
    },
  };
  return { before: [sketch], after: [finish] };
}

/** Returns whether it converged. Only evening out can hold pins. */
function applyHeavyTail(component: Component, isHeld: boolean, effort: number): Steps<boolean> {
  const { level, run, schedule } = component;
  const extraCare = schedule.isMinor ? 1 : Math.sqrt(CHEAP_WORK / workOf(level));
  const care = effort * Math.min(Math.max(1, extraCare), MAX_EXTRA_CARE);
  run.enter("heavy-tail");
  component.isHeavyTailed = true;
  return isHeld
    ? evenOut(component, eveningBudget(care))
    : RECIPES[kindOf(component)](component, care);
}
