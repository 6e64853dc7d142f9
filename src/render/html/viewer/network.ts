import type { Graph } from "../../../graph/graph.ts";
import { Subject } from "../../scene/subject.ts";
import { type Theme, THEMES } from "../../scene/theme.ts";
import type { PageData } from "../page_data.ts";

/** The page's graph, and all about it that the user cannot change. */
export class Network {
  readonly graph: Graph;
  /** Its placement is the page's coordinates, which change in place. */
  readonly subject: Subject;
  readonly theme: Theme;
  /** 1 for each of the graph's edges that is drawn. A large graph's loops are not. */
  readonly isDrawn: Uint8Array;

  constructor(readonly data: PageData) {
    const { ids, sources, targets, weights, directed, vertexAttributes, groups } = data.graph;
    this.graph = {
      ids,
      sources: new Uint32Array(sources),
      targets: new Uint32Array(targets),
      weights: weights && new Float64Array(weights),
      directed: typeof directed === "boolean" ? directed : new Uint8Array(directed),
      vertexAttributes: new Map(vertexAttributes),
      edgeAttributes: new Map(),
      attributes: new Map(),
      groups: groups && {
        list: groups.list.map(({ label, ...group }) => ({
          ...group,
          attributes: new Map([["label", label]]),
        })),
        membership: new Int32Array(groups.membership),
      },
    };
    const positions = new Float64Array(data.coordinates);
    this.subject = new Subject(this.graph, { positions, dimensions: data.dimensions });
    this.theme = THEMES[data.theme];
    this.isDrawn = new Uint8Array(sources.length);
    for (const edge of this.subject.edges) this.isDrawn[edge] = 1;
    for (const { edge } of data.figure?.edges ?? data.curves) this.isDrawn[edge] = 1;
  }

  label(vertex: number): string {
    return this.data.labels?.[vertex] ?? String(this.graph.ids[vertex]);
  }

  neighbours(vertex: number): Uint32Array {
    const { offsets, neighbours } = this.subject.adjacency;
    return neighbours.subarray(offsets[vertex], offsets[vertex + 1]);
  }

  /** A view of the vertex's coordinates. */
  point(vertex: number): Float64Array {
    const { positions, dimensions } = this.subject.placement;
    return positions.subarray(vertex * dimensions, (vertex + 1) * dimensions);
  }
}
