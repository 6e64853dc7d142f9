import type { Steps } from "../base/run.ts";
import type { Rows } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { HopSearch } from "../metrics/hops.ts";
import { loadGraph } from "../wasm/loading.ts";
import { beatsChance, hasBottlenecks, isSmallWorld, sampleTexture } from "./clarity.ts";
import { poolFor } from "./communities.ts";
import { type Communities, louvain } from "./louvain.ts";
import { measureFit, withVolumes } from "./modularity.ts";

/** Networks' diameters are up to 3.7 times log₂ n, in power grids. Large meshes' begin at 5. */
const MAX_DIAMETER_IN_LOGS = 4;

/** The graph's communities if it is a network, and they are clear enough to be its colours. */
export function* findClearCommunities(graph: Graph, rows: Rows): Steps<Communities | undefined> {
  const { size, hub } = surveyVertices(rows);
  if (size === 0) return undefined;
  const diameter = estimateDiameter(rows, hub);
  if (diameter > MAX_DIAMETER_IN_LOGS * Math.log2(size)) return undefined;

  const pool = poolFor(graph);
  const loaded = yield* loadGraph(pool, graph, "auto");
  const found = yield* louvain(pool, loaded, 1, 1);
  const membership = pool.arena.ints(rows.size);
  membership.set(found.membership);
  const network = withVolumes(pool, { ...loaded.adjacency, weights: loaded.arcWeights });
  const fit = measureFit(pool, network, { membership, count: found.count }, 1);

  const texture = sampleTexture(rows, size);
  const isolated = rows.size - size;
  const isNetwork = texture.hasHubs || isSmallWorld(texture, diameter) ||
    hasBottlenecks(texture, fit, found.count - isolated);
  return isNetwork && beatsChance(texture, fit) ? found : undefined;
}

/** How many vertices have edges, and which has the most. */
function surveyVertices({ size, offsets }: Rows): { size: number; hub: number } {
  let count = 0;
  let hub = 0;
  for (let vertex = 0; vertex < size; vertex++) {
    const degree = offsets[vertex + 1] - offsets[vertex];
    if (degree > 0) count++;
    if (degree > offsets[hub + 1] - offsets[hub]) hub = vertex;
  }
  return { size: count, hub };
}

/** The hops from the vertex farthest from `start` to the one farthest from that. */
function estimateDiameter(rows: Rows, start: number): number {
  const graph = new HopSearch(rows);
  const farthest = (source: number) => graph.search(source).at(-1)!;
  return graph.hops[farthest(farthest(start))];
}
