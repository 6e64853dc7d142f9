import type { Placement } from "../../graph/drawing.ts";
import { vertexLabels } from "../../graph/attributes.ts";
import type { Graph } from "../../graph/graph.ts";

/** Graphviz's default node: 0.75 inches wide, or its label in 14-point type, with a margin. */
const DEFAULT_WIDTH = 54;
const LETTER_WIDTH = 8;
const LABEL_MARGIN = 24;
const LONGEST_LINE = 30;
/** The median edge, in node widths, that leaves room between the nodes for arrows and labels. */
const EDGE_TO_WIDTH = 2;
const MEDIAN_SAMPLE = 10_000;

/** Model units are far smaller than a node, which Graphviz measures in points. */
export function atReadableSize(graph: Graph, { positions, dimensions }: Placement): Placement {
  const { ids, sources, targets } = graph;
  const distance = (a: number, b: number) =>
    Math.hypot(
      ...[0, 1].map((axis) => positions[a * dimensions + axis] - positions[b * dimensions + axis]),
    );
  const labels = vertexLabels(graph);
  const widths = graph.vertexAttributes.get("width");
  const nodeWidth = median(ids.length, (vertex) => {
    const letters = Math.min((labels?.[vertex] ?? String(ids[vertex])).length, LONGEST_LINE);
    return Math.max(
      Number(widths?.[vertex]) || DEFAULT_WIDTH,
      LABEL_MARGIN + LETTER_WIDTH * letters,
    );
  });
  // Vertices without edges are packed in rows, so neighbours in the list are about a step apart.
  const step = median(sources.length, (edge) => distance(sources[edge], targets[edge])) ??
    median(ids.length - 1, (vertex) => distance(vertex, vertex + 1));
  const scale = step ? EDGE_TO_WIDTH * (nodeWidth ?? DEFAULT_WIDTH) / step : 1;
  return { positions: positions.map((coordinate) => coordinate * scale), dimensions };
}

/** The median of the positive values in an even sample. */
function median(count: number, valueAt: (index: number) => number): number | undefined {
  const size = Math.max(0, Math.min(count, MEDIAN_SAMPLE));
  const values = new Float64Array(size).map((_, index) => valueAt(Math.floor(index * count / size)))
    .filter((value) => value > 0 && value < Infinity).sort();
  return values[values.length >> 1];
}
