// Repulsion straightens a long chain, and a frame round that shrinks the rest to a dot.
import { centroid } from "../base/geometry/points.ts";
import type { Level } from "../forces/level.ts";
import type { Component, Pass } from "./pass.ts";
import { pinsOf } from "./pins.ts";

/** Shorter chains are left as they are, and count as part of the body. */
const MIN_TAIL_EDGES = 6;
/** A smaller body is no more than a knot in a chain. */
const MIN_BODY_SIZE = 8;
/** Tails are curled when one reaches out to this many times the body's radius. */
const MAX_REACH = 2.5;
/** The room between two turns of the spiral, in the tail's edge lengths. */
const TURN_GAP = 1.8;
/** Several tails keep more of their outward course, or they would close in on each other. */
const MIN_SHARED_RISE = 0.3;
/** A larger graph outgrows its tails, and is not searched. */
const MAX_SIZE = 20_000;

/** Winds the long tails of a 2D drawing round its body, all the same way, so that none meets another. */
export const curlTails: Pass = {
  cost: 0,
  apply(component: Component): void {
    const { level, positions } = component;
    if (component.pool.dimensions !== 2 || level.size > MAX_SIZE || pinsOf(component)) return;
    const tails = findTails(level);
    if (tails.length === 0 || level.size - tails.flat().length < MIN_BODY_SIZE) return;

    const body = positions.slice();
    for (const vertex of tails.flat()) body.fill(NaN, 2 * vertex, 2 * vertex + 2);
    const [x, y] = centroid(body, 2);
    let radius = 0;
    for (let vertex = 0; vertex < level.size; vertex++) {
      positions[2 * vertex] -= x;
      positions[2 * vertex + 1] -= y;
      if (!Number.isNaN(body[2 * vertex])) radius = Math.max(radius, radiusOf(positions, vertex));
    }
    if (tails.every((tail) => radiusOf(positions, tail.at(-1)!) < MAX_REACH * radius)) return;
    for (const tail of tails) curl(positions, tail, radius, tails.length);
  },
};

/** The long chains that end in a leaf, each from the body outward. A path has no body, and so none. */
function findTails({ size, offsets, neighbours }: Level): number[][] {
  const degree = (vertex: number): number => offsets[vertex + 1] - offsets[vertex];
  const tails: number[][] = [];
  for (let leaf = 0; leaf < size; leaf++) {
    if (offsets[leaf + 1] - offsets[leaf] !== 1 || degree(neighbours[offsets[leaf]]) !== 2) {
      continue;
    }
    const tail = [leaf];
    let next = neighbours[offsets[leaf]];
    while (degree(next) === 2) {
      const onward = neighbours[offsets[next]] + neighbours[offsets[next] + 1] - tail.at(-1)!;
      tail.push(next);
      next = onward;
    }
    if (degree(next) > 2 && tail.length >= MIN_TAIL_EDGES) tails.push(tail.reverse());
  }
  return tails;
}

/** Lays the part of a tail that is beyond `radius` along a spiral, with edges of its mean length. */
function curl(positions: Float64Array, tail: number[], radius: number, tailCount: number): void {
  const outside = tail.filter((vertex) => radiusOf(positions, vertex) > radius);
  if (outside.length < 2) return;
  const length = (radiusOf(positions, outside.at(-1)!) - radiusOf(positions, outside[0])) /
    (outside.length - 1);
  const pull = Math.min(1, (radius + length) / radiusOf(positions, outside[0]));
  for (const axis of [0, 1]) positions[2 * outside[0] + axis] *= pull;
  // The sine of the angle at which it leaves the circle eases from 1 to the spiral's own.
  let rise = 1;
  for (let i = 1; i < outside.length; i++) {
    const distance = radiusOf(positions, outside[i - 1]);
    const wanted = TURN_GAP * length * tailCount / (2 * Math.PI * distance);
    rise = Math.min(1, Math.max(wanted, tailCount > 1 ? MIN_SHARED_RISE : 0, 0.6 * rise));
    // A chord gains radius too, which is taken off.
    const outward = rise - (1 - rise * rise) * length / (2 * distance);
    const sideways = Math.sqrt(Math.max(0, 1 - outward * outward));
    const [x, y] = positions.subarray(2 * outside[i - 1]);
    positions[2 * outside[i]] = x + (outward * x - sideways * y) * length / distance;
    positions[2 * outside[i] + 1] = y + (outward * y + sideways * x) * length / distance;
  }
}

function radiusOf(positions: Float64Array, vertex: number): number {
  const x = positions[2 * vertex];
  const y = positions[2 * vertex + 1];
  return Math.sqrt(x * x + y * y);
}
