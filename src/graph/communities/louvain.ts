import { createRandom, type Random, randomPermutation } from "../../base/random.ts";
import type { Steps } from "../../base/run.ts";
import type { Adjacency } from "../adjacency.ts";
import {
  aggregate,
  connectedCommunities,
  finestLevel,
  type Level,
  type Members,
  modularity,
} from "./level.ts";
import { moveVertices } from "./local_moving.ts";

/** A graph's vertices, divided into sets with many edges inside and few between. */
export interface Communities {
  /** Each vertex's community, in the graph's order. They are numbered by size, the largest 0. */
  readonly membership: Uint32Array;
  /** How many there are. Each is connected, so a vertex without edges is one of its own. */
  readonly count: number;
  /** Newman's modularity at the resolution asked for: the higher, the clearer, up to 1. */
  readonly modularity: number;
}

/** The result on a small graph depends on the order of visits, so it gets several tries. */
const ARCS_FOR_TRIES = 10_000;
const MAX_TRIES = 8;

/** The Louvain method (Blondel et al., 2008), with each level refined again on the way back. */
export function* louvain(
  adjacency: Adjacency,
  resolution: number,
  seed: number,
): Steps<Communities> {
  const level = finestLevel(adjacency);
  const random = createRandom(seed);
  const tries = Math.min(Math.floor(ARCS_FOR_TRIES / level.offsets[level.size]), MAX_TRIES);
  let best = yield* search(level, resolution, random);
  for (let tried = 1; tried < tries; tried++) {
    const found = yield* search(level, resolution, random);
    if (found.modularity > best.modularity) best = found;
  }
  return { membership: numberBySize(best), count: best.count, modularity: best.modularity };
}

function* search(level: Level, resolution: number, random: Random): Steps<Members & Communities> {
  const members = connectedCommunities(level, yield* label(level, resolution, random));
  yield;
  return { ...members, modularity: modularity(aggregate(level, members), resolution) };
}

/** Gives the vertices of each community one label, which is below the level's size. */
function* label(level: Level, resolution: number, random: Random): Steps<Uint32Array> {
  // Any distinct labels will do, so one permutation serves as those and as the order of visits.
  const labels = randomPermutation(random, level.size);
  yield* moveVertices(level, labels, labels.slice(), resolution);
  const members = connectedCommunities(level, labels);
  if (members.count === level.size) return members.membership;
  yield;

  const coarse = yield* label(aggregate(level, members), resolution, random);
  inherit(labels, members, coarse);
  yield* moveVertices(level, labels, members.order, resolution);
  return labels;
}

function inherit(labels: Uint32Array, { membership }: Members, coarse: Uint32Array): void {
  for (let vertex = 0; vertex < labels.length; vertex++) {
    labels[vertex] = coarse[membership[vertex]];
  }
}

/** Among communities of one size, that with the earliest vertex comes first. */
function numberBySize(members: Members): Uint32Array {
  const { count, starts, membership } = members;
  const sizeOf = (community: number) => starts[community + 1] - starts[community];
  const bySize = Array.from({ length: count }, (_, community) => community)
    .sort((a, b) => sizeOf(b) - sizeOf(a));
  const ranks = new Uint32Array(count);
  bySize.forEach((community, rank) => ranks[community] = rank);
  inherit(membership, members, ranks);
  return membership;
}
