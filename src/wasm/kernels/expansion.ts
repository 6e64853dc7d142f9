// The far field about a cell's centre, as a Taylor series: Fᵢ(h) = Fᵢ + Fᵢⱼ·hⱼ + ½·Fᵢⱼₖ·hⱼ·hₖ.
// The tensors are symmetric, and each entry stays spread over four lanes until a leaf needs it.
import type { Span } from "./arrays.ts";
import { add, all, dot3, mul, mulAdd, total } from "./lanes.ts";

export type Expansion = Span<v128>;

// The entries that 2D needs come first.
export const FX = 0;
export const FY = 1;
export const FXX = 2;
export const FXY = 3;
export const FYY = 4;
export const FXXX = 5;
export const FXXY = 6;
export const FXYY = 7;
export const FYYY = 8;
export const FZ = 9;
export const FXZ = 10;
export const FYZ = 11;
export const FZZ = 12;
export const FXXZ = 13;
export const FXYZ = 14;
export const FYYZ = 15;
export const FXZZ = 16;
export const FYZZ = 17;
export const FZZZ = 18;
export const EXPANSION_TERMS = DIM == 2 ? 9 : 19;

/** One row of a tensor, given by its three entries, times h. @inline */
function row(series: Expansion, a: i32, b: i32, c: i32, x: v128, y: v128, z: v128): v128 {
  return dot3(series[a], series[b], DIM == 2 ? all(0) : series[c], x, y, z);
}

/**
 * Re-centres a series by h = (x, y, z): Fᵢⱼ′ = Fᵢⱼ + Fᵢⱼₖ·hₖ, and Fᵢ′ = Fᵢ + ½·(Fᵢⱼ + Fᵢⱼ′)·hⱼ.
 * With a different h in each lane, FX to FZ of the result are the field at four points.
 * @inline
 */
export function shiftExpansion(from: Expansion, to: Expansion, x: v128, y: v128, z: v128): void {
  to[FXX] = add(from[FXX], row(from, FXXX, FXXY, FXXZ, x, y, z));
  to[FXY] = add(from[FXY], row(from, FXXY, FXYY, FXYZ, x, y, z));
  to[FYY] = add(from[FYY], row(from, FXYY, FYYY, FYYZ, x, y, z));
  if (DIM == 3) {
    to[FXZ] = add(from[FXZ], row(from, FXXZ, FXYZ, FXZZ, x, y, z));
    to[FYZ] = add(from[FYZ], row(from, FXYZ, FYYZ, FYZZ, x, y, z));
    to[FZZ] = add(from[FZZ], row(from, FXZZ, FYZZ, FZZZ, x, y, z));
    to[FZ] = shiftField(from, to, FZ, FXZ, FYZ, FZZ, x, y, z);
  }
  to[FX] = shiftField(from, to, FX, FXX, FXY, FXZ, x, y, z);
  to[FY] = shiftField(from, to, FY, FXY, FYY, FYZ, x, y, z);
}

/** @inline */
function shiftField(
  from: Expansion,
  to: Expansion,
  field: i32,
  a: i32,
  b: i32,
  c: i32,
  x: v128,
  y: v128,
  z: v128,
): v128 {
  const slopes = add(row(from, a, b, c, x, y, z), row(to, a, b, c, x, y, z));
  return mulAdd(slopes, all(0.5), from[field]);
}

/** The third-order entries are the same about every centre. @inline */
export function copyHighestOrder(from: Expansion, to: Expansion): void {
  // @unroll 4
  for (let term = FXXX; term <= FYYY; term++) to[term] = from[term];
  // @unroll 6
  for (let term = FXXZ; term < EXPANSION_TERMS; term++) to[term] = from[term];
}

/** @inline */
export function sumLanes(series: Expansion): void {
  // @unroll 19
  for (let term = 0; term < EXPANSION_TERMS; term++) series[term] = total(series[term]);
}

/** series[term] += a·b @inline */
export function addTerm(series: Expansion, term: i32, a: v128, b: v128): void {
  series[term] = add(series[term], mul(a, b));
}
