// The paper's energy and its kin: f = Σ a·d³/(3k) + kᴾ⁺¹·Σ qᵢ·qⱼ·φ(d), with φ = −ln d for P = 1,
// or else d¹⁻ᴾ/(P − 1).
import { root } from "../base/numbers.ts";
import type { ForceModel } from "./model.ts";

/** Fruchterman and Reingold's forces. */
export const PAPER_MODEL: ForceModel = { attraction: 2, repulsion: 1 };

/** A repulsion that does not fall with distance. It leaves fewer local minima. */
export const LONG_RANGE_MODEL: ForceModel = { attraction: 2, repulsion: 0 };

/** The kernels' floats cannot tell a P nearer to 1 than this from 1, nor divide by P − 1. */
const MIN_STEEPENING = 1e-4;

/** The paper's attraction, with a repulsion of 1/dᴾ. */
export function powerLaw(repulsion: number): ForceModel {
  return Math.abs(repulsion - 1) < MIN_STEEPENING ? PAPER_MODEL : { attraction: 2, repulsion };
}

/** kᴾ⁺¹ */
export function repulsiveStrength({ repulsion }: ForceModel, k: number): number {
  return repulsion === 1 ? k * k : root(k, 1 / (repulsion + 1));
}

/** Lengths at rest go as this root of the ratio of repulsion to attraction. */
export function scalingPower({ attraction, repulsion }: ForceModel): number {
  return attraction + repulsion;
}

/** The parts of the energy: enough to know it at every scale. */
export interface EnergyTerms {
  readonly model: ForceModel;
  /** Σ a·d³/k over the edges. */
  readonly tension: number;
  /** Σ qᵢ·qⱼ·φ(d) over the pairs that are apart. */
  readonly repulsion: number;
  readonly pairCount: number;
  readonly k: number;
}

/** Σ qᵢ·qⱼ·φ(s·d), from the same sum at s = 1. */
export function repulsionAtScale(
  { model, repulsion, pairCount }: Pick<EnergyTerms, "model" | "repulsion" | "pairCount">,
  scale: number,
): number {
  return model.repulsion === 1
    ? repulsion - pairCount * Math.log(scale)
    : repulsion * scale ** (1 - model.repulsion);
}

/** f(s·X) */
export function energyAtScale(terms: EnergyTerms, scale: number = 1): number {
  return terms.tension * scale ** 3 / 3 +
    repulsiveStrength(terms.model, terms.k) * repulsionAtScale(terms, scale);
}

/** The s that minimises f(s·X): sᴾ⁺² = kᴾ⁺¹·Σ qᵢ·qⱼ·d¹⁻ᴾ / tension. For P = 1, the paper's section 4.3. */
export function optimalScale({ model, tension, repulsion, pairCount, k }: EnergyTerms): number {
  const virial = model.repulsion === 1 ? pairCount : (model.repulsion - 1) * repulsion;
  return tension > 0
    ? root(repulsiveStrength(model, k) * virial / tension, scalingPower(model))
    : 1;
}

export function energyAtBestScale(terms: EnergyTerms): number {
  return energyAtScale(terms, optimalScale(terms));
}
