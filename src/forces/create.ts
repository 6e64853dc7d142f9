import type { Pool } from "../wasm/pool.ts";
import { ExactForces } from "./exact.ts";
import { type Accuracy, energyTerms, type Forces, type Objective } from "./forces.ts";
import type { Level } from "./level.ts";
import type { ForceModel } from "./model.ts";
import { energyAtBestScale, repulsiveStrength } from "./power_law.ts";
import { TreeForces } from "./tree_forces.ts";

/** The fastest forces for the pool's number of dimensions. */
export function createForces(
  pool: Pool,
  level: Level,
  model: ForceModel,
  accuracy: Accuracy,
): Forces {
  return pool.dimensions <= 3
    ? new TreeForces(pool, level, model, accuracy)
    : new ExactForces(level, model, accuracy, pool.dimensions);
}

/** The gradient together with the energy, for a line search. */
export function withEnergy(forces: Forces): Objective {
  const strength = repulsiveStrength(forces.model, forces.level.k);
  return (positions, gradient) => {
    const tension = forces.gradient(positions, gradient);
    return Number.isFinite(tension)
      ? tension / 3 + strength * forces.repulsion(positions)
      : Infinity;
  };
}

/** How far off `withEnergy` can be: rounding in floats, and the fourth-order term that the tree omits. */
export function energyNoise(
  { level: { k, pairCount }, accuracy: { theta }, model }: Forces,
): number {
  // The potential, and so its rounding, grows as 1/(P − 1).
  const rounding = 1e-6 * (model.repulsion > 1 ? Math.max(1, 0.2 / (model.repulsion - 1)) : 1);
  return k * k * pairCount * (rounding + 1e-3 * (theta * theta) * (theta * theta));
}

/** The energy of a drawing's shape: f at its best scale. */
export function shapeEnergy(
  pool: Pool,
  { level, positions }: { level: Level; positions: Float64Array },
  model: ForceModel,
  theta: number,
): number {
  const mark = pool.arena.mark;
  const terms = energyTerms(createForces(pool, level, model, { theta }), positions);
  pool.arena.release(mark);
  return energyAtBestScale(terms);
}
