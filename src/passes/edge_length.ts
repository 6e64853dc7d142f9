import type { Context } from "../layout/context.ts";
import { TreeForces } from "../forces/tree_forces.ts";
import { medianEdgeLength } from "../graph/edge_lengths.ts";
import type { Budget } from "../multilevel/effort.ts";
import { refine } from "../multilevel/refine.ts";
import type { Stage } from "../multilevel/stages.ts";
import { root } from "../base/numbers.ts";
import type { Steps } from "../base/run.ts";

const MAX_ROUNDS = 12;
const CLOSE_ENOUGH = 0.01;
/** The solver follows a change of scale well up to about this factor at a time. */
const LARGEST_CHANGE = 2;

/**
 * Pins that are apart rule out scaling, so this brings the median edge to `length` by changing the
 * strength of repulsion instead: lengths go as its (P + 2)th root. Edges that the pins stretch cannot
 * get there, and then it stops. Returns whether the last round converged.
 */
export function* holdEdgeLength(
  context: Context,
  stage: Stage,
  budget: Budget,
  length: number,
): Steps<boolean> {
  const { pool: { dimensions }, exponent, isHookean } = context;
  let strength = balancedStrength(context, stage, budget);
  let converged = true;
  for (let round = 0, lastMiss = Infinity; round < MAX_ROUNDS; round++) {
    const ratio = length / medianEdgeLength(stage.level, stage.positions, dimensions);
    const miss = Math.abs(Math.log(ratio));
    if (!(miss > CLOSE_ENOUGH && miss < lastMiss - CLOSE_ENOUGH)) break;
    lastMiss = miss;
    strength *= root(
      Math.min(Math.max(ratio, 1 / LARGEST_CHANGE), LARGEST_CHANGE),
      1 / (exponent + (isHookean ? 1 : 2)),
    );
    converged = yield* refine(context, stage, budget, strength);
  }
  return converged;
}

/** The strength of repulsion for which a drawing's present scale is the best. */
export function balancedStrength(
  { pool, exponent, isHookean }: Context,
  { level, positions }: Stage,
  { theta }: Budget,
): number {
  const { arena } = pool;
  const mark = arena.mark;
  const forces = new TreeForces(pool, level, { exponent, theta });
  forces.balances = true;
  forces.isHookean = isHookean;
  forces.gradient(positions, arena.floats(positions.length));
  arena.release(mark);
  return forces.strength;
}
