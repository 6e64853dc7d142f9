import type { Placement } from "../drawing.ts";
import { range } from "./numbers.ts";
import { along, FIRST_VIEW, viewAxes } from "./view_axes.ts";

/** A drawing as the eye sees it, in the drawing's units and with y upward. */
export interface Projection {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  /** From 0 for the farthest vertex to 1 for the nearest. Absent from a flat drawing. */
  readonly nearness?: Float64Array;
  /** x, y and z, before they were turned. Absent from a flat drawing. */
  readonly solid?: Float64Array;
}

const POWER_ITERATIONS = 100;

/** A parallel projection, from a little above and aside, of the three longest axes. */
export function project({ positions, dimensions }: Placement): Projection {
  if (dimensions === 2) {
    return { xs: along(positions, [1, 0]), ys: along(positions, [0, 1]) };
  }
  const solid = dimensions === 3 ? positions : principalComponents(positions, dimensions);
  const [xs, ys, depths] = viewAxes(FIRST_VIEW).map((axis) => along(solid, axis));
  const [farthest, nearest] = range(depths);
  const nearness = depths.map((z) =>
    nearest > farthest ? (z - farthest) / (nearest - farthest) : 1
  );
  return { xs, ys, nearness, solid };
}

/** The points in the three directions in which they spread most, found by power iteration. */
function principalComponents(positions: Float64Array, dimensions: number): Float64Array {
  const dot = (a: ArrayLike<number>, b: ArrayLike<number>) => {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
    return sum;
  };
  const columns = Array.from({ length: dimensions }, (_, axis) => {
    const column = positions.filter((_, at) => at % dimensions === axis);
    const mean = column.reduce((sum, value) => sum + value, 0) / column.length;
    return column.map((value) => value - mean);
  });
  const covariance = columns.map((a) => columns.map((b) => dot(a, b)));
  const axes: number[][] = [];
  const solid = new Float64Array(3 * columns[0].length);
  for (let rank = 0; rank < 3; rank++) {
    let axis = columns.map((_, i) => Math.cos((i + 1) * (rank + 1)));
    for (let step = 0; step < POWER_ITERATIONS; step++) {
      axis = covariance.map((row) => dot(row, axis));
      for (const earlier of [...axes, ...axes]) { // Twice, as once leaves rounding errors.
        const shared = dot(axis, earlier);
        axis = axis.map((value, i) => value - shared * earlier[i]);
      }
      const length = Math.hypot(...axis) || 1;
      axis = axis.map((value) => value / length);
    }
    axes.push(axis);
    along(positions, axis).forEach((value, point) => solid[3 * point + rank] = value);
  }
  return solid;
}
