// How repulsion falls with distance d, for a force of 1/dᴾ. Each function takes d².
import { add, all, div, mul, mulAdd, sub } from "./lanes.ts";

const LN_2: f32 = 0.6931471805599453;
/** The bits of √½: subtracting them splits a float into 2ᵉ·m with m within a factor √2 of 1. */
const ROOT_HALF_BITS = 0x3f3504f3;

/** ln x = e·ln 2 + 2·artanh t, with t = (m − 1)/(m + 1). @inline */
export function logarithm(x: v128): v128 {
  const e = i32x4.shr_s(i32x4.sub(x, i32x4.splat(ROOT_HALF_BITS)), 23);
  const m = i32x4.sub(x, i32x4.shl(e, 23));
  const t = div(sub(m, all(1)), add(m, all(1)));
  const t2 = mul(t, t);
  const series = mulAdd(t2, mulAdd(t2, mulAdd(t2, all(2.0 / 7), all(0.4)), all(2.0 / 3)), all(2));
  return mulAdd(f32x4.convert_i32x4_s(e), all(LN_2), mul(t, series));
}

/** eˣ = 2ⁿ·eʳ, with |r| ≤ ½·ln 2 and Taylor's series for eʳ. @inline */
export function exponential(x: v128): v128 {
  const n = f32x4.nearest(mul(f32x4.pmax(x, all(-80)), all(1 / LN_2)));
  const r = sub(f32x4.pmax(x, all(-80)), mul(n, all(LN_2)));
  const tail = mulAdd(
    r,
    mulAdd(r, mulAdd(r, all(1.0 / 720), all(1.0 / 120)), all(1.0 / 24)),
    all(1.0 / 6),
  );
  const series = mulAdd(r, mulAdd(r, mulAdd(r, tail, all(0.5)), all(1)), all(1));
  return i32x4.add(series, i32x4.shl(i32x4.trunc_sat_f32x4_s(n), 23));
}

/** charge / dᴾ⁺¹, which turns the offset between two points into the force. @inline */
export function falloff(charge: v128, squared: v128, exponent: f32): v128 {
  if (exponent == 1) return div(charge, squared);
  if (exponent == 0) return div(charge, f32x4.sqrt(squared));
  if (exponent == 2) return div(charge, mul(squared, f32x4.sqrt(squared)));
  if (exponent == 1.5) return div(charge, mul(squared, f32x4.sqrt(f32x4.sqrt(squared))));
  return mul(charge, exponential(mul(logarithm(squared), all(-0.5 * (exponent + 1)))));
}

/** The energy of two unit charges: −ln d for P = 1, and d¹⁻ᴾ/(P − 1) otherwise. @inline */
export function potential(squared: v128, exponent: f32): v128 {
  if (exponent == 1) return mul(logarithm(squared), all(-0.5));
  return falloff(mul(squared, all(1 / (exponent - 1))), squared, exponent);
}
