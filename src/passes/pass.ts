import type { Random } from "../base/random.ts";
import type { Run, Steps } from "../base/run.ts";
import type { ForceModel } from "../forces/model.ts";
import type { Merge } from "../multilevel/coarsen.ts";
import type { PlacedLevel } from "../multilevel/hierarchy.ts";
import type { Schedule } from "../multilevel/schedule.ts";
import type { Pool } from "../wasm/pool.ts";
import type { Anchors } from "./anchors.ts";

/** A connected component that is being drawn: its finest level, and what its passes hand on. */
export interface Component extends PlacedLevel {
  readonly pool: Pool;
  readonly run: Run;
  readonly random: Random;
  schedule: Schedule;
  /** Present if some vertex has a given position. */
  readonly anchors?: Anchors;
  /** Empty until `buildMerges` has run. */
  merges: readonly Merge[];
  /** The forces under which `positions` rest. */
  model: ForceModel;
  /** Whether it is drawn without its pins for now, to be fitted to them afterwards. */
  canDeferPins: boolean;
  /** Whether the coarse levels showed strips. */
  mayHaveTwists: boolean;
  /** Whether the heavy-tailed stage has run. */
  isHeavyTailed?: boolean;
  /** Whether it is a finished old drawing, which no pass may refine. */
  isKept?: boolean;
  /** Whether the last refinement of the finest level met its tolerance. */
  converged: boolean;
  /** What is left of the user's cap on iterations at the finest level, if there is one. */
  iterationsLeft?: number;
  /** Gives the vertices' present places, which a pass may keep elsewhere than in `positions`. */
  peek: () => Float64Array;
}

/** One step in the drawing of a component. */
export interface Pass {
  /** Its time beside that of other passes, for the progress bar and for sharing out a cap. */
  readonly cost: number;
  apply(component: Component): Steps | void;
}

/** Applies the passes in turn. Under a cap, each may spend its share of the iterations that are left. */
export function* applyPasses(component: Component, passes: readonly Pass[]): Steps {
  const total = totalCost(passes) || 1;
  let done = 0;
  for (const pass of passes) {
    const left = component.iterationsLeft ?? 0;
    const reserved = left - Math.ceil(left * pass.cost / (total - done || 1));
    if (reserved > 0) component.iterationsLeft! -= reserved;
    const steps = pass.apply(component);
    if (steps) yield* component.run.within(done / total, (done + pass.cost) / total, steps);
    if (reserved > 0) component.iterationsLeft! += reserved;
    done += pass.cost;
  }
}

/** A pass that stands for those that `plan` lists when its turn comes. */
export function planLater(
  cost: number,
  plan: (component: Component) => Steps<readonly Pass[]>,
): Pass {
  return {
    cost,
    *apply(component: Component): Steps {
      yield* applyPasses(component, yield* plan(component));
    },
  };
}

/** A pass that goes on with whichever of some plans `choose` names, once the drawing can tell. */
export function branch<Name extends string>(
  choose: (component: Component) => Steps<Name>,
  plans: Record<Name, readonly Pass[]>,
): Pass {
  const costs = Object.values<readonly Pass[]>(plans).map(totalCost);
  return planLater(costs.reduce((a, b) => a + b) / costs.length, function* (component) {
    return plans[yield* choose(component)];
  });
}

function totalCost(passes: readonly Pass[]): number {
  return passes.reduce((sum, { cost }) => sum + cost, 0);
}
