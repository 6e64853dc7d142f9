import type { Level } from "./level.ts";
import type { ForceModel } from "./model.ts";
import { type EnergyTerms, optimalScale } from "./power_law.ts";

/**
 * Writes the gradient at `positions`, and returns a number that the solver's own doc describes. It may
 * leave the gradient unfinished when that number reaches `ceiling`.
 */
export type Objective = (
  positions: Float64Array,
  gradient: Float32Array,
  ceiling?: number,
) => number;

/** How the sums over pairs are taken. */
export interface Accuracy {
  /** The Barnes–Hut opening angle. 0 visits every pair. */
  readonly theta: number;
  /** No distance counts as less than this in the gradient. */
  readonly minDistance?: number;
}

/** A force model, evaluated on one level. */
export interface Forces {
  readonly level: Level;
  readonly model: ForceModel;
  readonly accuracy: Accuracy;
  /** Writes the gradient, and returns the tension. */
  gradient(positions: Float64Array, into: Float32Array): number;
  /** Σ a·d³/k over the edges. */
  tension(positions: Float64Array): number;
  /** Σ qᵢ·qⱼ·φ(d) over the pairs that are apart. */
  repulsion(positions: Float64Array): number;
}

/** A force besides the model's own, such as the hold of a pin. */
export interface ExtraForce {
  /** Whether it ties the drawing to a place. */
  readonly isAnchoring: boolean;
  /** Changes the model's gradient and, for a solver that has them, the diagonal of its Hessian. */
  apply(positions: Float64Array, gradient: Float32Array, curvature?: Float32Array): void;
  /** Removes from a step what it forbids. */
  constrain?(step: Float32Array): void;
}

export function withExtraForces(
  objective: Objective,
  extraForces: readonly ExtraForce[],
  curvature?: Float32Array,
): Objective {
  return (positions, gradient, ceiling) => {
    const value = objective(positions, gradient, ceiling);
    for (const force of extraForces) force.apply(positions, gradient, curvature);
    return value;
  };
}

export function energyTerms(forces: Forces, positions: Float64Array): EnergyTerms {
  const { level: { pairCount, k }, model } = forces;
  const tension = forces.tension(positions);
  return { model, tension, repulsion: forces.repulsion(positions), pairCount, k };
}

export function scaleOptimally(forces: Forces, positions: Float64Array): void {
  const { level: { pairCount, k }, model } = forces;
  // For P = 1 the scale needs no sum over pairs.
  const repulsion = model.repulsion === 1 ? 0 : forces.repulsion(positions);
  const scale = optimalScale({
    model,
    tension: forces.tension(positions),
    repulsion,
    pairCount,
    k,
  });
  for (let i = 0; i < positions.length; i++) positions[i] *= scale;
}
