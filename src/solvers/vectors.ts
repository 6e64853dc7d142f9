import type { Machine } from "../wasm/machine.ts";

/** Entries in a chunk. A multiple of four, the kernels' width. */
const GRAIN = 4096;

export function dot(machine: Machine, a: Float32Array, b: Float32Array): number {
  return machine.spread("dot", a.length, GRAIN, a, b);
}

/** result = base + factor·addend. Returns result · probe. */
export function combine(
  machine: Machine,
  result: Float32Array,
  base: Float32Array,
  factor: number,
  addend: Float32Array,
  probe: Float32Array,
): number {
  return machine.spread("combine", result.length, GRAIN, result, base, factor, addend, probe);
}

/** result = factor·vector */
export function multiply(
  machine: Machine,
  result: Float32Array,
  factor: number,
  vector: Float32Array,
): void {
  machine.spread("multiply", result.length, GRAIN, result, factor, vector);
}

/** positions += step·direction */
export function advance(
  machine: Machine,
  positions: Float64Array,
  step: number,
  direction: Float32Array,
): void {
  machine.spread("advance", positions.length, GRAIN, positions, step, direction);
}

/** positions · vector */
export function moment(machine: Machine, positions: Float64Array, vector: Float32Array): number {
  return machine.spread("moment", positions.length, GRAIN, positions, vector);
}
