import { createRandom, type Random, randomIndex } from "../base/random.ts";
import type { Steps } from "../base/run.ts";
import type { LoadedGraph } from "../wasm/loading.ts";
import type { Pool } from "../wasm/pool.ts";
import { moveVertices } from "./local_moving.ts";
import { measureFit, type Network, type Partition, volumesOf, withVolumes } from "./modularity.ts";

/** A graph's vertices, divided into sets with many edges inside and few between. */
export interface Communities {
  /** Each vertex's community, in the graph's order. They are numbered by size, the largest 0. */
  readonly membership: Uint32Array;
  /** How many there are. Each is connected, so a vertex without edges is one of its own. */
  readonly count: number;
  /** Newman's modularity at the resolution asked for: the higher, the clearer, up to 1. */
  readonly modularity: number;
}

/** A partition in which community c is order[starts[c]] up to order[starts[c + 1]]. */
interface Members extends Partition {
  readonly order: Uint32Array;
  readonly starts: Uint32Array;
}

/** The result on a small graph depends on the order of visits, so it gets several tries. */
const ARCS_FOR_TRIES = 10_000;
const MAX_TRIES = 8;
/** With more, one label may overrun two communities, and no later move can part them. */
const ROUNDS_BEFORE_MERGING = 2;
const VERTICES_PER_CALL = 4096;

/** The Louvain method (Blondel et al., 2008), with each level refined again on the way back. */
export function* louvain(
  pool: Pool,
  { adjacency, arcWeights }: LoadedGraph,
  resolution: number,
  seed: number,
): Steps<Communities> {
  const { arena } = pool;
  const mark = arena.mark;
  const network = withVolumes(pool, { ...adjacency, weights: arcWeights });
  const random = createRandom(seed);
  const tries = Math.min(Math.floor(ARCS_FOR_TRIES / adjacency.neighbours.length), MAX_TRIES);
  let best: { members: Members; modularity: number } | undefined;
  for (let tried = 0; !best || tried < tries; tried++) {
    const members = split(pool, network, yield* label(pool, network, resolution, random));
    yield;
    const { modularity } = measureFit(pool, network, members, resolution);
    if (!best || modularity > best.modularity) best = { members, modularity };
  }
  const membership = numberBySize(pool, best.members).slice();
  arena.release(mark);
  return { membership, count: best.members.count, modularity: best.modularity };
}

/** Gives the vertices of each community one label, which is below the network's size. */
function* label(
  pool: Pool,
  network: Network,
  resolution: number,
  random: Random,
): Steps<Uint32Array> {
  const { arena } = pool;
  const { size } = network;
  const labels = arena.ints(size);
  const mark = arena.mark;
  const order = arena.ints(size);
  pool.serialFor("shuffleVertices", size, randomIndex(random, 2 ** 31), order, labels);
  yield* moveVertices(pool, network, labels, order, resolution, ROUNDS_BEFORE_MERGING);
  const members = split(pool, network, labels);
  if (members.count < size) {
    yield;
    const coarse = yield* label(pool, merge(pool, network, members), resolution, random);
    pool.serialFor("pickLabels", size, members.membership, coarse, labels);
    yield* moveVertices(pool, network, labels, members.order, resolution);
  }
  arena.release(mark);
  return labels;
}

/** Makes each connected set of vertices with one label a community, which never lowers modularity. */
function split(pool: Pool, { size, offsets, neighbours }: Network, labels: Uint32Array): Members {
  const [membership, order, starts] = [size, size, size + 1].map((length) =>
    pool.arena.ints(length)
  );
  const arrays = [offsets, neighbours, labels, membership, order, starts] as const;
  let count = 0;
  while (starts[count] < size) {
    count = pool.call("splitCommunities", VERTICES_PER_CALL, count, size, ...arrays);
  }
  return { membership, count, order, starts };
}

/** The graph of the communities. */
function merge(pool: Pool, fine: Network, members: Members): Network {
  const { arena } = pool;
  const { membership, count, order, starts } = members;
  const capacity = Math.min(fine.offsets[fine.size], count * count);
  const offsets = arena.ints(count + 1);
  const neighbours = arena.ints(capacity);
  const weights = arena.floats(capacity);
  pool.serialFor(
    "mergeCommunities",
    count,
    ...[fine.offsets, fine.neighbours, fine.weights] as const,
    ...[membership, order, starts, arena.doubles(count)] as const,
    ...[offsets, neighbours, weights] as const,
  );
  const volumes = volumesOf(pool, fine, members);
  return { size: count, offsets, neighbours, weights, volumes, totalVolume: fine.totalVolume };
}

/** In place. Among communities of one size, that with the earliest vertex comes first. */
function numberBySize(pool: Pool, { membership, count, starts }: Members): Uint32Array {
  const sizeOf = (community: number): number => starts[community + 1] - starts[community];
  const ranks = pool.arena.ints(count);
  Array.from({ length: count }, (_, community) => community)
    .sort((a, b) => sizeOf(b) - sizeOf(a))
    .forEach((community, rank) => ranks[community] = rank);
  pool.serialFor("pickLabels", membership.length, membership, ranks, membership);
  return membership;
}
