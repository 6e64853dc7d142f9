// The edges and the steps of the heavy-tailed model. Its repulsion is a law of the tree.
import type { Bytes, Doubles, Fields, Floats, Ints, Vectors } from "./arrays.ts";
import { exponential, logarithm } from "./falloff.ts";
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
  sub,
  total,
  totals,
  xsOf,
  ysOf,
  zsOf,
} from "./lanes.ts";
import { thread } from "./thread.ts";

/**
 * Sets each arc to the number of neighbours that its ends share. The end of higher degree does both
 * arcs, by reading the other's shorter row. `marks` has `size` zero bytes for each thread.
 */
export function countSharedNeighbours(
  from: i32,
  to: i32,
  size: i32,
  offsets: Ints,
  neighbours: Ints,
  marks: Bytes,
  shared: Floats,
): void {
  const isNeighbour = marks.after(thread * size);
  for (let vertex = from; vertex < to; vertex++) {
    const start = offsets[vertex];
    const end = offsets[vertex + 1];
    for (let arc = start; arc < end; arc++) isNeighbour[neighbours[arc]] = 1;
    for (let arc = start; arc < end; arc++) {
      const other = neighbours[arc];
      const otherStart = offsets[other];
      const otherEnd = offsets[other + 1];
      if (otherEnd - otherStart + i32(other > vertex) > end - start) continue;
      let count = 0;
      let reverse = 0;
      for (let back = otherStart; back < otherEnd; back++) {
        count += isNeighbour[neighbours[back]];
        reverse = select(back, reverse, neighbours[back] == vertex);
      }
      shared[arc] = <f32> count;
      shared[reverse] = <f32> count;
    }
    for (let arc = start; arc < end; arc++) isNeighbour[neighbours[arc]] = 0;
  }
}

/** ties = (1 + shared)^power */
export function raiseTies(from: i32, to: i32, shared: Floats, power: f32, ties: Floats): void {
  for (let i = from; i < to; i += 4) {
    ties.setFour(i, exponential(mul(logarithm(add(shared.four(i), all(1))), all(power))));
  }
}

/** Σ ln value */
export function sumLogarithms(from: i32, to: i32, values: Floats): f64 {
  let sum = all(0);
  for (let i = from; i < to; i += 4) {
    sum = add(sum, v128.and(logarithm(values.four(i)), lanesBefore(i, to)));
  }
  return first(total(sum));
}

/** Turns each arc's tie t into t·(1/Σt at one end + 1/Σt at the other)/2. */
export function shareTies(
  from: i32,
  to: i32,
  offsets: Ints,
  neighbours: Ints,
  sums: Floats,
  ties: Floats,
): void {
  for (let vertex = from; vertex < to; vertex++) {
    const own = <f32> 0.5 / sums[vertex];
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      ties[arc] *= own + <f32> 0.5 / sums[neighbours[arc]];
    }
  }
}

/**
 * Multiplies each entry of `result` by (1 + 8x)/(8 + x), which rises from 1/8 to 8, where x is the weight
 * over the geometric mean of all.
 */
export function heedWeights(
  from: i32,
  to: i32,
  weights: Floats,
  meanLogarithm: f32,
  result: Floats,
): void {
  const inverseMean = exponential(all(-meanLogarithm));
  for (let i = from; i < to; i += 4) {
    const x = mul(weights.four(i), inverseMean);
    result.setFour(i, mul(result.four(i), div(mulAdd(x, all(8), all(1)), add(x, all(8)))));
  }
}

/**
 * Sets each vertex's velocity to momentum·velocity + gain·force/stiffness, no longer than `cap`. An edge
 * pulls with w·d·(spring + 1/(1 + d²)), and the repulsion counts ρ times.
 * Returns the sum of the steps' lengths.
 */
export function accelerate(
  from: i32,
  to: i32,
  offsets: Ints,
  neighbours: Ints,
  weights: Floats,
  points: Vectors,
  spring: f32,
  rho: f32,
  rank: Ints,
  repulsion: Fields,
  momentum: f32,
  gain: f32,
  cap: f32,
  velocity: Vectors,
): f64 {
  let travel: f32 = 0;
  for (let vertex = from; vertex < to; vertex++) {
    const own = points[vertex];
    let pullX = all(0);
    let pullY = all(0);
    let pullZ = all(0);
    let stiffness = all(0);
    // Four arcs at a time: most rows then take one or two rounds, which the processor foresees.
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc += 4) {
      const last = end - 1;
      const a = sub(points[neighbours[arc]], own);
      const b = sub(points[neighbours[min(arc + 1, last)]], own);
      const c = sub(points[neighbours[min(arc + 2, last)]], own);
      const d = sub(points[neighbours[min(arc + 3, last)]], own);
      const x = xsOf(a, b, c, d);
      const y = ysOf(a, b, c, d);
      const z = zsOf(a, b, c, d);
      const tail = div(all(1), add(squaredLength(x, y, z), all(1)));
      const factor = mul(
        v128.and(weights.four(arc), lanesBefore(arc, end)),
        add(tail, all(spring)),
      );
      pullX = mulAdd(factor, x, pullX);
      pullY = mulAdd(factor, y, pullY);
      if (DIM == 3) pullZ = mulAdd(factor, z, pullZ);
      stiffness = add(stiffness, factor);
    }
    const sums = totals(pullX, pullY, pullZ, stiffness);
    const push = mul(repulsion[rank[vertex]], all(rho));
    const force = sub(sums, push);
    const rate = gain / (f32x4.extract_lane(sums, 3) + f32x4.extract_lane(push, 3));
    const wanted = v128.and(
      mulAdd(force, all(rate), mul(velocity[vertex], all(momentum))),
      i32x4(-1, -1, DIM == 3 ? -1 : 0, 0),
    );
    const reach = first(length(wanted));
    const allowed = first(f32x4.pmin(all(reach), all(cap)));
    velocity[vertex] = mul(wanted, all(allowed / (reach + <f32> 1e-20)));
    travel += allowed;
  }
  return travel;
}

/** positions += velocity, with a copy in floats for the edges to read. */
export function drift(
  from: i32,
  to: i32,
  positions: Doubles,
  velocity: Floats,
  rounded: Floats,
): void {
  for (let i = from; i < to; i++) {
    const position = positions[i] + <f64> velocity[i];
    positions[i] = position;
    rounded[i] = <f32> position;
  }
}
