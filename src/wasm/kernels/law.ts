// The law of repulsion. The loops over pairs are compiled once for each kind, without branches.
import { falloff } from "./falloff.ts";
import { add, all, div, mul, sub } from "./lanes.ts";

/** 1/d, the paper's. */
export const INVERSE = 0;
/** 1/dᴾ, with a least distance and a soft core. */
export const POWER = 1;
/** The same for P = 2, under which meshes are sketched. */
export const INVERSE_SQUARE = 2;
/** d/(1 + d²)² */
export const HEAVY_TAIL = 3;
/** The same, and a spring between points in contact. */
export const CONTACT = 4;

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
}

// The law of the present walk. Each thread has its own copy, and no load of it needs a bounds check.
export let kind = 0;
export let exponent: f32 = 0;
export let softening = f32x4(0, 0, 0, 0);
let squaredLeast = f32x4(0, 0, 0, 0);
let squaredCore = f32x4(0, 0, 0, 0);
let stiffness = f32x4(0, 0, 0, 0);
let contactForce = f32x4(0, 0, 0, 0);

export function adoptLaw(law: Law): void {
  const least = max(law.minDistance, MIN_DISTANCE);
  kind = kindOf(law);
  exponent = law.exponent;
  softening = all(law.softening);
  squaredLeast = all(least * least);
  squaredCore = all(law.core * law.core);
  stiffness = all(law.contactStiffness);
  contactForce = all(law.contactStiffness * law.contactDistance);
}

function kindOf(law: Law): i32 {
  if (law.softening > 0) return law.contactDistance > 0 ? CONTACT : HEAVY_TAIL;
  if (law.exponent == 1 && law.minDistance == 0) return INVERSE;
  return law.exponent == 2 ? INVERSE_SQUARE : POWER;
}

/** The force of four charges over their distance, from its square, for a constant `kind`. @inline */
export function forceOverDistance(kind: i32, charge: v128, squared: v128): v128 {
  const isApart = f32x4.gt(squared, all(0));
  if (kind == INVERSE) return v128.and(div(charge, squared), isApart);
  if (kind == POWER || kind == INVERSE_SQUARE) {
    const floored = f32x4.pmax(squared, squaredLeast);
    const outer = f32x4.pmax(floored, squaredCore);
    const force = falloff(charge, outer, kind == POWER ? exponent : 2);
    return v128.and(mul(force, div(outer, floored)), isApart);
  }
  const softened = add(squared, softening);
  const tail = div(charge, mul(softened, softened));
  if (kind == HEAVY_TAIL) return tail;
  const contact = sub(mul(inverseRoot(squared), contactForce), stiffness);
  return add(tail, v128.and(mul(charge, f32x4.pmax(all(0), contact)), isApart));
}

/** 1/√x to within 4%, by halving and negating the exponent. @inline */
function inverseRoot(x: v128): v128 {
  return i32x4.sub(i32x4.splat(0x5f37642f), i32x4.shr_u(x, 1));
}
