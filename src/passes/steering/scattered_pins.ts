// Pins that have nothing to do with a graph's shape cannot be met by bending it. A sketch shows that,
// and so spares a large graph the free drawing that would be thrown away.
import { align } from "../../base/geometry/align.ts";
import { covariance, extent, presentPoints, reorder } from "../../base/geometry/points.ts";
import { createRandom } from "../../base/random.ts";
import type { Steps } from "../../base/run.ts";
import { sketchy } from "../../multilevel/schedule.ts";
import { countPresent } from "../anchors.ts";
import { applyPasses, type Component } from "../pass.ts";
import { pinsOf } from "../pins.ts";
import { unfold } from "../unfold.ts";

/** A smaller graph is drawn twice in moments, and fewer pins can agree with any shape by chance. */
const MIN = { size: 20_000, pins: 10 };
const MAX_SKETCHED_SIZE = 2000;
/** A sketch cannot place vertices that are nearer together than this share of its width. */
const MIN_SPREAD = 0.1;
/** Flattening a square to a line leaves 0.7. */
const MIN_CORRELATION = 0.4;

export function isWorthSketching(component: Component): boolean {
  const pins = pinsOf(component);
  return pins !== undefined && component.level.size >= MIN.size &&
    countPresent(pins) >= MIN.pins * component.pool.dimensions;
}

/** Whether the pins' places bear no likeness to those that the graph would give them. Overwrites the positions. */
export function* judgePins(component: Component, seed: number): Steps<"scattered" | "shapely"> {
  const { level, positions, schedule, run, pool: { dimensions } } = component;
  const sketch = {
    ...component,
    canDeferPins: true,
    random: createRandom(seed),
    schedule: sketchy(schedule, level, { maxSize: MAX_SKETCHED_SIZE }),
  };
  yield* run.within(0, 0.05, applyPasses(sketch, [unfold("cn", seed)]));

  const pins = pinsOf(component)!;
  const pinned = Uint32Array.from(presentPoints(pins, dimensions));
  const [own, wanted] = [positions, pins].map((points) => reorder(points, pinned, dimensions));
  if (extent(own, dimensions) < MIN_SPREAD * extent(positions, dimensions)) return "shapely";
  align(own, wanted, dimensions);
  return correlation(own, wanted, dimensions) < MIN_CORRELATION ? "scattered" : "shapely";
}

/** Of two sets of points with the same spread. */
function correlation(a: Float64Array, b: Float64Array, dimensions: number): number {
  const trace = (matrix: number[][]): number => matrix.reduce((sum, row, i) => sum + row[i], 0);
  return trace(covariance(a, b, dimensions)) / trace(covariance(b, b, dimensions));
}
