import type { Adjacency } from "../graph/adjacency.ts";
import type { Level } from "./level.ts";
import { squaredDistance } from "../base/geometry/points.ts";
import type { Accuracy, Forces } from "./forces.ts";
import type { ForceModel } from "./model.ts";
import { repulsiveStrength } from "./power_law.ts";

/** The plain O(n²) sums in double precision, in any number of dimensions. */
export class ExactForces implements Forces {
  readonly level: Level;
  readonly model: ForceModel;
  readonly accuracy: Accuracy;
  #dimensions: number;
  #sums: Float64Array;

  constructor(level: Level, model: ForceModel, accuracy: Accuracy, dimensions: number) {
    this.level = level;
    this.model = model;
    this.accuracy = accuracy;
    this.#dimensions = dimensions;
    this.#sums = new Float64Array(level.size * dimensions);
  }

  gradient(positions: Float64Array, into: Float32Array): number {
    const { size, offsets, neighbours, weights, charges, k } = this.level;
    const exponent = this.model.repulsion;
    const { minDistance = 0 } = this.accuracy;
    const dimensions = this.#dimensions;
    const sums = this.#sums.fill(0);
    const strength = repulsiveStrength(this.model, k);
    const addPair = (a: number, b: number, factor: number): void => {
      for (let axis = 0; axis < dimensions; axis++) {
        const force = factor *
          (positions[a * dimensions + axis] - positions[b * dimensions + axis]);
        sums[a * dimensions + axis] += force;
        sums[b * dimensions + axis] -= force;
      }
    };
    const squared = (a: number, b: number): number =>
      Math.max(squaredDistance(positions, dimensions, a, b), minDistance * minDistance);

    for (let a = 0; a < size; a++) {
      for (let arc = offsets[a]; arc < offsets[a + 1]; arc++) {
        const b = neighbours[arc];
        if (b < a) addPair(a, b, weights[arc] * Math.sqrt(squared(a, b)) / k);
      }
      for (let b = 0; b < a; b++) {
        const decay = exponent === 1 ? squared(a, b) : squared(a, b) ** ((exponent + 1) / 2);
        if (decay > 0) addPair(a, b, -strength * charges[a] * charges[b] / decay);
      }
    }
    into.set(sums);
    return this.tension(positions);
  }

  tension(positions: Float64Array): number {
    return sumOfCubedLengths(this.level, positions, this.#dimensions) / this.level.k;
  }

  repulsion(positions: Float64Array): number {
    return exactRepulsion(this.level.charges, positions, this.#dimensions, this.model);
  }
}

/** Σ a·d³ over the edges. */
export function sumOfCubedLengths(
  { size, offsets, neighbours, weights }: Adjacency | Level,
  positions: Float64Array,
  dimensions: number,
): number {
  let sum = 0;
  for (let vertex = 0; vertex < size; vertex++) {
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      if (neighbours[arc] > vertex) continue;
      const squared = squaredDistance(positions, dimensions, vertex, neighbours[arc]);
      sum += (weights ? weights[arc] : 1) * squared * Math.sqrt(squared);
    }
  }
  return sum;
}

/** Σ qᵢ·qⱼ·φ(d) over the pairs that are apart. */
export function exactRepulsion(
  charges: Float32Array,
  positions: Float64Array,
  dimensions: number,
  { repulsion: exponent }: ForceModel,
): number {
  let total = 0;
  for (let a = 0; a < charges.length; a++) {
    // Logarithms are slow, so unit charges share one: Σ ln d = ½·ln Π d².
    let sum = 0;
    let product = 1;
    for (let b = 0; b < a; b++) {
      const squared = squaredDistance(positions, dimensions, a, b);
      if (squared === 0) continue;
      if (exponent !== 1) sum += charges[b] * squared ** ((1 - exponent) / 2) / (exponent - 1);
      else if (charges[b] === 1 && product * squared > 1e-200 && product * squared < 1e200) {
        product *= squared;
      } else if (charges[b] === 1) [sum, product] = [sum - Math.log(product) / 2, squared];
      else sum -= charges[b] * Math.log(squared) / 2;
    }
    total += charges[a] * (sum - Math.log(product) / 2);
  }
  return total;
}
