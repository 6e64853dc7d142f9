import type { Random } from "../../base/random.ts";
import type { Discs } from "./discs.ts";

/** The lock of a ball that cannot move at all. */
export const FIXED = 0b111;

interface Columns {
  readonly data: Float64Array;
  readonly locks: Uint8Array;
  readonly discs: Uint32Array;
}

/**
 * A working copy of the discs, laid out for speed. In the plane z is locked at 0, and beyond three
 * dimensions only the first three count: balls that are apart in those are apart in all.
 */
export class Balls {
  readonly count: number;
  readonly dimensions: 2 | 3;
  /** x, y, z and the radius of each. */
  data: Float64Array;
  /** For each, a bit for each axis along which it may not move. */
  locks: Uint8Array;
  /** The disc that each one is. */
  #discs: Uint32Array;
  /** Room to permute into, since fresh memory is slow. */
  #spare: Columns;
  readonly #source: Discs;

  constructor(source: Discs) {
    const { positions, dimensions, radii, locks } = this.#source = source;
    const count = this.count = radii.length;
    this.dimensions = dimensions === 2 ? 2 : 3;
    const data = this.data = new Float64Array(4 * count);
    this.locks = new Uint8Array(count);
    this.#discs = new Uint32Array(count);
    this.#spare = {
      data: new Float64Array(4 * count),
      locks: new Uint8Array(count),
      discs: new Uint32Array(count),
    };
    for (let ball = 0; ball < count; ball++) {
      data[4 * ball] = positions[ball * dimensions];
      data[4 * ball + 1] = positions[ball * dimensions + 1];
      if (dimensions > 2) data[4 * ball + 2] = positions[ball * dimensions + 2];
      data[4 * ball + 3] = radii[ball];
      this.locks[ball] = locks[ball] & FIXED | (dimensions === 2 ? 0b100 : 0);
      this.#discs[ball] = ball;
    }
  }

  /** Brings the ball at order[i] to i, so that those near each other are so in memory. */
  permute(order: Uint32Array): void {
    const old = { data: this.data, locks: this.locks, discs: this.#discs };
    const spare = this.#spare;
    gather(order, old, spare);
    this.data = spare.data;
    this.locks = spare.locks;
    this.#discs = spare.discs;
    this.#spare = old;
  }

  /** Moves a ball, as far as its locks allow. */
  move(ball: number, x: number, y: number, z: number): void {
    const lock = this.locks[ball];
    if (!(lock & 1)) this.data[4 * ball] += x;
    if (!(lock & 2)) this.data[4 * ball + 1] += y;
    if (!(lock & 4)) this.data[4 * ball + 2] += z;
  }

  /** Moves a ball at random, by up to `reach` along each axis. */
  shake(ball: number, reach: number, random: Random): void {
    const step = (): number => reach * (2 * random() - 1);
    this.move(ball, step(), step(), step());
  }

  /** Scales along each axis about the mean of the balls that are locked on it, or else of all. */
  scale(factor: number): void {
    const { data, locks, count } = this;
    for (let axis = 0; axis < this.dimensions; axis++) {
      const bit = 1 << axis;
      const hasLocks = locks.some((lock) => lock & bit);
      let sum = 0;
      let terms = 0;
      for (let ball = 0; ball < count; ball++) {
        if (hasLocks && !(locks[ball] & bit)) continue;
        sum += data[4 * ball + axis];
        terms++;
      }
      const centre = sum / terms;
      for (let ball = 0, at = axis; ball < count; ball++, at += 4) {
        if (!(locks[ball] & bit)) data[at] = centre + factor * (data[at] - centre);
      }
    }
  }

  writeBack(): void {
    const { positions, dimensions } = this.#source;
    for (let ball = 0; ball < this.count; ball++) {
      for (let axis = 0; axis < this.dimensions; axis++) {
        positions[this.#discs[ball] * dimensions + axis] = this.data[4 * ball + axis];
      }
    }
  }
}

function gather(order: Uint32Array, { data, locks, discs }: Columns, into: Columns): void {
  for (let ball = 0; ball < order.length; ball++) {
    const old = order[ball];
    for (let i = 0; i < 4; i++) into.data[4 * ball + i] = data[4 * old + i];
    into.locks[ball] = locks[old];
    into.discs[ball] = discs[old];
  }
}

/** The squared distance between two entries of x, y, z and a radius. */
export function squaredGap(data: Float64Array, a: number, b: number): number {
  const x = data[4 * a] - data[4 * b];
  const y = data[4 * a + 1] - data[4 * b + 1];
  const z = data[4 * a + 2] - data[4 * b + 2];
  return x * x + y * y + z * z;
}
