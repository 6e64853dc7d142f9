import type { Level } from "../forces/level.ts";
import type { Random } from "../base/random.ts";

/** Finds where the coordinate Newton direction, and a little noise, take one vertex. */
export class NewtonStep {
  #level: Level;
  #dimensions: number;
  #offset: Float64Array;
  #gradient: Float64Array;
  #hessian: Float64Array;
  /** The answer of the last call to `aim`. */
  readonly target: Float64Array;

  constructor(level: Level, dimensions: number) {
    this.#level = level;
    this.#dimensions = dimensions;
    this.#offset = new Float64Array(dimensions);
    this.#gradient = new Float64Array(dimensions);
    this.#hessian = new Float64Array(dimensions * dimensions);
    this.target = new Float64Array(dimensions);
  }

  /** target = x − H⁻¹g + noise, where the noise has a length uniform in [0, temperature]. */
  aim(positions: Float64Array, vertex: number, temperature: number, random: Random): void {
    const dimensions = this.#dimensions;
    const step = this.#gradient;
    const noise = this.#offset;
    if (this.#sumAttraction(positions, vertex)) solve(this.#hessian, step);
    const scale = temperature * random() / randomDirection(random, noise);
    for (let axis = 0; axis < dimensions; axis++) {
      this.target[axis] = positions[vertex * dimensions + axis] - step[axis] + scale * noise[axis];
    }
  }

  /** g = Σ a·d·Δ and H = Σ a·(d·I + ΔΔᵀ/d), without the 1/k that cancels. False if nothing pulls. */
  #sumAttraction(positions: Float64Array, vertex: number): boolean {
    const { offsets, neighbours, weights } = this.#level;
    const dimensions = this.#dimensions;
    const offset = this.#offset;
    const gradient = this.#gradient;
    const hessian = this.#hessian;
    for (let i = 0; i < dimensions; i++) gradient[i] = 0;
    for (let i = 0; i < hessian.length; i++) hessian[i] = 0;
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      let squared = 0;
      for (let i = 0; i < dimensions; i++) {
        offset[i] = positions[vertex * dimensions + i] -
          positions[neighbours[arc] * dimensions + i];
        squared += offset[i] * offset[i];
      }
      const distance = Math.sqrt(squared);
      const along = weights[arc] / distance;
      const across = weights[arc] * distance;
      for (let i = 0; i < dimensions; i++) {
        gradient[i] += across * offset[i];
        hessian[i * dimensions + i] += across;
        for (let j = 0; j < dimensions; j++) {
          hessian[i * dimensions + j] += along * offset[i] * offset[j];
        }
      }
    }
    return hessian[0] > 0;
  }
}

/** Replaces `vector` by matrix⁻¹·vector. The matrix is positive definite, so it needs no pivoting. */
function solve(matrix: Float64Array, vector: Float64Array): void {
  const size = vector.length;
  for (let pivot = 0; pivot < size; pivot++) {
    for (let row = 0; row < size; row++) {
      if (row === pivot) continue;
      const factor = matrix[row * size + pivot] / matrix[pivot * size + pivot];
      for (let i = pivot + 1; i < size; i++) {
        matrix[row * size + i] -= factor * matrix[pivot * size + i];
      }
      vector[row] -= factor * vector[pivot];
    }
  }
  for (let row = 0; row < size; row++) vector[row] /= matrix[row * size + row];
}

/** Draws a point in the unit ball, whose direction is therefore uniform, and returns its length. */
function randomDirection(random: Random, point: Float64Array): number {
  for (;;) {
    let squared = 0;
    for (let axis = 0; axis < point.length; axis++) {
      point[axis] = 2 * random() - 1;
      squared += point[axis] * point[axis];
    }
    if (squared > 0 && squared <= 1) return Math.sqrt(squared);
  }
}
