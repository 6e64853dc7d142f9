// The passes that every multilevel drawing has: merge, refine the finest level, set the scale.
import type { Steps } from "../base/run.ts";
import { createForces } from "../forces/create.ts";
import { scaleOptimally } from "../forces/forces.ts";
import type { ForceModel } from "../forces/model.ts";
import { optimalScale, PAPER_MODEL } from "../forces/power_law.ts";
import { tensionOf } from "../forces/tree_forces.ts";
import { coarsen } from "../multilevel/coarsen.ts";
import type { Refinement } from "../multilevel/refine.ts";
import { scale } from "../wasm/vectors.ts";
import type { Component, Pass } from "./pass.ts";
import { pinsOf, refineWithPins } from "./pins.ts";

export const buildMerges: Pass = {
  cost: 10,
  *apply(component: Component): Steps {
    const { pool, level, random, run } = component;
    run.enter("coarsen");
    component.merges = yield* coarsen(pool, level, random);
  },
};

/** Brings the finest level to rest under a model. */
export function minimise(model: ForceModel): Pass {
  return {
    cost: 50,
    *apply(component: Component): Steps {
      component.model = model;
      component.converged = yield* refineFinest(component);
    },
  };
}

/** The budget of one refinement of the finest level, under the component's own model. */
export function finestRefinement(
  { level, schedule, model, iterationsLeft }: Component,
): Refinement {
  const budget = schedule.budget(level);
  return { ...budget, model, iterations: iterationsLeft ?? budget.iterations };
}

/** Refines the finest level, with its pins unless they are deferred. Returns whether it converged. */
export function* refineFinest(component: Component, change?: Partial<Refinement>): Steps<boolean> {
  component.run.enter("refine");
  const pins = component.canDeferPins ? undefined : pinsOf(component);
  const refinement = { ...finestRefinement(component), ...change };
  refinement.iterations = Math.min(refinement.iterations, component.iterationsLeft ?? Infinity);
  const { converged, iterations } = yield* refineWithPins(component, component, refinement, pins);
  if (component.iterationsLeft !== undefined) component.iterationsLeft -= iterations;
  return converged;
}

/** Goes on refining with what the earlier passes have left of the user's cap. */
export const useUpCap: Pass = {
  cost: 0.01,
  *apply(component: Component): Steps {
    if (component.converged || !component.iterationsLeft) return;
    component.converged = yield* refineFinest(component);
  },
};

/** Sets the scale at which the drawing's energy is lowest. */
export function rescale(model: ForceModel, theta?: number): Pass {
  return {
    cost: 0,
    apply({ pool, level, positions, schedule }: Component): void {
      if (model === PAPER_MODEL && pool.dimensions <= 3) {
        // The paper's best scale needs no sum over pairs, and so no tree.
        const terms = { ...level, model, tension: tensionOf(pool, level, positions), repulsion: 0 };
        return scale(pool, positions, optimalScale(terms));
      }
      const accuracy = { theta: theta ?? schedule.budget(level).theta };
      scaleOptimally(createForces(pool, level, model, accuracy), positions);
    },
  };
}
