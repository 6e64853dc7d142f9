import { squaredDistance } from "./points.ts";

/** The squared distance from a point to the nearest that is apart from it. For a few, a scan beats a tree. */
export function squaredGap(points: Float64Array, dimensions: number, point: number): number {
  const x = points[point * dimensions];
  let least = Infinity;
  for (let at = 0; at < points.length; at += dimensions) {
    if (!((points[at] - x) * (points[at] - x) < least)) continue;
    const squared = squaredDistance(points, dimensions, point, at / dimensions);
    if (squared < least && squared > 0) least = squared;
  }
  return least;
}
