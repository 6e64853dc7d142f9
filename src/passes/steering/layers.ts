import { extent } from "../../base/geometry/points.ts";
import type { Steps } from "../../base/run.ts";
import type { Level } from "../../forces/level.ts";
import { typicalEdgeLength } from "../../graph/edge_lengths.ts";
import type { Component, Pass } from "../pass.ts";
import { findTimeline, MAX_ASPECT, straighten } from "../timeline.ts";

/** Pins make layers if they have at most this many times √n values. A grid's diagonals have 2. */
const MAX_LAYERS = 2.5;
/** The first sweeps set the order, and the rest centre each vertex among its neighbours. */
const SWEEPS = { sorting: 5, all: 20 };
/** An edge length that the pins rule out must not flatten the drawing. */
const MIN_STRETCH = 0.25;
const MAX_STRETCHES = 40;

/**
 * Vertices of one layer repel too hard to pass each other. So in the plane they are sorted and spaced as
 * in Sugiyama's method, from the order that the forces gave. A timeline, whose pins differ, is left to those.
 */
export const arrangeLayers: Pass = {
  cost: 1,
  *apply(component: Component): Steps {
    const { level, positions, anchors, pool: { dimensions } } = component;
    const { pins, edgeLength } = anchors!;
    const axes = findTimeline(pins, dimensions)!;
    const layers = dimensions === 2 ? listLayers(pins, axes.along) : [];
    straighten(positions, dimensions, axes);
    const covered = layers.reduce((sum, { length }) => sum + length, 0);
    if (covered === level.size && layers.length <= MAX_LAYERS * Math.sqrt(level.size)) {
      yield* sweepLayers(component, layers, axes.along);
    }
    if (edgeLength) yield* stretch(component, axes.across, edgeLength);
  },
};

function* sweepLayers(component: Component, layers: number[][], along: number): Steps {
  const { level, positions, run } = component;
  const at = (vertex: number): number => 2 * vertex + 1 - along;
  const widest = layers.reduce((most, { length }) => Math.max(most, length), 0);
  const span = extent(component.anchors!.pins, 2);
  const gap = span * Math.min(MAX_ASPECT / widest, 1 / (layers.length - 1));
  const countRoots = (direction: number): number =>
    layers.flat().filter((vertex) =>
      Number.isNaN(barycentre(level, positions, vertex, along, direction))
    ).length;
  // The last sort starts from the side with the fewest roots, which leaves a tree without crossings.
  let direction = countRoots(1) <= countRoots(-1) ? 1 : -1;
  const wanted = new Float64Array(level.size);
  for (let sweep = 0; sweep < SWEEPS.all && !run.isOutOfTime; sweep++, direction *= -1) {
    const isSorting = sweep < SWEEPS.sorting;
    for (const layer of direction > 0 ? layers : layers.toReversed()) {
      for (const vertex of layer) {
        const mean = barycentre(level, positions, vertex, along, isSorting ? direction : 0);
        wanted[vertex] = Number.isNaN(mean) ? positions[at(vertex)] : mean;
      }
      if (isSorting) {
        layer.sort((a, b) => wanted[a] - wanted[b] || positions[at(a)] - positions[at(b)]);
      }
      spaceOut(layer.map((vertex) => wanted[vertex]), gap)
        .forEach((place, i) => positions[at(layer[i])] = place);
      yield;
    }
  }
}

/** Brings the median edge to a length by scaling the free axes alone. */
function* stretch({ level, positions, pool }: Component, axes: number[], length: number): Steps {
  for (let round = 0, total = 1; round < MAX_STRETCHES; round++) {
    const ratio = length / typicalEdgeLength(level, positions, pool.dimensions);
    total *= ratio;
    if (!(total > MIN_STRETCH && total < Infinity)) return;
    for (const axis of axes) {
      for (let i = axis; i < positions.length; i += pool.dimensions) positions[i] *= ratio;
    }
    yield;
  }
}

/** The sets of vertices that share a pin, in the pins' order. */
function listLayers(pins: Float64Array, along: number): number[][] {
  const layers = new Map<number, number[]>();
  for (let vertex = 0; 2 * vertex < pins.length; vertex++) {
    const pin = pins[2 * vertex + along];
    if (!Number.isNaN(pin) && !layers.get(pin)?.push(vertex)) layers.set(pin, [vertex]);
  }
  return [...layers].sort(([a], [b]) => a - b)
    .map(([, layer]) => layer);
}

/** The mean place of a vertex's neighbours in the layers behind it, or with no direction, in any other. */
function barycentre(
  { offsets, neighbours }: Level,
  positions: Float64Array,
  vertex: number,
  along: number,
  direction: number,
): number {
  let sum = 0;
  let count = 0;
  for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
    const lead = positions[2 * vertex + along] - positions[2 * neighbours[arc] + along];
    if (lead === 0 || direction * lead < 0) continue;
    sum += positions[2 * neighbours[arc] + 1 - along];
    count++;
  }
  return sum / count;
}

/** The nearest places that rise by at least `gap` each: isotonic regression, by pooling neighbours. */
function spaceOut(wanted: readonly number[], gap: number): number[] {
  const pools: { sum: number; count: number }[] = [];
  wanted.forEach((place, i) => {
    const pool = { sum: place - i * gap, count: 1 };
    for (let last; (last = pools.at(-1)) && last.sum / last.count > pool.sum / pool.count;) {
      pool.sum += last.sum;
      pool.count += pools.pop()!.count;
    }
    pools.push(pool);
  });
  return pools.flatMap(({ sum, count }) => new Array<number>(count).fill(sum / count))
    .map((place, i) => place + i * gap);
}
