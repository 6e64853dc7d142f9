/** How far apart each pair of vertices should be. */
import { median, root } from "../../base/numbers.ts";
import type { Board } from "./board.ts";
import { GAP } from "./diagram.ts";

export interface Distances {
  /** Row by row. Infinity where nothing is asked. */
  readonly ideal: Float64Array;
  /** Differences in x are divided by this, so that wide boxes get a wider drawing. */
  readonly stretch: number;
  /** For each link, how much should show between its boxes. Absent where `ideal` says it all. */
  readonly visible?: Float64Array;
}

/** The most of the page that boxes with their gaps can cover while edges can still be followed. */
const MAX_FILL = 0.5;
const MAX_STRETCH = 1.6;
/** A light edge is longer by the cube root, as in the layout, up to this factor. */
const MAX_BY_WEIGHT = 2.5;

/** The distances as they are on the board. */
export function drawnDistances({ size, xs, ys }: Board): Distances {
  const ideal = new Float64Array(size * size);
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < size; b++) {
      ideal[a * size + b] = Math.max(GAP, norm(xs[a] - xs[b], ys[a] - ys[b]));
    }
  }
  return { ideal, stretch: 1 };
}

/** Shortest paths, where a link is as long as its boxes and the outlines that it crosses need. */
export function pathDistances(board: Board): Distances {
  const { size, diagram: { links } } = board;
  const stretch = stretchOf(board);
  const radius = (vertex: number) => (board.width(vertex) / stretch + board.height(vertex)) / 4;
  const radii = links.map(({ from, to }) => radius(from) + radius(to));
  const usualWeight = median(Float64Array.from(links, ({ weight }) => weight));
  const rings = board.linksAt.map((_, vertex) => ringRadius(board, vertex, stretch));
  const lengths = links.map(({ from, to, length, weight }, link) => {
    const byWeight = Math.min(MAX_BY_WEIGHT, root(usualWeight / weight, 3) || 1);
    const needed = radii[link] + length + outlinesBetween(board, from, to);
    return Math.max(radii[link] + GAP, byWeight * Math.max(needed, rings[from], rings[to]));
  });
  const ideal = new Float64Array(size * size).fill(Infinity);
  for (let source = 0; source < size; source++) {
    findPaths(board, lengths, source, ideal.subarray(source * size, (source + 1) * size));
  }
  const scale = Math.max(1, scaleForRoom(board, ideal, stretch));
  return {
    ideal: ideal.map((distance) => scale * distance),
    stretch,
    visible: Float64Array.from(lengths, (length, link) => scale * length - radii[link]),
  };
}

/** `Math.hypot` is slow, and differs in its last bit between engines. */
export function norm(dx: number, dy: number): number {
  return Math.sqrt(dx * dx + dy * dy);
}

/** Wide boxes need more room across than down. */
export function stretchOf(board: Board): number {
  let widths = 0;
  let heights = 0;
  for (let vertex = 0; vertex < board.size; vertex++) {
    widths += board.width(vertex) + 2 * GAP;
    heights += board.height(vertex) + 2 * GAP;
  }
  return Math.min(MAX_STRETCH, Math.sqrt(Math.max(1, widths / heights)));
}

/** The mean distance from a hub at which its neighbours find room. */
function ringRadius(board: Board, hub: number, stretch: number): number {
  let area = 0;
  for (const link of board.linksAt[hub]) {
    const { from, to } = board.diagram.links[link];
    const other = from + to - hub;
    area += cellArea(board, other) / Math.sqrt(board.linksAt[other].length);
  }
  return Math.sqrt(area / (stretch * Math.PI * MAX_FILL));
}

/** A box with its gap. */
export function cellArea(board: Board, vertex: number): number {
  return (board.width(vertex) + GAP) * (board.height(vertex) + GAP);
}

/** The room for the outlines that lie between two vertices. */
function outlinesBetween({ parents, root }: Board, a: number, b: number): number {
  const around = (vertex: number) => {
    const groups = [];
    for (let group = parents[vertex]; group !== root; group = parents[group]) groups.push(group);
    return groups;
  };
  const both = [...around(a), ...around(b)];
  return GAP * (2 * new Set(both).size - both.length);
}

/** Bellman and Ford's method with a queue, which is quick when the lengths are alike. */
function findPaths(board: Board, lengths: number[], source: number, row: Float64Array): void {
  const queue = [source];
  const isQueued = new Uint8Array(board.size);
  row[source] = 0;
  for (const vertex of queue) {
    isQueued[vertex] = 0;
    for (const link of board.linksAt[vertex]) {
      const { from, to } = board.diagram.links[link];
      const other = from + to - vertex;
      if (row[vertex] + lengths[link] >= row[other]) continue;
      row[other] = row[vertex] + lengths[link];
      if (!isQueued[other]) queue.push(other);
      isQueued[other] = 1;
    }
  }
}

/** A small world's paths are too short to hold its boxes. Points in a disc are 0.9 radii apart. */
function scaleForRoom(board: Board, ideal: Float64Array, stretch: number): number {
  let area = 0;
  for (let vertex = 0; vertex < board.size; vertex++) area += cellArea(board, vertex);
  const known = ideal.filter((distance) => distance > 0 && distance < Infinity);
  const mean = known.reduce((sum, distance) => sum + distance, 0) / known.length;
  const share = known.length / ideal.length;
  return 0.9 * Math.sqrt(share * area / (stretch * Math.PI * MAX_FILL)) / mean || 1;
}
