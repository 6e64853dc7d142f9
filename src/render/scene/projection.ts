import type { Placement } from "../../graph/drawing.ts";
import { orient } from "../../base/geometry/orient.ts";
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

/** A parallel projection, from a little above and aside, of the three longest axes. */
export function project({ positions, dimensions }: Placement): Projection {
  if (dimensions === 2) {
    return { xs: along(positions, [1, 0]), ys: along(positions, [0, 1]) };
  }
  const solid = dimensions === 3 ? positions : longestThreeAxes(positions, dimensions);
  const [xs, ys, depths] = viewAxes(FIRST_VIEW).map((axis) => along(solid, axis));
  const [farthest, nearest] = range(depths);
  const nearness = depths.map((z) =>
    nearest > farthest ? (z - farthest) / (nearest - farthest) : 1
  );
  return { xs, ys, nearness, solid };
}

function longestThreeAxes(positions: Float64Array, dimensions: number): Float64Array {
  const turned = positions.slice();
  if (turned.length > 0) orient(turned, dimensions);
  return turned.filter((_, at) => at % dimensions < 3);
}
