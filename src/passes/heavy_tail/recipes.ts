// What the heavy-tailed stage does to each kind of graph. Lengths are in the model's unit. The numbers
// were found by a search on several graphs of each kind, and checked on others.
import type { Steps } from "../../base/run.ts";
import { smooth } from "../../multilevel/prolong.ts";
import type { Budget } from "../../multilevel/schedule.ts";
import { estimatePreservation } from "../../metrics/neighbourhoods.ts";
import { scale } from "../../wasm/vectors.ts";
import type { Component } from "../pass.ts";
import { improveCoarseLevels } from "./coarse.ts";
import { evenOut, evenOutLevel, rootMeanSquareEdge } from "./even_out.ts";
import { gather, gatherCoarse, type Gathering } from "./gather.ts";
import type { Kind } from "../kind.ts";
import { evenOutRadii, evenSpacing, reinInStrays } from "./spread.ts";

/** Takes a drawing of the paper's model, and `care` times the work of a large graph. Returns whether it converged. */
export type Recipe = (component: Component, care: number) => Steps<boolean>;

const NETWORK: Gathering = {
  repulsion: 0.036,
  spring: 0.0015,
  tau: 0.9,
  contactDistance: 0.63,
  momentum: 0.7,
  gain: 1.8,
  caps: [10, 10],
};
const BRANCHING: Gathering = {
  repulsion: 0.11,
  spring: 0.0032,
  tau: 0.25,
  contactDistance: 1.3,
  momentum: 0.8,
  gain: 2.3,
  caps: [8, 1],
};
/** Its weak spring lets the layers of a closed surface slip through each other. */
const LAYERS: Gathering = {
  repulsion: 0.6,
  spring: 0.02,
  tau: 0,
  contactDistance: 2,
  momentum: 0.82,
  gain: 1.7,
  caps: [5, 1],
};
const ROADS: Gathering = { ...LAYERS, repulsion: 2, spring: 0.15, momentum: 0.72 };

const NETWORK_START = { evenness: 0.8, spacing: 0.85 };
const STEPS = { network: 20, branching: 20, layers: 16, roads: 12 };
const EVENING = { iterations: 8, tolerance: 2e-3, theta: 0.9 };
const ROAD_SMOOTHING_SWEEPS = 3;
const MAX_COARSE_CARE = 3;
/** The typical edge at the start of gathering, in contact distances. */
const START_EDGE = 1.25;
/** Gathering must keep this much more of the neighbourhoods to be worth its uneven edges. */
const MIN_GAIN = 0.05;
const JUDGED_VERTICES = 400;

export const RECIPES: Record<Kind, Recipe> = {
  *network(component, care) {
    const { pool, run, positions } = component;
    evenOutRadii(pool, component, NETWORK_START.evenness);
    scale(pool, positions, NETWORK_START.spacing / evenSpacing(component));
    yield* run.within(
      0,
      0.25,
      improveCoarseLevels(
        component,
        component,
        (coarse) => gatherCoarse(component, coarse, NETWORK),
      ),
    );
    reinInStrays(pool, component);
    return yield* run.within(0.25, 1, gather(component, NETWORK, Math.ceil(care * STEPS.network)));
  },

  *branching(component, care) {
    yield* component.run.within(0, 0.35, shortenStems(component, care));
    return yield* gatherFrom(component, BRANCHING, care * STEPS.branching);
  },

  *roads(component, care) {
    const { pool, level, positions } = component;
    const { dimensions } = pool;
    const evenConverged = yield* component.run.within(0, 0.35, shortenStems(component, care));
    if (care <= 1) {
      smooth(pool, level, positions, ROAD_SMOOTHING_SWEEPS);
      return yield* gatherFrom(component, ROADS, care * STEPS.roads);
    }

    // A flat graph is best left even, while the layers of a closed surface part. A small one can try both.
    const judge = (): Steps<number> =>
      estimatePreservation(level, { positions, dimensions }, JUDGED_VERTICES);
    const even = positions.slice();
    const evenScore = yield* judge();
    const converged = yield* gatherFrom(component, LAYERS, care * STEPS.layers);
    if ((yield* judge()) > evenScore + MIN_GAIN) return converged;
    positions.set(even);
    return evenConverged;
  },

  mesh: (component, care) => evenOut(component, eveningBudget(care)),
};

/**
 * Evens out the long stems and trunk roads that the paper's model makes: in a large graph, on the coarse
 * levels alone. Returns whether the finest level has converged.
 */
function* shortenStems(component: Component, care: number): Steps<boolean> {
  if (care > 1) return yield* evenOut(component, eveningBudget(care));
  yield* improveCoarseLevels(component, component, (coarse) => {
    const cheapness = Math.sqrt(Math.sqrt(component.level.size / 4 / coarse.level.size));
    return evenOutLevel(component, coarse, eveningBudget(Math.min(cheapness, MAX_COARSE_CARE)));
  });
  return false;
}

function gatherFrom(component: Component, gathering: Gathering, steps: number): Steps<boolean> {
  const { pool, run, positions } = component;
  scale(pool, positions, START_EDGE * gathering.contactDistance / rootMeanSquareEdge(component));
  return run.within(0.35, 1, gather(component, gathering, Math.ceil(steps)));
}

export function eveningBudget(care: number): Budget {
  return {
    theta: EVENING.theta / Math.min(Math.max(1, care), 1.5),
    tolerance: EVENING.tolerance / (care * care) / (care * care),
    iterations: Math.ceil(EVENING.iterations * care * care),
  };
}
