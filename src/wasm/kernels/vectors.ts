// The solvers' long vectors. They are padded with zeros to a multiple of sixteen entries.
import type { Doubles, Floats } from "./arrays.ts";
import { all, first, mul, mulAdd, total } from "./lanes.ts";

export function dot(from: i32, to: i32, a: Floats, b: Floats): f64 {
  let sum = all(0);
  for (let line = from; line < to; line += 16) {
    // @unroll 4
    for (let i = line; i < line + 16; i += 4) sum = mulAdd(a.four(i), b.four(i), sum);
  }
  return first(total(sum));
}

/** result = base + factor·addend. Returns result · probe, which saves a pass over memory. */
export function combine(
  from: i32,
  to: i32,
  result: Floats,
  base: Floats,
  factor: f32,
  addend: Floats,
  probe: Floats,
): f64 {
  let sum = all(0);
  for (let line = from; line < to; line += 16) {
    // @unroll 4
    for (let i = line; i < line + 16; i += 4) {
      const value = mulAdd(addend.four(i), all(factor), base.four(i));
      result.setFour(i, value);
      sum = mulAdd(value, probe.four(i), sum);
    }
  }
  return first(total(sum));
}

export function multiply(from: i32, to: i32, result: Floats, factor: f32, vector: Floats): void {
  for (let line = from; line < to; line += 16) {
    // @unroll 4
    for (let i = line; i < line + 16; i += 4) result.setFour(i, mul(vector.four(i), all(factor)));
  }
}

/** positions += step·direction */
export function advance(
  from: i32,
  to: i32,
  positions: Doubles,
  step: f64,
  direction: Floats,
): void {
  for (let i = from; i < to; i += 2) {
    const move = f64x2.promote_low_f32x4(v128.load64_zero(changetype<usize>(direction.after(i))));
    positions.setFour(i, f64x2.add(positions.four(i), f64x2.mul(move, f64x2.splat(step))));
  }
}

export function fill(from: i32, to: i32, result: Floats, value: f32): void {
  for (let i = from; i < to; i++) result[i] = value;
}
