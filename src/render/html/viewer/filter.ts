/** Which vertices and edges are shown. */
import type { Appearance } from "./appearance.ts";
import type { Network } from "./network.ts";

export type Interval = readonly [min: number, max: number];

export interface Filter {
  readonly degree: Interval;
  readonly weight: Interval;
  readonly hiddenCategories: ReadonlySet<number>;
  readonly neighbourhood: { readonly centre: number; readonly hops: number } | undefined;
}

export interface Subset {
  /** The most important first. */
  readonly vertices: Uint32Array;
  readonly hasVertex: Uint8Array;
  /** By the edge's index in the graph. */
  readonly hasEdge: Uint8Array;
  readonly edgeCount: number;
}

export const NO_FILTER: Filter = {
  degree: [-Infinity, Infinity],
  weight: [-Infinity, Infinity],
  hiddenCategories: new Set(),
  neighbourhood: undefined,
};

export function applyFilter(
  network: Network,
  { colors: { categories }, sizes }: Appearance,
  filter: Filter,
): Subset {
  const { subject } = network;
  const { degree, weight, hiddenCategories, neighbourhood } = filter;
  const near = neighbourhood && within(network, neighbourhood.centre, neighbourhood.hops);
  const hasVertex = new Uint8Array(subject.vertexCount).map((_, vertex) =>
    +(isIn(degree, subject.degree(vertex)) && (near?.has(vertex) ?? true) &&
      !(categories && hiddenCategories.has(categories.ofVertex[vertex])))
  );
  const { sources, targets, weights } = network.graph;
  const hasEdge = network.isDrawn.map((isDrawn, edge) =>
    isDrawn & hasVertex[sources[edge]] & hasVertex[targets[edge]] &
    +isIn(weight, weights?.[edge] ?? 1)
  );
  const vertices = sizes.byImportance.filter((vertex) => hasVertex[vertex]);
  return { vertices, hasVertex, hasEdge, edgeCount: hasEdge.reduce((sum, has) => sum + has, 0) };
}

/** A vertex, those of its edges that are shown, and their other ends. */
export function starOf({ graph }: Network, centre: number, shown: Subset): Subset {
  const { ids, sources, targets } = graph;
  const hasVertex = new Uint8Array(ids.length);
  const hasEdge = new Uint8Array(sources.length);
  let edgeCount = 0;
  for (let edge = 0; edge < sources.length; edge++) {
    if (!shown.hasEdge[edge] || (sources[edge] !== centre && targets[edge] !== centre)) continue;
    hasEdge[edge] = hasVertex[sources[edge]] = hasVertex[targets[edge]] = 1;
    edgeCount++;
  }
  hasVertex[centre] = 1;
  const others = shown.vertices.filter((vertex) => hasVertex[vertex] && vertex !== centre);
  return { vertices: Uint32Array.from([centre, ...others]), hasVertex, hasEdge, edgeCount };
}

function isIn([min, max]: Interval, value: number): boolean {
  return value >= min && value <= max;
}

function within(network: Network, centre: number, hops: number): Set<number> {
  const found = new Set([centre]);
  for (let hop = 0; hop < hops; hop++) {
    for (const vertex of [...found]) {
      for (const neighbour of network.neighbours(vertex)) found.add(neighbour);
    }
  }
  return found;
}
