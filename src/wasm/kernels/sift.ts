// Sorts the children of the cells that were near a cell's parent into far and near. The far ones go into
// the cell's series, and the near ones are listed after the old list.
import type { Floats, Ints } from "./arrays.ts";
import { type Expansion, FX, FXX, FXXX, FXXY, FXY, FXYY, FY, FYY, FYYY } from "./expansion.ts";
import { addFarField, addFarTail, farEnergy } from "./far_field.ts";
import { add, all, div, mul, mulAdd, squaredLength, sub } from "./lanes.ts";
import { exponent, HEAVY_TAIL, INVERSE, kind, POWER } from "./law.ts";
import {
  BLOCK_FLOATS,
  CHARGE,
  depth,
  depthOf,
  FANOUT,
  RADIUS,
  X,
  XX,
  XY,
  Y,
  YY,
  Z,
} from "./tree.ts";

/** Stands for a kind of law where only the energy is wanted. */
const ENERGY = -1;

/** For each mask of four bits, the lanes that are set, packed to the front. */
export const PACKED_LANES_LENGTH = 64;

// What stays the same during a walk. Each thread has its own copy of these.
let packedLanes: Ints = changetype<Ints>(0);
let squaredTheta: f32 = 0;
let farKind = 0;

/** The last sift's energy of a unit charge against the far cells. */
export let siftedEnergy: f64 = 0;

/** `table` is the thread's own, and starts as zeros. */
export function prepareSifting(theta: f32, wantsEnergy: bool, table: Ints): void {
  squaredTheta = theta * theta;
  farKind = wantsEnergy ? ENERGY : exponent == 1 ? INVERSE : kind < HEAVY_TAIL ? POWER : HEAVY_TAIL;
  packedLanes = table;
  for (let mask = table[PACKED_LANES_LENGTH - 1] ? 16 : 0; mask < 16; mask++) {
    for (let lane = 0, at = 4 * mask; lane < 4; lane++) {
      if (mask >> lane & 1) table[at++] = lane;
    }
  }
}

/** Returns the number of near cells. */
export function sift(cell: Floats, blocks: Floats, near: Ints, count: i32, series: Expansion): i32 {
  if (farKind == INVERSE) return siftAs(INVERSE, cell, blocks, near, count, series);
  if (farKind == HEAVY_TAIL) return siftAs(HEAVY_TAIL, cell, blocks, near, count, series);
  if (farKind == POWER) return siftAs(POWER, cell, blocks, near, count, series);
  siftedEnergy = 0;
  return siftAs(ENERGY, cell, blocks, near, count, series);
}

/** @inline */
function siftAs(
  law: i32,
  cell: Floats,
  blocks: Floats,
  near: Ints,
  count: i32,
  series: Expansion,
): i32 {
  const kept = near.after(count);
  const angle = all(squaredTheta);
  const table = packedLanes;
  const ownX = cell.splat(X);
  const ownY = cell.splat(Y);
  const ownZ = depthOf(cell);
  const ownRadius = cell.splat(RADIUS);
  // In the plane, the paper's field is the conjugate of Σ q/ζ, with ζ = x + iy. With w = 1/ζ and the
  // moment Q = Qxx − Qyy + 2i·Qxy, these sum q·w + Q·w³, q·w² and q·w³.
  let realField = all(0);
  let imaginaryField = all(0);
  let realSquares = all(0);
  let imaginarySquares = all(0);
  let realCubes = all(0);
  let imaginaryCubes = all(0);
  let size = 0;
  for (let n = 0; n < count * (FANOUT / 4); n++) {
    const index = DIM == 2 ? near[n] : 2 * near[n >> 1] + (n & 1);
    const block = blocks.after(index * BLOCK_FLOATS);
    const x = sub(ownX, block.four(X));
    const y = sub(ownY, block.four(Y));
    const z = sub(ownZ, depth(block, Z));
    const squared = squaredLength(x, y, z);
    const reach = add(ownRadius, block.four(RADIUS));
    const far = f32x4.lt(mul(reach, reach), mul(angle, squared));
    const charge = block.four(CHARGE);
    const stays = i32x4.bitmask(v128.andnot(f32x4.gt(charge, all(0)), far));
    kept.setFour(size, i32x4.add(i32x4.splat(4 * index), table.four(4 * stays)));
    size += popcnt(stays);

    if (law == ENERGY) siftedEnergy += farEnergy(block, far, x, y, z, squared, exponent);
    else if (law == HEAVY_TAIL) addFarTail(series, block, far, x, y, z, squared);
    else if (law == POWER) addFarField(series, block, far, x, y, z, squared, exponent);
    else if (DIM == 3) addFarField(series, block, far, x, y, z, squared, 1);
    else {
      // u + iv is the conjugate of w, and so on for its powers, which spares the signs.
      const u = v128.and(div(x, squared), far);
      const v = v128.and(div(y, squared), far);
      const u2 = sub(mul(u, u), mul(v, v));
      const v2 = mul(add(u, u), v);
      const u3 = sub(mul(u2, u), mul(v2, v));
      const v3 = mulAdd(u2, v, mul(v2, u));
      const realMoment = sub(block.four(XX), block.four(YY));
      const imaginaryMoment = add(block.four(XY), block.four(XY));
      realField = add(
        realField,
        mulAdd(charge, u, mulAdd(realMoment, u3, mul(imaginaryMoment, v3))),
      );
      imaginaryField = add(
        imaginaryField,
        mulAdd(charge, v, sub(mul(realMoment, v3), mul(imaginaryMoment, u3))),
      );
      realSquares = mulAdd(charge, u2, realSquares);
      imaginarySquares = mulAdd(charge, v2, imaginarySquares);
      realCubes = mulAdd(charge, u3, realCubes);
      imaginaryCubes = mulAdd(charge, v3, imaginaryCubes);
    }
  }
  if (law == INVERSE && DIM == 2) {
    series[FX] = add(series[FX], realField);
    series[FY] = add(series[FY], imaginaryField);
    series[FXX] = sub(series[FXX], realSquares);
    series[FXY] = sub(series[FXY], imaginarySquares);
    series[FYY] = f32x4.neg(series[FXX]);
    series[FXXX] = add(series[FXXX], add(realCubes, realCubes));
    series[FXXY] = add(series[FXXY], add(imaginaryCubes, imaginaryCubes));
    series[FXYY] = f32x4.neg(series[FXXX]);
    series[FYYY] = f32x4.neg(series[FXXY]);
  }
  return size;
}
