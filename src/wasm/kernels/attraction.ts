import type { Floats, Ints, Points, Vectors } from "./arrays.ts";
import { all, first, length, mulAdd } from "./lanes.ts";

/**
 * Sets each vertex's gradient to Σ s·Δ, with the stiffness s = a·d/k, or a/k if `isHookean`. Records
 * each arc's s, or the `retained` share of its last one if that is more. No distance counts as less
 * than `nearest`. Returns Σ s·d² over the arcs, which counts each edge twice.
 */
export function attract(
  from: i32,
  to: i32,
  offsets: Ints,
  neighbours: Ints,
  weights: Floats,
  inverseK: f32,
  isHookean: bool,
  nearest: f32,
  retained: f32,
  positions: Points,
  gradient: Vectors,
  stiffness: Floats,
): f64 {
  let tension: f64 = 0;
  for (let vertex = from; vertex < to; vertex++) {
    const xy = positions.xy(vertex);
    const z = positions.z(vertex);
    let pull = all(0);
    let cubes: f32 = 0;
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      const offset = positions.offset(neighbours[arc], xy, z);
      const distance = first(f32x4.pmax(length(offset), all(nearest)));
      const spring = weights[arc] * inverseK * (isHookean ? 1 : distance);
      stiffness[arc] = first(f32x4.pmax(all(spring), all(retained * stiffness[arc])));
      pull = mulAdd(offset, all(spring), pull);
      cubes += spring * distance * distance;
    }
    gradient[vertex] = f32x4.neg(pull);
    tension += cubes;
  }
  return tension;
}
