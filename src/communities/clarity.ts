// Whether communities say something about a graph. High modularity is not enough: meshes, roads, trees
// and sparse random graphs have it too, with boundaries that could lie anywhere.
import { root } from "../base/numbers.ts";
import type { Rows } from "../graph/adjacency.ts";
import type { Fit } from "./modularity.ts";

/** Facts about the vertices that have edges, from a sample. */
export interface Texture {
  readonly size: number;
  readonly meanDegree: number;
  readonly hasHubs: boolean;
  /** Whether many vertices have only one or two edges, as in most networks and in no solid mesh. */
  readonly hasFringe: boolean;
  /** The share of pairs of a vertex's neighbours that are joined. */
  readonly clustering: number;
}

const SAMPLE_SIZE = 500;
/** The degrees' standard deviation over their mean. A mesh's is seldom above 0.5. */
const MIN_VARIATION_WITH_HUBS = 0.55;
const MIN_FRINGE = 0.1;
/** A small world's diameter is within this many times a random graph's. */
const MAX_STRETCH = 3;
/** Up to this size a mesh's is too, so the diameter must also be below log₂ n. */
const MAX_TINY_WORLD = 120;
/** The usual sign of community structure (Clauset, Newman and Moore, 2004). */
const MIN_MODULARITY = 0.3;
const MIN_GAIN_OVER_CHANCE = 1.05;
/** A sparse random graph has few triangles, so a graph with this many is not one. */
const MIN_CLUSTERING = 0.25;
/** Cutting a flat mesh into sets of s vertices takes 0.2 to 0.4 times √(degree ÷ s) of its edges. */
const MAX_BOTTLENECK_CUT = 0.18;

/** `size` counts the vertices that have edges. */
export function sampleTexture(rows: Rows, size: number): Texture {
  const { offsets, neighbours } = rows;
  const degreeOf = (vertex: number): number => offsets[vertex + 1] - offsets[vertex];
  const areJoined = (from: number, to: number): boolean =>
    neighbours.subarray(offsets[from], offsets[from + 1]).includes(to);
  const count = Math.min(rows.size, SAMPLE_SIZE);
  const sums = { vertices: 0, degrees: 0, squares: 0, fringe: 0, pairs: 0, triangles: 0 };
  for (let i = 0; i < count; i++) {
    const vertex = Math.floor(i * rows.size / count);
    const degree = degreeOf(vertex);
    if (degree > 0) sums.vertices++;
    if (degree === 1 || degree === 2) sums.fringe++;
    sums.degrees += degree;
    sums.squares += degree * degree;
    if (degree < 2) continue;
    const first = neighbours[offsets[vertex]];
    const last = neighbours[offsets[vertex + 1] - 1];
    sums.pairs++;
    if (degreeOf(first) < degreeOf(last) ? areJoined(first, last) : areJoined(last, first)) {
      sums.triangles++;
    }
  }
  const variance = sums.squares * sums.vertices / (sums.degrees * sums.degrees) - 1;
  return {
    size,
    meanDegree: offsets[rows.size] / size,
    hasHubs: variance >= MIN_VARIATION_WITH_HUBS * MIN_VARIATION_WITH_HUBS,
    hasFringe: sums.fringe >= MIN_FRINGE * sums.vertices,
    clustering: sums.triangles / (sums.pairs || 1),
  };
}

/** Whether paths are nearly as short as a random graph's, whose diameter is about log n ÷ log degree. */
export function isSmallWorld({ size, meanDegree }: Texture, diameter: number): boolean {
  if (size <= MAX_TINY_WORLD && diameter >= Math.log2(size)) return false;
  return diameter < MAX_STRETCH * Math.log(size) / Math.log(meanDegree);
}

/** Whether the modularity is high, and no random graph would have it. */
export function beatsChance(
  { size, meanDegree, clustering }: Texture,
  { modularity }: Fit,
): boolean {
  // What a random graph reaches (Guimerà, Sales-Pardo and Amaral, 2004).
  const byChance = (1 - 2 / Math.sqrt(size)) * root(4 / (meanDegree * meanDegree), 3);
  return modularity >= MIN_MODULARITY &&
    (modularity > MIN_GAIN_OVER_CHANCE * byChance || clustering >= MIN_CLUSTERING);
}

/** Whether `count` communities are joined by fewer edges than as many tiles of a mesh would be. */
export function hasBottlenecks(
  { size, meanDegree }: Texture,
  { cut }: Fit,
  count: number,
): boolean {
  return cut < MAX_BOTTLENECK_CUT * Math.sqrt(meanDegree * count / size);
}
