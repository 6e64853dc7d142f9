import type { Steps } from "../base/run.ts";
import type { Rows } from "../graph/adjacency.ts";
import type { Communities } from "../graph/communities/louvain.ts";
import { HopSearch } from "./hops.ts";
import { SAMPLE_SIZE, sampleVertices } from "./sample.ts";

/** Networks' diameters are up to 3.7 times log₂ n, in power grids. Large meshes' begin at 5. */
const MAX_DIAMETER_IN_LOGS = 4;
/** The usual sign of community structure (Clauset, Newman and Moore, 2004). */
const MIN_MODULARITY = 0.3;
const MIN_GAIN_OVER_CHANCE = 1.05;
/** A sparse random graph has few triangles, so a graph with this many is not one. */
const MIN_CLUSTERING = 0.25;
/** The degrees' standard deviation over their mean. A mesh's is seldom above 0.5. */
const MIN_VARIATION_WITH_HUBS = 0.55;
/** Cutting a flat mesh into sets of s vertices takes 0.2 to 0.4 times √(degree ÷ s) of its edges. */
const MAX_BOTTLENECK_CUT = 0.18;

/**
 * The communities that `search` finds, if they say something about the graph. High modularity is not
 * enough: meshes, roads, trees and sparse random graphs have it too, with boundaries anywhere.
 */
export function* clearCommunities(
  rows: Rows,
  search: Steps<Communities>,
): Steps<Communities | undefined> {
  const { count, mean, variation, hub } = describeDegrees(rows);
  if (count === 0) return undefined;
  const diameterInLogs = estimateDiameter(rows, hub) / Math.log2(count);
  if (diameterInLogs > MAX_DIAMETER_IN_LOGS) return undefined;

  const found = yield* search;
  if (found.modularity < MIN_MODULARITY) return undefined;
  // What a random graph reaches (Guimerà, Sales-Pardo and Amaral, 2004).
  const byChance = (1 - 2 / Math.sqrt(count)) * (2 / mean) ** (2 / 3);
  const beatsChance = found.modularity > MIN_GAIN_OVER_CHANCE * byChance;
  if (!beatsChance && estimateClustering(rows) < MIN_CLUSTERING) return undefined;

  const hasHubs = variation >= MIN_VARIATION_WITH_HUBS;
  const isSmallWorld = diameterInLogs < 1;
  const members = count / (found.count - (rows.size - count));
  const hasBottlenecks = shareBetween(rows, found) < MAX_BOTTLENECK_CUT * Math.sqrt(mean / members);
  return hasHubs || isSmallWorld || hasBottlenecks ? found : undefined;
}

/** Over the vertices that have edges. `hub` has the most. */
function describeDegrees(
  { size, offsets }: Rows,
): { count: number; mean: number; variation: number; hub: number } {
  let count = 0;
  let sumOfSquares = 0;
  let hub = 0;
  for (let vertex = 0; vertex < size; vertex++) {
    const degree = offsets[vertex + 1] - offsets[vertex];
    if (degree > 0) count++;
    if (degree > offsets[hub + 1] - offsets[hub]) hub = vertex;
    sumOfSquares += degree * degree;
  }
  const mean = offsets[size] / count;
  return {
    count,
    mean,
    variation: Math.sqrt(Math.max(0, sumOfSquares / count / mean ** 2 - 1)),
    hub,
  };
}

/** The hops from the vertex farthest from `start` to the one farthest from that. */
function estimateDiameter(rows: Rows, start: number): number {
  const graph = new HopSearch(rows);
  const farthest = (source: number) => graph.search(source).at(-1)!;
  return graph.hops[farthest(farthest(start))];
}

/** The share of vertices whose first and last neighbour are joined, among those that have two. */
function estimateClustering({ size, offsets, neighbours }: Rows): number {
  const rowOf = (vertex: number) => neighbours.subarray(offsets[vertex], offsets[vertex + 1]);
  const rows = Array.from(sampleVertices(size, SAMPLE_SIZE), rowOf).filter((row) => row.length > 1);
  return rows.filter((row) => rowOf(row[0]).includes(row.at(-1)!)).length / (rows.length || 1);
}

function shareBetween({ size, offsets, neighbours }: Rows, { membership }: Communities): number {
  let between = 0;
  for (let vertex = 0; vertex < size; vertex++) {
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      if (membership[neighbours[arc]] !== membership[vertex]) between++;
    }
  }
  return between / offsets[size];
}
