import type { Run, Steps } from "../base/run.ts";
import { energyNoise, withEnergy } from "../forces/create.ts";
import { ExactForces } from "../forces/exact.ts";
import { type ExtraForce, scaleOptimally, withExtraForces } from "../forces/forces.ts";
import type { ForceModel } from "../forces/model.ts";
import { type Strength, TreeForces } from "../forces/tree_forces.ts";
import { iterate } from "../solvers/iterate.ts";
import { lbfgs } from "../solvers/lbfgs.ts";
import { preconditionedLbfgs } from "../solvers/preconditioned_lbfgs.ts";
import type { Outcome, Solver } from "../solvers/solver.ts";
import type { Pool } from "../wasm/pool.ts";
import type { PlacedLevel } from "./hierarchy.ts";
import type { Budget } from "./schedule.ts";
import { createVCycle } from "./v_cycle.ts";

/** What to minimise, and how hard to try. */
export interface Refinement extends Budget {
  readonly model: ForceModel;
  readonly extraForces?: readonly ExtraForce[];
  /** By default "balanced", which leaves the scale free. Only 2D and 3D heed it. */
  readonly strength?: Strength;
}

/** Improves a level's positions by L-BFGS. */
export function* refine(
  { pool, run }: { pool: Pool; run: Run },
  placed: PlacedLevel,
  refinement: Refinement,
): Steps<Outcome> {
  if (refinement.iterations === 0 || run.isOutOfTime) return { converged: false, iterations: 0 };
  const mark = pool.arena.mark;
  const solver = (pool.dimensions <= 3 ? treeSolver : exactSolver)(pool, placed, refinement);
  yield;
  const outcome = yield* iterate(run, solver, placed.level.size, refinement.iterations);
  pool.arena.release(mark);
  return outcome;
}

function treeSolver(
  pool: Pool,
  { level, merges, positions }: PlacedLevel,
  { model, theta, tolerance, extraForces = [], strength = "balanced" }: Refinement,
): Solver {
  const forces = new TreeForces(pool, level, model, { theta }, strength);
  forces.soften(positions);
  const objective = withExtraForces(forces.gradient.bind(forces), extraForces, forces.curvature);
  const isAnchored = extraForces.some((force) => force.isAnchoring);
  const cycle = createVCycle(pool, merges, forces, isAnchored);
  const precondition = (step: Float32Array): void => {
    cycle(step);
    for (const force of extraForces) force.constrain?.(step);
  };
  // The drawing's scale is arbitrary here. At its best scale, with P = 1, the tension is k²·Σ qᵢ·qⱼ.
  const unit = level.k * level.k * level.pairCount;
  return preconditionedLbfgs(pool, objective, precondition, positions, tolerance, unit);
}

function exactSolver(
  pool: Pool,
  { level, positions }: PlacedLevel,
  { model, extraForces = [] }: Refinement,
): Solver {
  const forces = new ExactForces(level, model, { theta: 0 }, pool.dimensions);
  scaleOptimally(forces, positions);
  return lbfgs(
    pool,
    withExtraForces(withEnergy(forces), extraForces),
    positions,
    energyNoise(forces),
  );
}
