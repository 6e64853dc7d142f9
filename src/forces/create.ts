import type { Level } from "./level.ts";
import type { Objective } from "../solvers/solver.ts";
import type { Pool } from "../wasm/pool.ts";
import { ExactForces } from "./exact.ts";
import { type Forces, type Model, repulsiveStrength } from "./forces.ts";
import { TreeForces } from "./tree_forces.ts";

/** The fastest forces for the pool's number of dimensions. */
export function createForces(pool: Pool, level: Level, model: Model): Forces {
  return pool.dimensions <= 3
    ? new TreeForces(pool, level, model)
    : new ExactForces(level, model, pool.dimensions);
}

/** The gradient together with the energy, for a line search. */
export function withEnergy(forces: Forces): Objective {
  const strength = repulsiveStrength(forces.level.k, forces.model.exponent);
  return (positions, gradient) => {
    const tension = forces.gradient(positions, gradient);
    return Number.isFinite(tension)
      ? tension / 3 + strength * forces.repulsion(positions)
      : Infinity;
  };
}

/** How far off `withEnergy` can be: rounding in floats, and the fourth-order term that the tree omits. */
export function energyNoise({ level: { k, pairCount }, model: { theta } }: Forces): number {
  return k * k * pairCount * (1e-6 + 1e-3 * (theta * theta) * (theta * theta));
}
