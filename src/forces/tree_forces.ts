import type { Level } from "./level.ts";
import { median, root } from "../base/numbers.ts";
import { type Pool, VERTEX_GRAIN } from "../wasm/pool.ts";
import type { Accuracy, Forces } from "./forces.ts";
import type { ForceModel } from "./model.ts";
import { repulsiveStrength } from "./power_law.ts";
import { RepulsionTree } from "./tree.ts";

/** What the last gradient saw of the Hessian. */
export interface Curvature {
  /** a·d/k for each arc. */
  readonly stiffness: Float32Array;
  /** Σ qᵢ·qⱼ/dᴾ⁺¹ over each vertex's near field. */
  readonly curvature: Float32Array;
  /** The factor with which `curvature` goes on the preconditioner's diagonal. */
  readonly curvatureShare: number;
}

/**
 * The factor on repulsion. "balanced" sets it at each gradient so that the drawing's present scale is the
 * best one: the solver then works on the shape alone, and never spends steps on growing or shrinking.
 * "initial" does so at the first gradient only.
 */
export type Strength = number | "balanced" | "initial";

/** The share of the near repulsive curvature that goes on the diagonal. Without any, trees diverge. */
const CURVATURE_SHARE = 0.15;
/** Steeper repulsion is stiffer: the share grows by this much from P = 1 to P = 2. */
const STEEP_SHARE = 0.5;
const HEAVY_TAIL_SHARE = 0.2;

/**
 * An edge keeps this share of its last stiffness. One that passes through length 0, as when a branch
 * flips over, would otherwise look slack, and the next step would fling its end away.
 */
const STIFFNESS_MEMORY = 0.7;

/** Vertices from which to judge how crowded a drawing is. */
const CORE_SAMPLE = 500;

/** The forces in 2D and 3D, from the SIMD kernels. */
export class TreeForces implements Forces, Curvature {
  readonly level: Level;
  readonly model: ForceModel;
  readonly accuracy: Accuracy;
  readonly stiffness: Float32Array;
  readonly curvature: Float32Array;
  strength: number;
  #rule: Strength;
  #pool: Pool;
  #tree: RepulsionTree;
  #memory = 0;
  #core = 0;

  constructor(
    pool: Pool,
    level: Level,
    model: ForceModel,
    accuracy: Accuracy,
    strength: Strength = repulsiveStrength(model, level.k),
  ) {
    const { arena } = pool;
    this.level = level;
    this.model = model;
    this.accuracy = accuracy;
    this.stiffness = arena.floats(level.neighbours.length);
    this.curvature = arena.floats(level.size);
    this.strength = typeof strength === "number" ? strength : 1;
    this.#rule = strength;
    this.#pool = pool;
    this.#tree = new RepulsionTree(pool, level.charges);
  }

  get curvatureShare(): number {
    if (this.model.tail) return HEAVY_TAIL_SHARE * this.strength;
    return (CURVATURE_SHARE + STEEP_SHARE * Math.max(0, this.model.repulsion - 1)) * this.strength;
  }

  /** Stops short if the tension reaches `ceiling`. */
  gradient(positions: Float64Array, into: Float32Array, ceiling: number = Infinity): number {
    const { theta, minDistance = 0 } = this.accuracy;
    const tension = this.#attract(positions, into, minDistance);
    this.#memory = STIFFNESS_MEMORY;
    // The tree cannot sort what is not a number, and the solver will step back in any case.
    if (!(tension < ceiling)) return Infinity;
    const law = {
      exponent: this.model.repulsion,
      minDistance,
      core: this.#core,
      softening: this.model.tail ? 1 : 0,
    };
    const { rank, fields } = this.#tree;
    const virial = this.#tree.repel(positions, law, theta);
    if (typeof this.#rule !== "number") {
      this.strength = tension /
        (this.model.repulsion === 1 ? this.level.pairCount : virial);
      if (this.#rule === "initial") this.#rule = this.strength;
    }
    this.#pool.parallelFor(
      "addRepulsion",
      rank.length,
      2 * VERTEX_GRAIN,
      rank,
      fields,
      this.strength,
      into,
      this.curvature,
    );
    return tension;
  }

  /**
   * Lets a steep repulsion grow only as 1/d between vertices that are far nearer than is usual in this
   * drawing. Two that pass each other would otherwise throw the solver off with one huge force.
   */
  soften(positions: Float64Array): void {
    if (this.model.repulsion <= 1 || this.model.tail) return;
    const { theta } = this.accuracy;
    const { size, charges } = this.level;
    this.#tree.repel(
      positions,
      { exponent: this.model.repulsion },
      theta,
    );
    const count = Math.min(size, CORE_SAMPLE);
    const crowding = Float64Array.from({ length: count }, (_, i) => {
      const vertex = Math.floor(i * size / count);
      return this.#tree.fields[4 * this.#tree.rank[vertex] + 3] /
        (charges[vertex] * charges[vertex]);
    });
    // The distance at which one vertex would match all of a typical vertex's near field.
    const typical = median(crowding);
    this.#core = typical > 0 ? 1 / root(typical, this.model.repulsion + 1) : 0;
  }

  tension(positions: Float64Array): number {
    return tensionOf(this.#pool, this.level, positions);
  }

  repulsion(positions: Float64Array): number {
    return this.#tree.energy(positions, this.model.repulsion, this.accuracy.theta);
  }

  #attract(positions: Float64Array, into: Float32Array, minDistance: number): number {
    const { size, offsets, neighbours, weights, k } = this.level;
    const { attraction, tail = 0 } = this.model;
    return this.#pool.parallelFor(
      "attract",
      size,
      VERTEX_GRAIN,
      offsets,
      neighbours,
      weights,
      attraction === 2 ? 1 / k : 0,
      attraction === 1 ? 1 / k : 0,
      tail / k,
      minDistance,
      this.#memory,
      positions,
      into,
      this.stiffness,
    ) / 2;
  }
}

/** Σ a·d³/k over the edges, in 2D and 3D. */
export function tensionOf(
  pool: Pool,
  { size, offsets, neighbours, weights, k }: Level,
  positions: Float64Array,
): number {
  return pool.parallelFor(
    "sumTension",
    size,
    VERTEX_GRAIN,
    offsets,
    neighbours,
    weights,
    positions,
  ) / (2 * k);
}
