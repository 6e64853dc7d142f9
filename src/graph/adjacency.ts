import type { Graph } from "./graph.ts";

/** A simple undirected graph in compressed rows. Each edge is stored at both of its ends. */
export interface Adjacency {
  readonly size: number;
  /** Vertex v's neighbours are at offsets[v] up to offsets[v + 1]. */
  readonly offsets: Uint32Array;
  readonly neighbours: Uint32Array;
  /** Positive, and parallel to `neighbours`. Absent when every weight is 1. */
  readonly weights?: Float64Array;
}

/** The edges without their weights, which a level of the hierarchy has too. */
export type Rows = Pick<Adjacency, "size" | "offsets" | "neighbours">;

export type WeightMode = "auto" | "given" | "none";

/** Beyond this ratio of the 99th percentile to the 1st, weights are rarely meant as strengths. */
const WIDEST_USEFUL_SPREAD = 1e6;
const PERCENTILE_SAMPLE = 20_000;

/**
 * The graph that the layout sees. Loops and zero weights are dropped, weights count by their
 * absolute value, repeats add up, and an arc counts half: the paper's (|A| + |A|ᵀ)/2.
 */
export function buildAdjacency(
  graph: Graph,
  mode: WeightMode = "auto",
  onNote?: (note: string) => void,
): Adjacency {
  const offsets = countArcs(graph);
  const arcs = offsets[graph.ids.length];
  const neighbours = new Uint32Array(arcs);
  const weights = graph.weights && mode !== "none" ? new Float64Array(arcs) : undefined;
  fillRows(graph, offsets, neighbours, weights);
  const kept = mergeRepeats(offsets, neighbours, weights);

  const unweighted = { size: graph.ids.length, offsets, neighbours: neighbours.subarray(0, kept) };
  if (!weights) return unweighted;
  if (mode === "auto" && spread(weights.subarray(0, kept)) > WIDEST_USEFUL_SPREAD) {
    onNote?.(
      'the weights span over six decades and are ignored; set weights to "given" to use them',
    );
    return unweighted;
  }
  return { ...unweighted, weights: weights.subarray(0, kept) };
}

export function edgeCount(adjacency: Adjacency): number {
  return adjacency.offsets[adjacency.size] / 2;
}

/** The end of each row, which `fillRows` counts down to its start. */
function countArcs({ ids, sources, targets, weights }: Graph): Uint32Array {
  const offsets = new Uint32Array(ids.length + 1);
  for (let edge = 0; edge < sources.length; edge++) {
    if (sources[edge] === targets[edge] || weights?.[edge] === 0) continue;
    offsets[sources[edge]]++;
    offsets[targets[edge]]++;
  }
  for (let vertex = 1; vertex < offsets.length; vertex++) offsets[vertex] += offsets[vertex - 1];
  return offsets;
}

function fillRows(
  { sources, targets, weights: given, directed }: Graph,
  offsets: Uint32Array,
  neighbours: Uint32Array,
  weights: Float64Array | undefined,
): void {
  for (let edge = sources.length - 1; edge >= 0; edge--) {
    const source = sources[edge];
    const target = targets[edge];
    if (source === target || given?.[edge] === 0) continue;
    const forward = --offsets[source];
    const backward = --offsets[target];
    neighbours[forward] = target;
    neighbours[backward] = source;
    if (!weights) continue;
    const isArc = typeof directed === "boolean" ? directed : directed[edge] !== 0;
    const weight = Math.abs(given![edge]) / (isArc ? 2 : 1);
    weights[forward] = weights[backward] = Math.max(weight, Number.MIN_VALUE);
  }
}

/** Compacts the rows in place and returns the number of entries left. */
function mergeRepeats(
  offsets: Uint32Array,
  neighbours: Uint32Array,
  weights: Float64Array | undefined,
): number {
  const size = offsets.length - 1;
  const lastSlot = new Int32Array(size).fill(-1);
  let kept = 0;
  for (let vertex = 0; vertex < size; vertex++) {
    const from = offsets[vertex];
    const to = offsets[vertex + 1];
    const rowStart = kept;
    offsets[vertex] = rowStart;
    for (let arc = from; arc < to; arc++) {
      const neighbour = neighbours[arc];
      const slot = lastSlot[neighbour];
      if (slot < rowStart) {
        if (weights) weights[kept] = weights[arc];
        lastSlot[neighbour] = kept;
        neighbours[kept++] = neighbour;
      } else if (weights) {
        weights[slot] = Math.min(weights[slot] + weights[arc], Number.MAX_VALUE);
      }
    }
  }
  return offsets[size] = kept;
}

/** The 99th percentile over the 1st, from an even sample when there are many weights. */
function spread(weights: Float64Array): number {
  const count = Math.min(weights.length, PERCENTILE_SAMPLE);
  if (count === 0) return 1;
  const sample = new Float64Array(count);
  for (let i = 0; i < count; i++) sample[i] = weights[Math.floor(i * weights.length / count)];
  sample.sort();
  const tail = Math.floor(count / 100);
  return sample[count - 1 - tail] / sample[tail];
}
