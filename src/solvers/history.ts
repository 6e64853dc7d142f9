import type { Pool } from "../wasm/pool.ts";
import { combine, dot, multiply } from "../wasm/vectors.ts";

/** Replaces a vector by an estimate of the inverse Hessian times it. */
export type Preconditioner = (vector: Float32Array) => void;

interface Pair {
  /** The move, and the change in gradient that came with it. */
  readonly s: Float32Array;
  readonly y: Float32Array;
  /** s·y */
  curvature: number;
  /** Carried from the first loop of the recursion to the second. */
  alpha: number;
}

/** The last few steps of L-BFGS, from which it estimates the inverse Hessian. */
export class History {
  #pool: Pool;
  #unused: Pair[];
  /** Oldest first. */
  #pairs: Pair[] = [];

  constructor(pool: Pool, length: number, capacity: number) {
    const { arena } = pool;
    this.#pool = pool;
    this.#unused = Array.from({ length: capacity }, () => (
      { s: arena.floats(length), y: arena.floats(length), curvature: 0, alpha: 0 }
    ));
  }

  get isEmpty(): boolean {
    return this.#pairs.length === 0;
  }

  clear(): void {
    this.#unused.push(...this.#pairs.splice(0));
  }

  /** Records a move of step·direction, over which the gradient changed by `after` − `before`. */
  add(step: number, direction: Float32Array, before: Float32Array, after: Float32Array): void {
    const pair = this.#unused.pop() ?? this.#pairs.shift()!;
    multiply(this.#pool, pair.s, step, direction);
    pair.curvature = combine(this.#pool, pair.y, after, -1, before, pair.s);
    (pair.curvature > 0 ? this.#pairs : this.#unused).push(pair);
  }

  /**
   * Sets direction = −H·gradient by the two-loop recursion, and returns the slope gradient · direction.
   * Without a preconditioner, H₀ is s·y/y·y of the newest pair.
   */
  findDirection(
    gradient: Float32Array,
    direction: Float32Array,
    precondition?: Preconditioner,
  ): number {
    const pool = this.#pool;
    const pairs = this.#pairs;
    const newest = pairs.at(-1);
    multiply(pool, direction, -1, gradient);
    let product = newest ? dot(pool, direction, newest.s) : 0;
    for (let i = pairs.length - 1; i >= 0; i--) {
      const pair = pairs[i];
      pair.alpha = product / pair.curvature;
      product = combine(
        pool,
        direction,
        direction,
        -pair.alpha,
        pair.y,
        pairs[i - 1]?.s ?? direction,
      );
    }

    if (precondition) precondition(direction);
    else if (newest) {
      multiply(pool, direction, newest.curvature / dot(pool, newest.y, newest.y), direction);
    }

    product = dot(pool, direction, pairs[0]?.y ?? gradient);
    for (let i = 0; i < pairs.length; i++) {
      const { s, alpha, curvature } = pairs[i];
      product = combine(
        pool,
        direction,
        direction,
        alpha - product / curvature,
        s,
        pairs[i + 1]?.y ?? gradient,
      );
    }
    return product;
  }
}
