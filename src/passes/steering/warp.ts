// A smooth map of space that takes some points to their targets: Gaussian process regression on their
// displacements, with the kernel k(a, b) = c·(1 + a·b) + 1/(1 + ‖a − b‖²). The first term is an affine map.
import { centroid, extent } from "../../base/geometry/points.ts";

/** c, for points that span the drawing. Points close together say little about the whole, and get less. */
const AFFINE_WEIGHT = 100;
/** On the kernel's diagonal: the map may miss a point slightly, rather than swing wildly to meet it. */
const TOLERANCE = 1e-4;

/** Maps a point in place. */
export type Warp = (point: Float64Array) => void;

/** The map from each of `sources` to its target, in a drawing that is `width` across. */
export function fitWarp(
  sources: Float64Array,
  targets: Float64Array,
  dimensions: number,
  width: number,
): Warp {
  const count = sources.length / dimensions;
  const centre = centroid(sources, dimensions);
  const unit = extent(sources, dimensions) || width;
  const span = (unit / width) * (unit / width);
  const kernel = (point: ArrayLike<number>, source: number): number => {
    let product = 1;
    let squared = 1;
    for (let axis = 0; axis < dimensions; axis++) {
      const a = (point[axis] - centre[axis]) / unit;
      const b = (sources[source * dimensions + axis] - centre[axis]) / unit;
      product += a * b;
      squared += (a - b) * (a - b);
    }
    return AFFINE_WEIGHT * span * span * product + 1 / squared;
  };

  // Each row is the kernel's, then the displacement. The matrix is positive definite, so needs no pivots.
  const rows = Array.from({ length: count }, (_, i) => {
    const source = sources.subarray(i * dimensions, (i + 1) * dimensions);
    return Float64Array.from(
      { length: count + dimensions },
      (_, j) =>
        j < count
          ? kernel(source, j) + (i === j ? TOLERANCE : 0)
          : targets[i * dimensions + j - count] - source[j - count],
    );
  });
  rows.forEach((pivot, i) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[i] / pivot[i];
      for (let j = i; j < row.length; j++) row[j] -= factor * pivot[j];
    }
  });

  const move = new Float64Array(dimensions);
  return (point) => {
    move.fill(0);
    for (let i = 0; i < count; i++) {
      const weight = kernel(point, i) / rows[i][i];
      for (let axis = 0; axis < dimensions; axis++) move[axis] += weight * rows[i][count + axis];
    }
    for (let axis = 0; axis < dimensions; axis++) point[axis] += move[axis];
  };
}
