import { centroid, covariance, moveAndScale, origin, transform } from "./points.ts";
import { decompose } from "./svd.ts";

/**
 * Centres a drawing on the origin and turns its longest principal axis to x, the next to y, and so on.
 * Each axis points away from the side where the first point lies, so that no sign is left to chance.
 */
export function orient(positions: Float64Array, dimensions: number): void {
  moveAndScale(positions, centroid(positions, dimensions), origin(dimensions));
  const axes = decompose(covariance(positions, positions, dimensions)).right;
  transform(
    positions,
    axes.map((axis) => {
      const firstPoint = axis.reduce((sum, entry, i) => sum + entry * positions[i], 0);
      return firstPoint > 0 ? axis.map((entry) => -entry) : axis;
    }),
  );
}
