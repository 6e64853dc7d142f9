// Descent with momentum on the heavy-tailed energy. That has a minimum for every way of choosing which
// edges are short, and a solver that overshoots at first finds a better one than L-BFGS does.
import { HEAVY_TAIL_REPULSION } from "../forces/heavy_tail.ts";
import type { Level } from "../forces/level.ts";
import { RepulsionTree } from "../forces/tree.ts";
import { type Pool, VERTEX_GRAIN } from "../wasm/pool.ts";
import type { Solver } from "./solver.ts";

/** The forces, and how the steps go. Lengths are in the model's unit. */
export interface Descent {
  /** ρ */
  readonly repulsion: number;
  /** λ */
  readonly spring: number;
  /** In the late steps, vertices nearer than this push apart as a spring does. */
  readonly contactDistance: number;
  /** The share of its last step that a vertex keeps. */
  readonly momentum: number;
  /** The first step's factor on force ÷ stiffness. */
  readonly gain: number;
  /** The longest that the first and the last planned step may be. */
  readonly caps: readonly [first: number, last: number];
}

/** The late steps are this share of those planned. Over them the momentum falls by `braking`. */
const LATE = { share: 0.4, braking: 0.35, contactStiffness: 0.3 };
/** Above this, leaves that are in contact could count as far. */
const THETA = 0.95;
const LAST_GAIN = 1.15;
/** It has converged when the mean step is below this share of the contact distance. */
const TOLERANCE = 0.1;
const GRAIN = 8 * VERTEX_GRAIN;

/**
 * Cools over `plannedSteps`, and then goes on until the vertices are at rest. It reads the level's
 * weights at each step, so its caller may change them between two.
 */
export function* momentumDescent(
  pool: Pool,
  { size, offsets, neighbours, weights, charges }: Level,
  positions: Float64Array,
  descent: Descent,
  plannedSteps: number,
): Solver {
  const { arena } = pool;
  const { repulsion, spring, contactDistance, caps } = descent;
  const tree = new RepulsionTree(pool, charges);
  const contact = {
    ...HEAVY_TAIL_REPULSION,
    contactDistance,
    contactStiffness: LATE.contactStiffness / repulsion,
  };
  const paddedSize = 4 * Math.ceil(size / 4);
  const forces = arena.floats(4 * paddedSize);
  const [rounded, velocity] = [0, 1].map(() => arena.floats(paddedSize * pool.dimensions));
  const drift = (): number =>
    pool.parallelFor("drift", positions.length, GRAIN, positions, velocity, rounded);

  drift();
  for (let step = 1;; step++) {
    const progress = Math.min(1, step / plannedSteps);
    const lateness = Math.max(0, 1 - (1 - progress) / LATE.share);
    const momentum = descent.momentum * (1 - LATE.braking * lateness);
    const gain = descent.gain + (LAST_GAIN - descent.gain) * progress;
    const cap = caps[1] + (caps[0] - caps[1]) * (1 - progress) * (1 - progress);
    tree.repel(positions, lateness > 0 ? contact : HEAVY_TAIL_REPULSION, THETA);
    yield;
    pool.parallelFor(
      "addTies",
      size,
      VERTEX_GRAIN,
      offsets,
      neighbours,
      weights,
      rounded,
      spring,
      repulsion,
      tree.rank,
      tree.fields,
      forces,
    );
    const travel =
      pool.parallelFor("accelerate", size, VERTEX_GRAIN, forces, momentum, gain, cap, velocity) /
      size;
    drift();
    if (progress === 1 && travel < TOLERANCE * contactDistance) return true;
    yield travel;
  }
}
