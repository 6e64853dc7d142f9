/** What the tests of the engine share. Its sums are written out plainly, apart from the source's. */
import { assertLess } from "@std/assert";
import { createGraph, measure } from "../mod.ts";
import { loadLevel } from "../src/forces/level.ts";
import { createRandom } from "../src/base/random.ts";
import { loadGraph } from "../src/wasm/loading.ts";
import { provideAll } from "../src/layout/provide.ts";
import { Pool } from "../src/wasm/pool.ts";

/** A graph as a level in a new pool, with random positions in the unit cube. */
export function setUp(input, dimensions = 2, seed = 1) {
  provideAll();
  const pool = new Pool(dimensions);
  const graph = finish(loadGraph(pool, createGraph(input), "given"));
  // As given, however slight: some tests want edges that hardly pull.
  graph.arcWeights.set(graph.adjacency.weights ?? []);
  const level = loadLevel(pool, graph, 0, graph.adjacency.size);
  const positions = pool.arena.doubles(level.size * dimensions);
  const random = createRandom(seed);
  for (let i = 0; i < positions.length; i++) positions[i] = random();
  return { pool, level, positions, random };
}

/** Runs work that pauses to its end. */
export function finish(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

export function pointOf({ positions, dimensions }, vertex) {
  return [...positions.subarray(vertex * dimensions, (vertex + 1) * dimensions)];
}

export function pointsOf(drawing) {
  const length = drawing.positions.length / drawing.dimensions;
  return Array.from({ length }, (_, vertex) => pointOf(drawing, vertex));
}

export const apart = (a, b) => Math.hypot(...a.map((x, axis) => x - b[axis]));
export const distance = (drawing, a, b) => apart(pointOf(drawing, a), pointOf(drawing, b));
export const medianOf = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];
export const crossingsOf = (graph, drawing) => measure(graph, drawing).crossings;

export function edgeLengths({ sources, targets }, drawing) {
  return Array.from(sources, (source, edge) => distance(drawing, source, targets[edge]));
}

export function assertNear(actual, expected, share, what = "") {
  assertLess(
    Math.abs(actual - expected),
    share * Math.abs(expected),
    `${what} ${actual} vs ${expected}`,
  );
}

/** ‖actual − expected‖ / ‖expected‖ */
export function relativeError(actual, expected) {
  let squaredError = 0;
  let squaredSize = 0;
  expected.forEach((value, i) => {
    squaredError += (actual[i] - value) ** 2;
    squaredSize += value ** 2;
  });
  return Math.sqrt(squaredError / squaredSize);
}

/** The graphs side by side, with their vertices numbered one after another. */
export function union(...graphs) {
  const sources = [];
  const targets = [];
  let vertexCount = 0;
  for (const graph of graphs) {
    for (const source of graph.sources) sources.push(source + vertexCount);
    for (const target of graph.targets) targets.push(target + vertexCount);
    vertexCount += graph.vertexCount;
  }
  return { vertexCount, sources: Uint32Array.from(sources), targets: Uint32Array.from(targets) };
}

export function withWeights(graph, weightOf) {
  return { ...graph, weights: Float64Array.from(graph.sources, (_, edge) => weightOf(edge)) };
}
