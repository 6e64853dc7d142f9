import { orient, principalAxes } from "../base/geometry/orient.ts";
import { VERTEX_GRAIN } from "../wasm/pool.ts";
import type { Component, Pass } from "./pass.ts";

/** A drawing whose variances are nearer than this ratio has no long axis to speak of. */
const MAX_ROUNDNESS = 0.9;
const SAMPLE_SIZE = 5000;
/** Below this strength, the fourth moment is noise. A square's is 0.43. */
const MIN_SQUARENESS = 0.15;

/** Centres the drawing, and turns its long axis to x, or if it is a square its sides to the axes. */
export const turnUpright: Pass = {
  cost: 0,
  apply({ positions, pool, level: { size } }: Component): void {
    const { arena, dimensions } = pool;
    if (dimensions > 3) return orient(positions, dimensions);
    const sums = arena.doubles(dimensions * (1 + dimensions));
    pool.serialFor("sumMoments", size, positions, sums);
    const centre = sums.subarray(0, dimensions);
    centre.forEach((sum, axis) => centre[axis] = sum / size);
    const covariance = Array.from(
      centre,
      (a, i) => Array.from(centre, (b, j) => sums[dimensions * (1 + i) + j] / size - a * b),
    );
    const { axes, variances } = principalAxes(
      covariance,
      Array.from(centre, (x, axis) => positions[axis] - x),
    );
    const isRound = dimensions === 2 && variances[1] > MAX_ROUNDNESS * variances[0];
    const rows = arena.doubles(dimensions * dimensions);
    rows.set((isRound && squareAxes(positions, centre, axes) || axes).flat());
    pool.parallelFor("transform", size, 4 * VERTEX_GRAIN, positions, centre, rows);
  },
};

/** With z = x + iy, Σ z⁴ points at four times the angle of a square's corners. Its fourth root gives the sides. */
function squareAxes(
  positions: Float64Array,
  centre: Float64Array,
  [long, short]: number[][],
): number[][] | undefined {
  let real = 0;
  let imaginary = 0;
  let total = 0;
  for (
    let at = 0, stride = 2 * Math.ceil(positions.length / 2 / SAMPLE_SIZE);
    at < positions.length;
    at += stride
  ) {
    const dx = positions[at] - centre[0];
    const dy = positions[at + 1] - centre[1];
    const x = long[0] * dx + long[1] * dy;
    const y = short[0] * dx + short[1] * dy;
    real -= (x * x - y * y) * (x * x - y * y) - 4 * x * x * y * y;
    imaginary -= 4 * x * y * (x * x - y * y);
    total += (x * x + y * y) * (x * x + y * y);
  }
  const length = Math.sqrt(real * real + imaginary * imaginary);
  if (!(length > MIN_SQUARENESS * total)) return undefined;
  const halve = (cosine: number): number => Math.sqrt((1 + cosine) / 2);
  const cosine = halve(halve(real / length));
  const sine = (imaginary < 0 ? -1 : 1) * Math.sqrt(1 - cosine * cosine);
  return [[cosine, sine], [-sine, cosine]].map(([a, b]) =>
    long.map((entry, i) => a * entry + b * short[i])
  );
}
