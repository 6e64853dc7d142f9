// A network's communities would overlap, so the edges between them pull less while it is drawn.
import { beatsChance, isSmallWorld, sampleTexture, type Texture } from "../communities/clarity.ts";
import { measureFit, type Partition, withVolumes } from "../communities/modularity.ts";
import type { Level } from "../forces/level.ts";
import { HopSearch } from "../metrics/hops.ts";
import { VERTEX_GRAIN } from "../wasm/pool.ts";
import type { Component, Pass } from "./pass.ts";

/** A power of two, so that the true weights come back exactly. */
const BRIDGE_WEIGHT = 1 / 8;
/** A smaller graph has room for its communities as it is. */
const MIN_SIZE = 120;
/** Below this mean degree a graph is little more than a tree. */
const MIN_MEAN_DEGREE = 2.3;
/** In hops from any vertex, over log₂ n. A deeper graph lies flat, and its communities side by side. */
const MAX_DEPTH_IN_LOGS = 2;
/** Above this many arcs the search takes time, and only triangles make it likely to pay. */
const MAX_ARCS_ON_TRUST = 60_000;
const MIN_CLUSTERING = 0.02;

/** Whether a component may have communities that need room, from facts that cost next to nothing. */
export function mayHaveCommunities(level: Level): Texture | undefined {
  const { size, neighbours } = level;
  if (size <= MIN_SIZE || neighbours.length <= MIN_MEAN_DEGREE * size) return undefined;
  const maxDepth = MAX_DEPTH_IN_LOGS * Math.log2(size);
  const hops = depth(level, maxDepth);
  if (hops > maxDepth) return undefined;
  const texture = sampleTexture(level, size);
  if (neighbours.length > MAX_ARCS_ON_TRUST && texture.clustering < MIN_CLUSTERING) {
    return undefined;
  }
  if (texture.hasHubs && texture.hasFringe) return texture;
  // A solid mesh can be as shallow, and would tear. The depth is at least half of the diameter.
  return isSmallWorld(texture, hops) && isSmallWorld(texture, diameter(level))
    ? texture
    : undefined;
}

/** The hops from the last vertex, which lies on the rim, to the one farthest from it. */
function diameter(level: Level): number {
  const graph = new HopSearch(level);
  return graph.hops[graph.search(level.size - 1).at(-1)!];
}

/** The hops from the last vertex to the first, or just over `limit`. The order is breadth-first. */
function depth({ size, offsets, neighbours }: Level, limit: number): number {
  let hops = 0;
  for (let vertex = size - 1; vertex > 0 && hops <= limit; hops++) {
    const row = neighbours.subarray(offsets[vertex], offsets[vertex + 1]);
    vertex = row.reduce((a, b) => Math.min(a, b));
  }
  return hops;
}

/** Whether a partition of the component's vertices is more than chance would give. */
export function isClear(
  { pool, level }: Component,
  texture: Texture,
  partition: Partition,
): boolean {
  const mark = pool.arena.mark;
  const fit = measureFit(pool, withVolumes(pool, level), partition, 1);
  pool.arena.release(mark);
  return beatsChance(texture, fit);
}

export function weakenBridges(communities: Partition): Pass {
  return scaleBridges(communities, BRIDGE_WEIGHT);
}

export function restoreBridges(communities: Partition): Pass {
  return scaleBridges(communities, 1 / BRIDGE_WEIGHT);
}

function scaleBridges({ membership }: Partition, factor: number): Pass {
  return {
    cost: 0,
    apply({ pool, level: { size, offsets, neighbours, weights } }: Component): void {
      pool.parallelFor(
        "scaleBridges",
        size,
        VERTEX_GRAIN,
        offsets,
        neighbours,
        membership,
        factor,
        weights,
      );
    },
  };
}
