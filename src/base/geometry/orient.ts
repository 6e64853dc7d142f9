import { centroid, covariance, moveAndScale, origin, transform } from "./points.ts";
import { decompose } from "./svd.ts";

/** Centres a drawing on the origin and turns its longest principal axis to x, the next to y, and so on. */
export function orient(positions: Float64Array, dimensions: number): void {
  moveAndScale(positions, centroid(positions, dimensions), origin(dimensions));
  transform(positions, principalAxes(covariance(positions, positions, dimensions), positions).axes);
}

/**
 * The longest first. Each points away from the side where `firstPoint`, an offset from the centre, lies,
 * so that no sign is left to chance.
 */
export function principalAxes(
  covariance: number[][],
  firstPoint: ArrayLike<number>,
): { axes: number[][]; variances: number[] } {
  const { right, values } = decompose(covariance);
  const axes = right.map((axis) => {
    const side = axis.reduce((sum, entry, i) => sum + entry * firstPoint[i], 0);
    return side > 0 ? axis.map((entry) => -entry) : axis;
  });
  return { axes, variances: values };
}
