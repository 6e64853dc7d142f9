// Between two levels. The kernels that take `dimensions` work in any number of them.
import type { Doubles, Floats, Ints, Points, Vectors } from "./arrays.ts";
import { add, all, div, mulAdd } from "./lanes.ts";

/** A number in [−1, 1) that depends only on its input, so that threads need share no state. @inline */
function noise(seed: u32, index: i32): f64 {
  const input = seed + <u32> index * 0x9e3779b9;
  let bits = (input ^ (input >> 16)) * 0x85ebca6b;
  bits = (bits ^ (bits >> 13)) * 0xc2b2ae35;
  return <f64> <i32> (bits ^ (bits >> 16)) / 2147483648.0;
}

/** Each vertex's distance to its neighbours, as a weighted mean. It is 1 for a vertex without any. */
export function measureSpacing(
  from: i32,
  to: i32,
  dimensions: i32,
  offsets: Ints,
  neighbours: Ints,
  weights: Floats,
  positions: Doubles,
  spacing: Doubles,
): void {
  for (let vertex = from; vertex < to; vertex++) {
    let weight: f64 = 0;
    let reach: f64 = 0;
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      let squared: f64 = 0;
      for (let axis = 0; axis < dimensions; axis++) {
        const offset = positions[neighbours[arc] * dimensions + axis] -
          positions[vertex * dimensions + axis];
        squared += offset * offset;
      }
      weight += weights[arc];
      reach += weights[arc] * sqrt(squared);
    }
    spacing[vertex] = reach > 0 ? reach / weight : 1;
  }
}

/**
 * Puts each vertex part of the way from its parent to the weighted mean of its neighbours' parents,
 * with a jitter in proportion to the parent's spacing.
 */
export function prolong(
  from: i32,
  to: i32,
  dimensions: i32,
  offsets: Ints,
  neighbours: Ints,
  weights: Floats,
  parents: Ints,
  coarse: Doubles,
  spacing: Doubles,
  positions: Doubles,
  blend: f64,
  jitter: f64,
  seed: u32,
): void {
  for (let vertex = from; vertex < to; vertex++) {
    const parent = coarse.after(parents[vertex] * dimensions);
    // Two axes at a time. Past the last, the second lane reads a number that is not used.
    for (let axis = 0; axis < dimensions; axis += 2) {
      const own = parent.four(axis);
      let weight: f64 = 0;
      let pull = f64x2.splat(0);
      for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
        const offset = f64x2.sub(coarse.four(parents[neighbours[arc]] * dimensions + axis), own);
        weight += weights[arc];
        pull = f64x2.add(pull, f64x2.mul(offset, f64x2.splat(weights[arc])));
      }
      const placed = f64x2.add(own, f64x2.mul(pull, f64x2.splat(blend / weight)));
      const index = vertex * dimensions + axis;
      const reach = jitter * spacing[parents[vertex]];
      positions[index] = f64x2.extract_lane(placed, 0) + reach * noise(seed, index);
      if (axis + 1 < dimensions) {
        positions[index + 1] = f64x2.extract_lane(placed, 1) + reach * noise(seed, index + 1);
      }
    }
  }
}

/** Puts each coarse vertex at the mean of its members. */
export function averagePositions(
  from: i32,
  to: i32,
  dimensions: i32,
  starts: Ints,
  members: Ints,
  positions: Doubles,
  coarse: Doubles,
): void {
  for (let parent = from; parent < to; parent++) {
    for (let axis = 0; axis < dimensions; axis++) {
      let sum: f64 = 0;
      for (let i = starts[parent]; i < starts[parent + 1]; i++) {
        sum += positions[members[i] * dimensions + axis];
      }
      coarse[parent * dimensions + axis] = sum / (starts[parent + 1] - starts[parent]);
    }
  }
}

/** Sets the offset from each vertex to the weighted mean of its neighbours. */
export function offsetToNeighbours(
  from: i32,
  to: i32,
  offsets: Ints,
  neighbours: Ints,
  weights: Floats,
  positions: Points,
  result: Vectors,
): void {
  for (let vertex = from; vertex < to; vertex++) {
    const xy = positions.xy(vertex);
    const z = positions.z(vertex);
    let pull = all(0);
    let weight = all(0);
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      pull = mulAdd(positions.offset(neighbours[arc], xy, z), weights.splat(arc), pull);
      weight = add(weight, weights.splat(arc));
    }
    result[vertex] = div(pull, weight);
  }
}
