// On a timeline, most vertices are pinned along one axis, and none across it.
import { boundingBox, centroid, covariance } from "../base/geometry/points.ts";

/** The most that the drawing spans across the pinned axis, as a share of what it spans along it. */
export const MAX_ASPECT = 1;

interface Axes {
  readonly along: number;
  readonly across: number[];
}

/** The axes of the timeline that some pins make, if they make one. */
export function findTimeline(pins: Float64Array, dimensions: number): Axes | undefined {
  const counts = new Array<number>(dimensions).fill(0);
  for (let i = 0; i < pins.length; i++) if (!Number.isNaN(pins[i])) counts[i % dimensions]++;
  const { low, high } = boundingBox(pins, dimensions);
  const along = counts.findIndex((count, axis) =>
    2 * count >= pins.length / dimensions && high[axis] > low[axis]
  );
  const across = [...counts.keys()].filter((axis) => counts[axis] === 0);
  return along >= 0 && across.length > 0 ? { along, across } : undefined;
}

/**
 * Repulsion has only the free axes to spread along, so it slants the drawing and draws it out. This
 * shears and squeezes it back, which changes no crossing.
 */
export function straighten(
  positions: Float64Array,
  dimensions: number,
  { along, across }: Axes,
): void {
  const moments = covariance(positions, positions, dimensions)[along];
  const centre = centroid(positions, dimensions);
  for (const axis of across) {
    const slope = moments[axis] / moments[along];
    for (let at = 0; at < positions.length; at += dimensions) {
      positions[at + axis] -= centre[axis] + slope * (positions[at + along] - centre[along]);
    }
    const { low, high } = boundingBox(positions, dimensions);
    const scale = Math.min(1, MAX_ASPECT * (high[along] - low[along]) / (high[axis] - low[axis]));
    for (let i = axis; i < positions.length; i += dimensions) positions[i] *= scale;
  }
}
