import { covariance } from "../base/geometry/points.ts";
import { decompose } from "../base/geometry/svd.ts";
import { typicalEdgeLength } from "../graph/edge_lengths.ts";
import type { Level } from "../forces/level.ts";
import type { Random } from "../base/random.ts";

/** Points whose last principal axis is below this share of the first count as flat. */
const FLAT = 0.01;
/** In edge lengths. */
const JITTER = 0.2;

/**
 * Shakes a start that leaves an axis unused, as three lattice sites in a row do. No force would ever
 * lead out of that line or plane, even where it is a saddle.
 */
export function shakeIfFlat(level: Level, positions: Float64Array, random: Random): void {
  const dimensions = positions.length / level.size;
  const { values } = decompose(covariance(positions, positions, dimensions));
  if (values[dimensions - 1] > FLAT * FLAT * values[0]) return;
  const reach = JITTER * (typicalEdgeLength(level, positions, dimensions) || 0);
  for (let i = 0; i < positions.length; i++) positions[i] += reach * (2 * random() - 1);
}
