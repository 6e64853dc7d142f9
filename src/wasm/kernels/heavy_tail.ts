// The edges and the steps of the heavy-tailed model. Its repulsion is a law of the tree.
import type { Bytes, Doubles, Fields, Floats, Ints, Vectors } from "./arrays.ts";
import { exponential, logarithm } from "./falloff.ts";
import {
  add,
  all,
  div,
  first,
  lanesBefore,
  lastLanesOf,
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
 * Adds the edges to ρ times the repulsion, and leaves each vertex's force and stiffness in its field. An
 * edge pulls with w·d·(spring + 1/(1 + d²)).
 */
export function addTies(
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
  forces: Fields,
): void {
  const factors = mul(f32x4(-1, -1, -1, 1), all(rho));
  // In a loop of its own, so that many of its cache misses are under way at once.
  for (let vertex = from; vertex < to; vertex++) {
    forces[vertex] = mul(repulsion[rank[vertex]], factors);
  }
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
    forces[vertex] = add(forces[vertex], totals(pullX, pullY, pullZ, stiffness));
  }
}

/**
 * Sets each vertex's velocity to momentum·velocity + gain·force/stiffness, no longer than `cap`. Returns
 * the sum of the steps' lengths. It takes four vertices at a time, so `velocity` needs room for that.
 */
export function accelerate(
  from: i32,
  to: i32,
  forces: Fields,
  momentum: f32,
  gain: f32,
  cap: f32,
  velocity: Vectors,
): f64 {
  let travel = all(0);
  for (let vertex = from; vertex < to; vertex += 4) {
    const a = forces[vertex];
    const b = forces[vertex + 1];
    const c = forces[vertex + 2];
    const d = forces[vertex + 3];
    const rate = v128.and(div(all(gain), lastLanesOf(a, b, c, d)), lanesBefore(vertex, to));
    const e = velocity[vertex];
    const f = velocity[vertex + 1];
    const g = velocity[vertex + 2];
    const h = velocity[vertex + 3];
    const x = mulAdd(xsOf(a, b, c, d), rate, mul(xsOf(e, f, g, h), all(momentum)));
    const y = mulAdd(ysOf(a, b, c, d), rate, mul(ysOf(e, f, g, h), all(momentum)));
    const z = mulAdd(zsOf(a, b, c, d), rate, mul(zsOf(e, f, g, h), all(momentum)));
    const reach = f32x4.sqrt(squaredLength(x, y, z));
    const allowed = f32x4.pmin(reach, all(cap));
    const share = div(allowed, add(reach, all(1e-20)));
    velocity.setFour(vertex, mul(x, share), mul(y, share), mul(z, share));
    travel = add(travel, allowed);
  }
  return first(total(travel));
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
