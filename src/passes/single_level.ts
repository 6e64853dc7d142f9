// The paper's methods: a first placement, then FR or L-BFGS on the whole graph.
import { centroid, moveAndScale, origin } from "../base/geometry/points.ts";
import type { Steps } from "../base/run.ts";
import { createForces, energyNoise, withEnergy } from "../forces/create.ts";
import { type Accuracy, type Objective, withExtraForces } from "../forces/forces.ts";
import { GRAVITY_CENTRE, withGravity } from "../forces/gravity.ts";
import { hold } from "../forces/hold.ts";
import type { ForceModel } from "../forces/model.ts";
import { type Init, paperSteps, place } from "../placement/place.ts";
import { shakeIfFlat } from "../placement/shake.ts";
import { FR_MIN_DISTANCE, fruchtermanReingold } from "../solvers/fruchterman_reingold.ts";
import { iterate } from "../solvers/iterate.ts";
import { lbfgs } from "../solvers/lbfgs.ts";
import type { Component, Pass } from "./pass.ts";
import { pinsOf } from "./pins.ts";

/** A solver that works on one level, and its forces. */
export interface SingleLevelMethod {
  readonly solver: "fr" | "lbfgs";
  readonly model: ForceModel;
  readonly theta: number;
  /** The cap, unless the user has set one. */
  readonly iterations: number;
  /** Under gravity: component j is the vertices from starts[j] up to starts[j + 1]. */
  readonly componentStarts?: Uint32Array;
}

/** Places the whole level, with the paper's number of steps. */
export function placeAll(init: Init): Pass {
  return {
    cost: 10,
    apply(component: Component): Steps {
      component.run.enter("place");
      return place(component, component, init, paperSteps(component.level));
    },
  };
}

export const shake: Pass = {
  cost: 0,
  apply: ({ level, positions, random }: Component) => shakeIfFlat(level, positions, random),
};

/** It may use this `share` of what is left of the user's cap. */
export function solveSingleLevel(method: SingleLevelMethod, share: number = 1): Pass {
  return { cost: 50, apply: (component: Component) => solve(component, method, share) };
}

function* solve(component: Component, method: SingleLevelMethod, share: number): Steps {
  const { pool, run, level, positions } = component;
  const { dimensions } = pool;
  const { model, theta, componentStarts } = method;
  const { iterationsLeft } = component;
  const iterations = iterationsLeft === undefined
    ? method.iterations
    : Math.floor(share * iterationsLeft);
  if (iterations === 0) return;
  const isFr = method.solver === "fr";
  const accuracy: Accuracy = { theta, minDistance: isFr ? FR_MIN_DISTANCE : 0 };
  const forces = createForces(pool, level, model, accuracy);
  const pins = component.canDeferPins ? undefined : pinsOf(component);

  run.enter("refine");
  let objective: Objective = isFr
    ? (at, gradient) => forces.gradient(at, gradient)
    : withEnergy(forces);
  if (componentStarts) objective = withGravity(objective, componentStarts, dimensions);
  if (pins) {
    objective = withExtraForces(objective, [hold(pins, dimensions)]);
  }
  if (isFr) fitInSquare(positions, dimensions);
  if (componentStarts) {
    moveAndScale(
      positions,
      centroid(positions, dimensions),
      origin(dimensions).fill(GRAVITY_CENTRE),
    );
  }
  const solver = isFr
    ? fruchtermanReingold(pool, objective, positions, iterations)
    : lbfgs(pool, objective, positions, energyNoise(forces));
  const outcome = yield* iterate(run, solver, level.size, iterations);
  component.converged = outcome.converged;
  if (component.iterationsLeft !== undefined) component.iterationsLeft -= outcome.iterations;
}

/** Centres the points and scales them into [−1, 1]. */
function fitInSquare(positions: Float64Array, dimensions: number): void {
  const zero = origin(dimensions);
  moveAndScale(positions, centroid(positions, dimensions), zero);
  const reach = positions.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  moveAndScale(positions, zero, zero, 1 / (reach || 1));
}
