import type { Level } from "./level.ts";
import { root } from "../base/numbers.ts";

/** What decides the forces on a level. */
export interface Model {
  /** Repulsion falls as 1/dᴾ. */
  readonly exponent: number;
  /** The Barnes–Hut opening angle. 0 visits every pair. */
  readonly theta: number;
  /** No distance counts as less than this in the gradient. */
  readonly nearest?: number;
}

/** The energy f = Σ a·d³/(3k) + kᴾ⁺¹·Σ qᵢ·qⱼ·φ(d), with φ = −ln d for P = 1, or else d¹⁻ᴾ/(P − 1). */
export interface Forces {
  readonly level: Level;
  readonly model: Model;
  /** Writes the gradient, and returns the tension. */
  gradient(positions: Float64Array, into: Float32Array): number;
  /** Σ a·d³/k over the edges. */
  tension(positions: Float64Array): number;
  /** Σ qᵢ·qⱼ·φ(d) over the pairs that are apart. */
  repulsion(positions: Float64Array): number;
}

/** The parts of the energy: enough to know it at every scale. */
export interface EnergyTerms {
  readonly tension: number;
  readonly repulsion: number;
  readonly pairCount: number;
  readonly k: number;
  readonly exponent: number;
}

/** kᴾ⁺¹ */
export function repulsiveStrength(k: number, exponent: number): number {
  return exponent === 1 ? k * k : root(k, 1 / (exponent + 1));
}

export function energyTerms(forces: Forces, positions: Float64Array): EnergyTerms {
  const { level: { pairCount, k }, model: { exponent } } = forces;
  return {
    tension: forces.tension(positions),
    repulsion: forces.repulsion(positions),
    pairCount,
    k,
    exponent,
  };
}

/** f(s·X) */
export function energyAtScale(
  { tension, repulsion, pairCount, k, exponent }: EnergyTerms,
  scale: number = 1,
): number {
  const scaled = exponent === 1
    ? repulsion - pairCount * Math.log(scale)
    : repulsion * scale ** (1 - exponent);
  return tension * scale ** 3 / 3 + repulsiveStrength(k, exponent) * scaled;
}

/** The s that minimises f(s·X): sᴾ⁺² = kᴾ⁺¹·Σ qᵢ·qⱼ·d¹⁻ᴾ / tension. For P = 1, the paper's section 4.3. */
export function optimalScale({ tension, repulsion, pairCount, k, exponent }: EnergyTerms): number {
  const virial = exponent === 1 ? pairCount : (exponent - 1) * repulsion;
  return tension > 0 ? root(repulsiveStrength(k, exponent) * virial / tension, exponent + 2) : 1;
}

export function energyAtBestScale(terms: EnergyTerms): number {
  return energyAtScale(terms, optimalScale(terms));
}

export function scaleOptimally(forces: Forces, positions: Float64Array): void {
  const { level: { pairCount, k }, model: { exponent } } = forces;
  // For P = 1 the scale needs no sum over pairs.
  const repulsion = exponent === 1 ? 0 : forces.repulsion(positions);
  const scale = optimalScale({
    tension: forces.tension(positions),
    repulsion,
    pairCount,
    k,
    exponent,
  });
  for (let i = 0; i < positions.length; i++) positions[i] *= scale;
}
