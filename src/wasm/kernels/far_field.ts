// One cell against a block of four far ones. With Δ the offset between centres, d its length,
// w = Δ/d², m = P + 1, q the sources' charge and Q their second moments:
//   Fᵢ   = d⁻ᵐ·(q·Δᵢ + m·(½·((m + 2)·wᵀQw − tr Q/d²)·Δᵢ − (Qw)ᵢ))
//   Fᵢⱼ  = q·d⁻ᵐ·(δᵢⱼ − m·Δᵢwⱼ)
//   Fᵢⱼₖ = m·q·d⁻ᵐ·((m + 2)·Δᵢwⱼwₖ − δᵢⱼwₖ − δᵢₖwⱼ − δⱼₖwᵢ)
import type { Floats } from "./arrays.ts";
import {
  addTerm,
  type Expansion,
  FX,
  FXX,
  FXXX,
  FXXY,
  FXXZ,
  FXY,
  FXYY,
  FXYZ,
  FXZ,
  FXZZ,
  FY,
  FYY,
  FYYY,
  FYYZ,
  FYZ,
  FYZZ,
  FZ,
  FZZ,
  FZZZ,
} from "./expansion.ts";
import { falloff, potential } from "./falloff.ts";
import { add, all, div, dot3, first, mul, mulAdd, sub, total } from "./lanes.ts";
import { CHARGE, depth, XX, XY, XZ, YY, YZ, ZZ } from "./tree.ts";

/** One row of Q, given by its three fields, times a vector. @inline */
function moments(block: Floats, a: i32, b: i32, c: i32, x: v128, y: v128, z: v128): v128 {
  return dot3(block.four(a), block.four(b), depth(block, c), x, y, z);
}

/** @inline */
function trace(block: Floats): v128 {
  const flat = add(block.four(XX), block.four(YY));
  return DIM == 2 ? flat : add(flat, block.four(ZZ));
}

/** Adds the field of the cells whose lanes are set in `far`, at offsets (x, y, z). @inline */
export function addFarField(
  series: Expansion,
  block: Floats,
  far: v128,
  x: v128,
  y: v128,
  z: v128,
  squared: v128,
  exponent: f32,
): void {
  const m = all(exponent + 1);
  const m2 = all(exponent + 3);
  const inverse = v128.and(div(all(1), squared), far);
  const decay = exponent == 1 ? inverse : v128.and(falloff(all(1), squared, exponent), far);
  const wx = mul(x, inverse);
  const wy = mul(y, inverse);
  const wz = mul(z, inverse);
  const charge = mul(block.four(CHARGE), decay);

  const qx = moments(block, XX, XY, XZ, wx, wy, wz);
  const qy = moments(block, XY, YY, YZ, wx, wy, wz);
  const qz = DIM == 2 ? all(0) : moments(block, XZ, YZ, ZZ, wx, wy, wz);
  const spread = sub(mul(m2, dot3(qx, qy, qz, wx, wy, wz)), mul(trace(block), inverse));
  const radial = mulAdd(spread, mul(m, all(0.5)), block.four(CHARGE));
  addTerm(series, FX, decay, sub(mul(radial, x), mul(m, qx)));
  addTerm(series, FY, decay, sub(mul(radial, y), mul(m, qy)));

  const xx = mul(x, wx);
  const xy = mul(x, wy);
  const yy = mul(y, wy);
  addTerm(series, FXX, charge, sub(all(1), mul(m, xx)));
  addTerm(series, FXY, charge, mul(all(-1 - exponent), xy));
  addTerm(series, FYY, charge, sub(all(1), mul(m, yy)));

  const cx = mul(mul(m, charge), wx);
  const cy = mul(mul(m, charge), wy);
  const bx = mulAdd(m2, xx, all(-1));
  const by = mulAdd(m2, yy, all(-1));
  addTerm(series, FXXX, cx, sub(bx, all(2)));
  addTerm(series, FXXY, cy, bx);
  addTerm(series, FXYY, cx, by);
  addTerm(series, FYYY, cy, sub(by, all(2)));
  if (DIM == 2) return;

  const zz = mul(z, wz);
  const cz = mul(mul(m, charge), wz);
  const bz = mulAdd(m2, zz, all(-1));
  addTerm(series, FZ, decay, sub(mul(radial, z), mul(m, qz)));
  addTerm(series, FXZ, cz, f32x4.neg(x));
  addTerm(series, FYZ, cz, f32x4.neg(y));
  addTerm(series, FZZ, charge, sub(all(1), mul(m, zz)));
  addTerm(series, FXXZ, cz, bx);
  addTerm(series, FXYZ, cz, mul(m2, xy));
  addTerm(series, FYYZ, cz, by);
  addTerm(series, FXZZ, cx, bz);
  addTerm(series, FYZZ, cy, bz);
  addTerm(series, FZZZ, cz, sub(bz, all(2)));
}

/** The same for the heavy tail, where m = 4 and d² + 1 stands for d². It fades too fast to need Q or Fᵢⱼₖ. @inline */
export function addFarTail(
  series: Expansion,
  block: Floats,
  far: v128,
  x: v128,
  y: v128,
  z: v128,
  squared: v128,
): void {
  const inverse = v128.and(div(all(1), add(squared, all(1))), far);
  const charge = mul(block.four(CHARGE), mul(inverse, inverse));
  const wx = mul(x, mul(inverse, all(-4)));
  const wy = mul(y, mul(inverse, all(-4)));
  addTerm(series, FX, charge, x);
  addTerm(series, FY, charge, y);
  addTerm(series, FXX, charge, mulAdd(x, wx, all(1)));
  addTerm(series, FXY, charge, mul(x, wy));
  addTerm(series, FYY, charge, mulAdd(y, wy, all(1)));
  if (DIM == 2) return;
  addTerm(series, FZ, charge, z);
  addTerm(series, FXZ, charge, mul(z, wx));
  addTerm(series, FYZ, charge, mul(z, wy));
  addTerm(series, FZZ, charge, mulAdd(z, mul(z, mul(inverse, all(-4))), all(1)));
}

/**
 * The energy of a unit charge against the far cells: q·φ(d) + d⁻ᵐ·(m·ΔᵀQw − tr Q). The second term
 * is doubled to stand for the target's own moments, which the reverse pair leaves out in turn.
 * @inline
 */
export function farEnergy(
  block: Floats,
  far: v128,
  x: v128,
  y: v128,
  z: v128,
  squared: v128,
  exponent: f32,
): f64 {
  const wx = div(x, squared);
  const wy = div(y, squared);
  const wz = div(z, squared);
  const qx = moments(block, XX, XY, XZ, wx, wy, wz);
  const qy = moments(block, XY, YY, YZ, wx, wy, wz);
  const qz = DIM == 2 ? all(0) : moments(block, XZ, YZ, ZZ, wx, wy, wz);
  const spread = sub(mul(all(exponent + 1), dot3(qx, qy, qz, x, y, z)), trace(block));
  const energy = mulAdd(
    block.four(CHARGE),
    potential(squared, exponent),
    falloff(spread, squared, exponent),
  );
  return first(total(v128.and(energy, far)));
}
