// Pins that are apart rule out scaling a drawing, so these passes set the strength of repulsion instead.
import { extent } from "../../base/geometry/points.ts";
import { root } from "../../base/numbers.ts";
import type { Steps } from "../../base/run.ts";
import type { ForceModel } from "../../forces/model.ts";
import { scalingPower } from "../../forces/power_law.ts";
import { medianEdgeLength, typicalEdgeLength } from "../../graph/edge_lengths.ts";
import { refineFinest } from "../minimise.ts";
import type { Component, Pass } from "../pass.ts";
import { balancedStrength } from "../pins.ts";

const MAX_ROUNDS = 12;
const CLOSE_ENOUGH = 0.01;
/** A good drawing is not given up for a smaller miss than this. */
const NEAR_ENOUGH = 0.05;
/** The solver follows a change of scale well up to about this factor at a time. */
const MAX_CHANGE = 2;

/** Brings the finest level to rest under a model, at the scale that it has. */
export function minimiseAtScale(model: ForceModel): Pass {
  return {
    cost: 50,
    *apply(component: Component): Steps {
      component.model = model;
      component.converged = yield* refineFinest(component, {
        strength: balancedStrength(component, component, component.model),
      });
    },
  };
}

/** Brings the median edge to `length`. Edges that the pins stretch cannot get there, and then it stops. */
export function holdEdgeLength(length: number): Pass {
  return {
    cost: 10,
    *apply(component: Component): Steps {
      const { pool: { dimensions }, level, positions, model } = component;
      let strength = balancedStrength(component, component, component.model);
      component.converged = true;
      for (let round = 0, lastMiss = Infinity; round < MAX_ROUNDS; round++) {
        const ratio = length / medianEdgeLength(level, positions, dimensions);
        const miss = Math.abs(Math.log(ratio));
        if (!(miss > CLOSE_ENOUGH && miss < lastMiss - CLOSE_ENOUGH)) break;
        lastMiss = miss;
        const change = Math.min(Math.max(ratio, 1 / MAX_CHANGE), MAX_CHANGE);
        strength *= root(change, 1 / scalingPower(model));
        component.converged = yield* refineFinest(component, { strength });
      }
    },
  };
}

/** Whether the median edge is near enough to any length that only the solver could give it. */
export function hasItsEdgeLength({ anchors, level, positions, pool }: Component): boolean {
  const { dimensions } = pool;
  if (!anchors?.edgeLength || extent(anchors.pins, dimensions) === 0) return true;
  const ratio = typicalEdgeLength(level, positions, dimensions) / anchors.edgeLength;
  return Math.abs(ratio - 1) < NEAR_ENOUGH;
}
