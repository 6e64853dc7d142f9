import type { Pool } from "./pool.ts";

/** Entries in a chunk. A multiple of four, the kernels' width. */
const GRAIN = 8192;

export function dot(pool: Pool, a: Float32Array, b: Float32Array): number {
  return pool.parallelFor("dot", a.length, GRAIN, a, b);
}

/** result = base + factor·addend. Returns result · probe. */
export function combine(
  pool: Pool,
  result: Float32Array,
  base: Float32Array,
  factor: number,
  addend: Float32Array,
  probe: Float32Array,
): number {
  return pool.parallelFor("combine", result.length, GRAIN, result, base, factor, addend, probe);
}

/** result = factor·vector */
export function multiply(
  pool: Pool,
  result: Float32Array,
  factor: number,
  vector: Float32Array,
): void {
  pool.parallelFor("multiply", result.length, GRAIN, result, factor, vector);
}

/** positions += step·direction */
export function advance(
  pool: Pool,
  positions: Float64Array,
  step: number,
  direction: Float32Array,
): void {
  pool.parallelFor("advance", positions.length, GRAIN, positions, step, direction);
}

/** positions ← factor·positions */
export function scale(pool: Pool, positions: Float64Array, factor: number): void {
  pool.parallelFor("scale", positions.length, GRAIN, positions, factor);
}

export function fill(pool: Pool, vector: Float32Array, value: number): void {
  pool.parallelFor("fill", vector.length, GRAIN, vector, value);
}

/** Moves point i to places[i]. The points need not be in the kernels' memory. */
export function permutePoints(pool: Pool, points: Float64Array, places: Uint32Array): void {
  const { arena, dimensions } = pool;
  const mark = arena.mark;
  const [old, moved] = [0, 1].map(() => arena.doubles(points.length));
  old.set(points);
  pool.serialFor("scatterPoints", places.length, dimensions, places, old, moved);
  points.set(moved);
  arena.release(mark);
}
