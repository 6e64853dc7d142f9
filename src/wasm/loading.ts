// Brings a graph into the kernels' memory. They build its rows and components as graph/ does, without
// the wait for JavaScript to be compiled.
import type { Steps } from "../base/run.ts";
import { type Adjacency, buildAdjacency, type WeightMode } from "../graph/adjacency.ts";
import type { Components } from "../graph/components.ts";
import type { Graph } from "../graph/graph.ts";
import { type WeightRange, weightRange } from "../graph/weight_range.ts";
import { NO_FLOATS, type Pool } from "./pool.ts";

/** A simple graph whose rows and components the kernels can read. */
export interface LoadedGraph {
  readonly adjacency: Adjacency;
  readonly components: Components;
  readonly weights: WeightRange;
  /** The adjacency's weights, brought into the range of a float. Empty when all are 1. */
  readonly arcWeights: Float32Array;
}

/** What the layout of a connected graph uses at the least. */
const MIN_BYTES = { perVertex: 150, perEdge: 48 };

export function* loadGraph(
  pool: Pool,
  graph: Graph,
  mode: WeightMode,
  onNote?: (note: string) => void,
): Steps<LoadedGraph> {
  const { ids, sources } = graph;
  // With fewer edges than a tree it falls apart, perhaps into components that are too small to share.
  if (pool.threads > 1 && sources.length >= ids.length - 1) {
    // Starting a worker takes a slice of its own.
    yield;
    pool.expect(MIN_BYTES.perEdge * sources.length + MIN_BYTES.perVertex * ids.length);
    yield;
  }
  if (graph.weights) return yield* loadRows(pool, buildAdjacency(graph, mode, onNote));
  return yield* describe(pool, yield* buildRows(pool, graph));
}

export function loadRows(pool: Pool, adjacency: Adjacency): Steps<LoadedGraph> {
  const { offsets, neighbours } = adjacency;
  return describe(pool, {
    ...adjacency,
    offsets: copy(pool, offsets),
    neighbours: copy(pool, neighbours),
  });
}

function* describe(pool: Pool, adjacency: Adjacency): Steps<LoadedGraph> {
  yield;
  const weights = weightRange(adjacency);
  const given = adjacency.weights;
  const arcWeights = given ? pool.arena.floats(given.length) : NO_FLOATS;
  if (given && weights.unit === 1 && !weights.isCompressed) arcWeights.set(given);
  else {for (let arc = 0; arc < arcWeights.length; arc++) {
      arcWeights[arc] = weights.convert(given![arc]);
    }}
  return { adjacency, components: searchComponents(pool, adjacency), weights, arcWeights };
}

function copy({ arena }: Pool, values: Uint32Array): Uint32Array {
  const result = arena.ints(values.length);
  result.set(values);
  return result;
}

function* buildRows(pool: Pool, graph: Graph): Steps<Adjacency> {
  const { arena } = pool;
  const size = graph.ids.length;
  const edges = graph.sources.length;
  const offsets = arena.ints(size + 1);
  const neighbours = arena.ints(2 * edges);
  const mark = arena.mark;
  const listed = arena.ints(size + 1);
  const ends = [copy(pool, graph.sources), copy(pool, graph.targets)] as const;
  pool.serialFor("countArcs", edges, ...ends, listed);
  pool.serialFor("accumulate", size + 1, listed);
  yield;
  pool.serialFor("fillRows", edges, edges, ...ends, listed, neighbours);
  yield;
  pool.serialFor("dropRepeats", size, listed, neighbours, arena.ints(size), offsets, neighbours);
  arena.release(mark);
  return { size, offsets, neighbours: neighbours.subarray(0, offsets[size]) };
}

function searchComponents(pool: Pool, { size, offsets, neighbours }: Adjacency): Components {
  const { arena } = pool;
  const search = arena.ints(3);
  const order = arena.ints(size);
  const rank = arena.allocate(Int32Array, size).fill(-1);
  const starts = arena.ints(size + 1);
  pool.serialFor("searchComponents", size, offsets, neighbours, search, order, rank, starts);
  const [count] = search;
  starts[count] = size;
  return { count, order, rank, starts: starts.subarray(0, count + 1) };
}
