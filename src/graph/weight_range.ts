import type { Adjacency } from "./adjacency.ts";

/** How to bring a graph's weights into the range that the kernels' floats can follow. */
export interface WeightRange {
  /** The weight that becomes 1. A drawing made with converted weights is off by a root of it. */
  readonly unit: number;
  readonly convert: (weight: number) => number;
  /** Whether the ratios between weights had to shrink. Their order stays. */
  readonly isCompressed: boolean;
}

/** Edges then differ 10,000-fold in length, and a float still resolves the shortest within a leaf. */
export const WIDEST_DECADES = 12;
/** Weights centred within this many decades of 1 are used as they are. */
const MAX_DECADES_OFF = 6;

export function weightRange({ weights }: Adjacency): WeightRange {
  let least = weights?.[0] ?? 1;
  let most = least;
  for (let arc = 1; weights && arc < weights.length; arc++) {
    if (weights[arc] < least) least = weights[arc];
    if (weights[arc] > most) most = weights[arc];
  }
  const middle = Math.sqrt(least) * Math.sqrt(most);
  const decades = Math.log10(most) - Math.log10(least);
  const unit = Math.abs(Math.log10(middle)) > MAX_DECADES_OFF || decades > WIDEST_DECADES
    ? middle
    : 1;
  if (decades <= WIDEST_DECADES) {
    return {
      unit,
      convert: (weight) => weight / unit,
      isCompressed: false,
    };
  }
  const power = WIDEST_DECADES / decades;
  return {
    unit,
    convert: (weight) => Math.exp(power * (Math.log(weight) - Math.log(unit))),
    isCompressed: true,
  };
}
