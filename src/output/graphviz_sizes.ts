import { centredMargins, type GroupBox, type Margins } from "../finish/diagram/diagram.ts";
import type { Sizes } from "../finish/diagram/from_graph.ts";
import { IN_INCHES, POINTS_PER_INCH } from "../formats/dot/attributes.ts";
import type { Size } from "../formats/dot/label_size.ts";
import { labelSize, nodeSize, type Settings } from "../formats/dot/node_size.ts";
import type { GraphvizAttributes } from "../formats/dot/write.ts";
import { toText } from "../formats/output.ts";
import type { Graph } from "../graph/graph.ts";
import type { Group } from "../graph/groups.ts";

/** In points, as Graphviz draws them. It puts loops on the right of their node. */
const LOOP_WIDTH = 18;
const CLUSTER_MARGIN = 8;

/** The room that Graphviz will need for each part of a graph, with the defaults of -N and -E. */
export class GraphvizSizes {
  readonly #graph: Graph;
  readonly #groups: readonly Group[];
  readonly #extra: GraphvizAttributes;
  #loopWidths?: Map<number, number>;

  constructor(graph: Graph, groups: readonly Group[], extra: GraphvizAttributes) {
    this.#graph = graph;
    this.#groups = groups;
    this.#extra = extra;
  }

  ofAll(): Sizes {
    return {
      vertices: this.#graph.ids.map((_, vertex) => this.roomOfNode(vertex)),
      groups: this.#groups.map((_, group) => this.roomOfCluster(group)),
      extraLength: (edge) => {
        const [width, height] = this.#ofEdgeLabel(edge);
        return (width + height) / 2;
      },
    };
  }

  ofNode(vertex: number): Size {
    const { ids, vertexAttributes, attributes } = this.#graph;
    const settings: Settings = (name) => {
      const own = toText(vertexAttributes.get(name)?.[vertex]);
      const usual = toText(this.#extra.node?.[name]);
      if (own !== undefined || usual === undefined) return own;
      return IN_INCHES.includes(name) ? String(Number(usual) * POINTS_PER_INCH) : usual;
    };
    const direction = this.#extra.graph?.rankdir ?? toText(attributes.get("rankdir")) ?? "";
    return nodeSize(settings, String(ids[vertex]), !/^(?:LR|RL)$/.test(direction));
  }

  /** With its loops. */
  roomOfNode(vertex: number): Margins {
    const room = centredMargins(...this.ofNode(vertex));
    this.#loopWidths ??= this.#findLoopWidths();
    return { ...room, right: room.right + (this.#loopWidths.get(vertex) ?? 0) };
  }

  roomOfCluster(group: number): Omit<GroupBox, "parent"> {
    const settings: Settings = (name) => toText(this.#groups[group].attributes.get(name));
    const [width, height] = labelSize(settings);
    const room = centredMargins(2 * CLUSTER_MARGIN, 2 * CLUSTER_MARGIN);
    const side = settings("labelloc")?.startsWith("b") ? "bottom" : "top";
    return { ...room, [side]: CLUSTER_MARGIN + height, minWidth: width + 2 * CLUSTER_MARGIN };
  }

  #ofEdgeLabel(edge: number): Size {
    const { edgeAttributes } = this.#graph;
    return labelSize((name) =>
      toText(edgeAttributes.get(name)?.[edge] ?? this.#extra.edge?.[name])
    );
  }

  #findLoopWidths(): Map<number, number> {
    const { sources, targets } = this.#graph;
    const widths = new Map<number, number>();
    sources.forEach((vertex, edge) => {
      if (vertex !== targets[edge]) return;
      widths.set(vertex, (widths.get(vertex) ?? 0) + LOOP_WIDTH + this.#ofEdgeLabel(edge)[0]);
    });
    return widths;
  }
}
