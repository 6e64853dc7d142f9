import { boundingBox, moveAndScale } from "../base/geometry/points.ts";

/**
 * Scales a drawing, alike on all axes, to the largest size that fits the box from 0,0 to `box`, and centres
 * it there. Further axes are centred on 0. Returns the scale.
 */
export function fitInBox(
  positions: Float64Array,
  dimensions: number,
  box: readonly [number, number],
): number {
  const { low, high } = boundingBox(positions, dimensions);
  const room = Math.min(...box.map((side, axis) => side / (high[axis] - low[axis])));
  const scale = room > 0 && room < Infinity ? room : 1;
  const centre = low.map((least, axis) => (least + high[axis]) / 2);
  moveAndScale(positions, centre, centre.map((_, axis) => (box[axis] ?? 0) / 2), scale);
  // Rounding must not leave a point outside.
  box.forEach((side, axis) => {
    for (let at = axis; at < positions.length; at += dimensions) {
      positions[at] = Math.min(Math.max(positions[at], 0), side);
    }
  });
  return scale;
}
