import type { Placement } from "../../graph/drawing.ts";
import { type Adjacency, buildAdjacency } from "../../graph/adjacency.ts";
import type { Graph } from "../../graph/graph.ts";

/** A graph and its drawing, with what several parts of a picture want to know about them. */
export class Subject {
  readonly vertexCount: number;
  /** The edges that are drawn, by their index in the graph: not loops, nor those of weight 0. */
  readonly edges: Uint32Array;
  /** The ends of each drawn edge. */
  readonly sources: Uint32Array;
  readonly targets: Uint32Array;
  #adjacency?: Adjacency;

  constructor(readonly graph: Graph, readonly placement: Placement) {
    this.vertexCount = graph.ids.length;
    this.edges = drawnEdges(graph);
    const areAllDrawn = this.edges.length === graph.sources.length;
    this.sources = areAllDrawn ? graph.sources : pick(graph.sources, this.edges);
    this.targets = areAllDrawn ? graph.targets : pick(graph.targets, this.edges);
  }

  get adjacency(): Adjacency {
    return this.#adjacency ??= buildAdjacency(this.graph, "none");
  }

  degree(vertex: number): number {
    const { offsets } = this.adjacency;
    return offsets[vertex + 1] - offsets[vertex];
  }

  /** Whether the drawn edge with this index has a direction. */
  isArc(edge: number): boolean {
    const { directed } = this.graph;
    return typeof directed === "boolean" ? directed : directed[this.edges[edge]] !== 0;
  }

  /** A column of the graph's edges, cut down to those that are drawn. */
  onDrawnEdges<T>(column: ArrayLike<T>): T[] {
    return Array.from(this.edges, (edge) => column[edge]);
  }
}

function drawnEdges({ sources, targets, weights }: Graph): Uint32Array {
  const edges = new Uint32Array(sources.length);
  let count = 0;
  for (let edge = 0; edge < sources.length; edge++) {
    if (sources[edge] !== targets[edge] && weights?.[edge] !== 0) edges[count++] = edge;
  }
  return edges.subarray(0, count);
}

function pick(ends: Uint32Array, edges: Uint32Array): Uint32Array {
  const picked = new Uint32Array(edges.length);
  for (let i = 0; i < edges.length; i++) picked[i] = ends[edges[i]];
  return picked;
}
