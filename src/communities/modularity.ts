import type { Rows } from "../graph/adjacency.ts";
import { type Pool, VERTEX_GRAIN } from "../wasm/pool.ts";

/** A graph in the kernels' memory. `weights` is empty when all are 1. */
export interface WeightedRows extends Rows {
  readonly weights: Float32Array;
}

/** A graph whose vertices may each stand for a community of a finer one. */
export interface Network extends WeightedRows {
  /** Each vertex's weighted degree, the edges inside it included. */
  readonly volumes: Float64Array;
  /** The sum of the volumes: twice the weight of all edges, on every level. */
  readonly totalVolume: number;
}

/** A number from 0 up to `count` for each vertex. */
export interface Partition {
  readonly membership: Uint32Array;
  readonly count: number;
}

/** How well a partition fits a graph. */
export interface Fit {
  readonly modularity: number;
  /** The share of the edges' weight that lies between communities. */
  readonly cut: number;
}

export function withVolumes(
  pool: Pool,
  { size, offsets, neighbours, weights }: WeightedRows,
): Network {
  const volumes = pool.arena.doubles(size);
  const totalVolume = pool.parallelFor("sumVolumes", size, VERTEX_GRAIN, offsets, weights, volumes);
  return { size, offsets, neighbours, weights, volumes, totalVolume };
}

export function volumesOf(
  pool: Pool,
  { size, volumes }: Network,
  { membership, count }: Partition,
): Float64Array {
  const sums = pool.arena.doubles(count);
  pool.serialFor("sumByLabel", size, volumes, membership, sums);
  return sums;
}

/** Q = Σ [inside ÷ 2m − γ·(volume ÷ 2m)²] over the communities. It is 0 without edges. */
export function measureFit(
  pool: Pool,
  network: Network,
  partition: Partition,
  resolution: number,
): Fit {
  const { size, offsets, neighbours, weights, totalVolume } = network;
  if (totalVolume === 0) return { modularity: 0, cut: 0 };
  const rows = [offsets, neighbours, weights] as const;
  const inside = pool.parallelFor("sumInside", size, VERTEX_GRAIN, ...rows, partition.membership) /
    totalVolume;
  const squares = volumesOf(pool, network, partition).reduce(
    (sum, volume) => sum + volume * volume,
    0,
  );
  return {
    modularity: inside - resolution * squares / (totalVolume * totalVolume),
    cut: 1 - inside,
  };
}
