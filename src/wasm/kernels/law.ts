// The law of repulsion. The loops over pairs are compiled once for each kind, without branches.
import { falloff } from "./falloff.ts";
import { add, all, div, mul, sub } from "./lanes.ts";

/** 1/d, the paper's. */
export const INVERSE = 0;
/** 1/dᴾ, with a least distance and a soft core. */
export const POWER = 1;
/** d/(1 + d²)² */
export const HEAVY_TAIL = 2;
/** The same, and a spring between points in contact. */
export const CONTACT = 3;

/** Keeps 1/d³ within the range of a float. */
const MIN_DISTANCE: f32 = 1e-9;

/** The host fills this, field by field in this order. */
@unmanaged
export class Law {
  /** P. The heavy tail falls as P = 3 does. */
  exponent: f32;
  /** Added to d²: 1 for the heavy tail, else 0. */
  softening: f32;
  /** No distance counts as less than this. */
  minDistance: f32;
  /** Within this distance a power law grows only as 1/d. */
  core: f32;
  /** Within this distance r the heavy tail gains a force of contactStiffness·(r − d). */
  contactDistance: f32;
  contactStiffness: f32;

  @inline
  get kind(): i32 {
    if (this.softening > 0) return this.contactDistance > 0 ? CONTACT : HEAVY_TAIL;
    return this.exponent == 1 && this.minDistance == 0 ? INVERSE : POWER;
  }
}

/** The force of four charges over their distance, from its square. @inline */
export function forceOverDistance(kind: i32, law: Law, charge: v128, squared: v128): v128 {
  const isApart = f32x4.gt(squared, all(0));
  if (kind == INVERSE) return v128.and(div(charge, squared), isApart);
  if (kind == POWER) {
    const least = max(law.minDistance, MIN_DISTANCE);
    const floored = f32x4.pmax(squared, all(least * least));
    if (law.core == 0) return v128.and(falloff(charge, floored, law.exponent), isApart);
    const outer = f32x4.pmax(floored, all(law.core * law.core));
    return v128.and(mul(falloff(charge, outer, law.exponent), div(outer, floored)), isApart);
  }
  const softened = add(squared, all(1));
  const tail = div(charge, mul(softened, softened));
  if (kind == HEAVY_TAIL) return tail;
  const stiffness = all(law.contactStiffness);
  const contact = sub(
    mul(inverseRoot(squared), all(law.contactStiffness * law.contactDistance)),
    stiffness,
  );
  return add(tail, v128.and(mul(charge, f32x4.pmax(all(0), contact)), isApart));
}

/** 1/√x to within 4%, by halving and negating the exponent. @inline */
function inverseRoot(x: v128): v128 {
  return i32x4.sub(i32x4.splat(0x5f37642f), i32x4.shr_u(x, 1));
}
