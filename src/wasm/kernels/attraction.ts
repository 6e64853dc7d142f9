import type { Floats, Ints, Points, Vectors } from "./arrays.ts";
import {
  add,
  all,
  div,
  first,
  lanesBefore,
  length,
  mul,
  mulAdd,
  squaredLength,
  totals,
  xsOf,
  ysOf,
  zsOf,
} from "./lanes.ts";

/**
 * Sets each vertex's gradient to Σ s·Δ, with the stiffness s = a·(quadratic·d + linear + tail/(1 + d²)).
 * Records each arc's s, or the `retained` share of its last one if that is more. No distance counts as
 * less than `minDistance`. Returns Σ s·d² over the arcs, which counts each edge twice.
 */
export function attract(
  from: i32,
  to: i32,
  offsets: Ints,
  neighbours: Ints,
  weights: Floats,
  quadratic: f32,
  linear: f32,
  tail: f32,
  minDistance: f32,
  retained: f32,
  positions: Points,
  gradient: Vectors,
  stiffness: Floats,
): f64 {
  const chunkEnd = offsets[to];
  let tension: f64 = 0;
  for (let vertex = from; vertex < to; vertex++) {
    const xy = positions.xy(vertex);
    const depth = positions.z(vertex);
    let pullX = all(0);
    let pullY = all(0);
    let pullZ = all(0);
    let work = all(0);
    // Four arcs at a time: most rows then take one or two rounds, which the processor foresees.
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc += 4) {
      const last = end - 1;
      const a = positions.offset(neighbours[arc], xy, depth);
      const b = positions.offset(neighbours[min(arc + 1, last)], xy, depth);
      const c = positions.offset(neighbours[min(arc + 2, last)], xy, depth);
      const d = positions.offset(neighbours[min(arc + 3, last)], xy, depth);
      const x = xsOf(a, b, c, d);
      const y = ysOf(a, b, c, d);
      const z = zsOf(a, b, c, d);
      const squared = f32x4.pmax(squaredLength(x, y, z), all(minDistance * minDistance));
      const varying = tail == 0
        ? mul(all(quadratic), f32x4.sqrt(squared))
        : div(all(tail), add(squared, all(1)));
      const isArc = lanesBefore(arc, end);
      const spring = v128.and(mul(weights.four(arc), add(varying, all(linear))), isArc);
      const old = stiffness.four(arc);
      const kept = v128.bitselect(f32x4.pmax(spring, mul(old, all(retained))), old, isArc);
      if (arc + 4 <= chunkEnd) stiffness.setFour(arc, kept);
      else stiffness.setSome(arc, kept, end - arc);
      pullX = mulAdd(spring, x, pullX);
      pullY = mulAdd(spring, y, pullY);
      if (DIM == 3) pullZ = mulAdd(spring, z, pullZ);
      work = mulAdd(spring, squared, work);
    }
    const sums = totals(pullX, pullY, pullZ, work);
    gradient[vertex] = f32x4.neg(sums);
    tension += f32x4.extract_lane(sums, 3);
  }
  return tension;
}

/** Σ a·d³ over the arcs, which counts each edge twice. */
export function sumTension(
  from: i32,
  to: i32,
  offsets: Ints,
  neighbours: Ints,
  weights: Floats,
  positions: Points,
): f64 {
  let tension: f64 = 0;
  for (let vertex = from; vertex < to; vertex++) {
    const xy = positions.xy(vertex);
    const depth = positions.z(vertex);
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      const distance = first(length(positions.offset(neighbours[arc], xy, depth)));
      tension += weights[arc] * distance * distance * distance;
    }
  }
  return tension;
}
