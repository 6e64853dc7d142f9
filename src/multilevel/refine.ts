import type { Context } from "../layout/context.ts";
import { energyNoise, withEnergy } from "../forces/create.ts";
import { ExactForces } from "../forces/exact.ts";
import { scaleOptimally } from "../forces/forces.ts";
import { TreeForces } from "../forces/tree_forces.ts";
import { extent, presentPoints } from "../base/geometry/points.ts";
import type { Steps } from "../base/run.ts";
import { follow } from "../solvers/follow.ts";
import { descendLbfgs } from "../solvers/lbfgs.ts";
import { descendPreconditioned } from "../solvers/preconditioned_lbfgs.ts";
import type { Descent, Objective } from "../solvers/solver.ts";
import { holding } from "../passes/pins.ts";
import type { Budget } from "./effort.ts";
import type { Stage } from "./stages.ts";
import { createVCycle } from "./v_cycle.ts";

/** A curvature so high that the preconditioner moves neither this vertex nor a group that it is in. */
const IMMOVABLE = 1e24;
/** Without a preconditioner, L-BFGS needs about this many times the iterations. */
const UNPRECONDITIONED = 10;

/**
 * Improves a stage's drawing, and returns whether it converged. The drawing's scale is left free unless
 * the `strength` of repulsion is given, which only 2D and 3D support.
 */
export function* refine(
  context: Context,
  stage: Stage,
  budget: Budget,
  strength?: number,
): Steps<boolean> {
  const { pool: { arena, dimensions }, settings, run } = context;
  const mark = arena.mark;
  if (budget.iterations === 0 || run.isOutOfTime) return false;
  const pinned = stage.pins ? presentPoints(stage.pins, dimensions) : [];
  if (pinned.length === stage.level.size) return true;
  const isFast = dimensions <= 3;
  const descent = isFast
    ? fastDescent(context, stage, budget, pinned, strength)
    : exactDescent(context, stage, pinned);
  const cap = isFast || budget.iterations === settings.iterations
    ? budget.iterations
    : UNPRECONDITIONED * budget.iterations;
  const converged = yield* follow(context, descent, stage.level.size, cap);
  arena.release(mark);
  return converged;
}

function fastDescent(
  { pool, exponent, isHookean }: Context,
  { level, merges, positions, pins }: Stage,
  { theta, tolerance }: Budget,
  pinned: number[],
  strength?: number,
): Descent {
  const forces = new TreeForces(pool, level, { exponent, theta });
  forces.isHookean = isHookean;
  if (exponent > 1) forces.soften(positions);
  if (strength === undefined) forces.balances = true;
  else forces.strength = strength;
  // Pins at one point do not repel, so the balance is a little off, and would shrink the drawing for ever.
  const balancesOnce = pinned.length > 1 && extent(pins!, pool.dimensions) === 0;
  const objective: Objective = (at, gradient, ceiling) => {
    const tension = forces.gradient(at, gradient, ceiling);
    if (balancesOnce) forces.balances = false;
    for (const vertex of pinned) forces.curvature[vertex] = IMMOVABLE;
    return tension;
  };
  const precondition = createVCycle(pool, merges, forces, pinned.length > 0);
  // The drawing's scale is arbitrary here. At its best scale, with P = 1, the tension is k²·Σ qᵢ·qⱼ.
  const unit = level.k * level.k * level.pairCount;
  return descendPreconditioned(
    pool,
    holding(objective, pinned, pool.dimensions),
    precondition,
    positions,
    tolerance,
    unit,
  );
}

function exactDescent(
  { pool, exponent }: Context,
  { level, positions }: Stage,
  pinned: number[],
): Descent {
  const forces = new ExactForces(level, { exponent, theta: 0 }, pool.dimensions);
  scaleOptimally(forces, positions);
  return descendLbfgs(
    pool,
    holding(withEnergy(forces), pinned, pool.dimensions),
    positions,
    energyNoise(forces),
  );
}
