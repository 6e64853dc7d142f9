import {
  centroid,
  covariance,
  extent,
  moveAndScale,
  normalise,
  origin,
  transform,
  wherePresent,
} from "./points.ts";
import { decompose } from "./svd.ts";

/** Among turns that fit equally well, as with two targets, this favours not turning. */
const RELUCTANCE = 1e-9;

/**
 * Turns, mirrors, scales and moves a drawing so that its points come nearest to the `targets` that are
 * present: Procrustes' problem. The scale matches their spreads, since least squares would shrink a
 * drawing that fits badly. Targets at a single place only move it, and a drawing that
 * `isUpright` is not turned. Returns the scale.
 */
export function align(
  positions: Float64Array,
  targets: Float64Array,
  dimensions: number,
  isUpright: boolean = false,
): number {
  const sources = wherePresent(positions, targets);
  const sourceExtent = extent(sources, dimensions);
  const targetExtent = extent(targets, dimensions);
  moveAndScale(positions, centroid(sources, dimensions), origin(dimensions));
  let scale = 1;
  if (sourceExtent > 0 && targetExtent > 0) {
    const shape = targets.slice();
    normalise(shape, dimensions);
    normalise(sources, dimensions);
    if (!isUpright) transform(positions, nearestOrthogonal(covariance(shape, sources, dimensions)));
    scale = targetExtent / sourceExtent * Math.sqrt(inertia(shape) / inertia(sources));
  }
  moveAndScale(positions, origin(dimensions), centroid(targets, dimensions), scale);
  return scale;
}

function inertia(centred: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < centred.length; i++) sum += centred[i] * centred[i] || 0;
  return sum;
}

/** U·Vᵀ of the matrix's singular value decomposition, by rows. */
function nearestOrthogonal(columns: number[][]): number[][] {
  const nudge = RELUCTANCE * (Math.max(...columns.flat().map(Math.abs)) || 1);
  const { left, right } = decompose(columns.map((column, i) => column.with(i, column[i] + nudge)));
  return columns.map((_, row) =>
    columns.map((_, column) => left.reduce((sum, u, i) => sum + u[row] * right[i][column], 0))
  );
}
