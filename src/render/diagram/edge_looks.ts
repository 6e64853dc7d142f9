import { edgeColors } from "../../graph/attributes.ts";
import type { Graph } from "../../graph/graph.ts";
import type { EdgeLook } from "../figure/looks.ts";
import { clamp, sampledMedian } from "../scene/numbers.ts";
import { parseColor } from "../scene/parse_color.ts";
import { createCaption } from "./captions.ts";
import type { Palette } from "./palette.ts";
import { FONT_SIZE, mix, Style, visibleOn } from "./style.ts";

/** In pixels. */
const EDGE_WIDTH = 1.2;
const MAX_WIDTH_BY_WEIGHT = 3.5;
const ARROW_LENGTH = 8;
const LABEL_SIZE = FONT_SIZE - 2;
const END_LABEL_SIZE = FONT_SIZE - 4;
/** Among more edges than this, those between vertices of over `SPARSE` edges each are fainter. */
const MAX_ALL_OPAQUE = 100;
const SPARSE = 3;
const MIN_OPACITY = 0.3;

/** The edges that are drawn, all straight as yet: not the invisible, nor those of weight 0. */
export function edgeLooks(graph: Graph, { theme, edges: chosen }: Palette): EdgeLook[] {
  const { ids, sources, targets, weights, directed } = graph;
  const spellings = edgeColors(graph);
  const usualWeight = weights && sampledMedian(weights.map((weight) => Math.abs(weight) || NaN));
  const degrees = new Uint32Array(ids.length);
  for (const vertex of sources.length > MAX_ALL_OPAQUE ? [...sources, ...targets] : []) {
    degrees[vertex]++;
  }
  const plain = mix(theme.neutral, theme.text, 0.3);
  return [...sources].flatMap((source, edge) => {
    const style = Style.ofRow(graph.edgeAttributes, edge);
    if (weights?.[edge] === 0 || style.is("invis")) return [];
    const color = chosen ? chosen.get(edge) : parseColor(spellings?.[edge] ?? "");
    const byWeight = weights ? EDGE_WIDTH * Math.sqrt(Math.abs(weights[edge]) / usualWeight!) : 0;
    const line = style.line(clamp(byWeight, weights ? 0.8 : EDGE_WIDTH, MAX_WIDTH_BY_WEIGHT));
    const degree = Math.min(degrees[source], degrees[targets[edge]]);
    const strokeOpacity = clamp(SPARSE / degree, MIN_OPACITY, 1);
    const isArc = typeof directed === "boolean" ? directed : directed[edge] !== 0;
    const direction = style.text("dir") ?? (isArc ? "forward" : "none");
    const arrow = (toward: string, shape: string) =>
      (direction === toward || direction === "both") && style.text(shape) !== "none"
        ? ARROW_LENGTH + 1.5 * line.strokeWidth!
        : 0;
    const caption = (name: string, size: number) =>
      createCaption(style.text(name), {
        size,
        color: style.textColor(theme.background),
        halo: theme.background,
      });
    return [{
      edge,
      source,
      target: targets[edge],
      paint: { stroke: visibleOn(theme, color) ?? plain, strokeOpacity, ...line },
      arrows: [arrow("back", "arrowtail"), arrow("forward", "arrowhead")],
      label: caption("label", style.fontSize(LABEL_SIZE)) ?? caption("xlabel", LABEL_SIZE),
      endLabels: [caption("taillabel", END_LABEL_SIZE), caption("headlabel", END_LABEL_SIZE)],
    }];
  });
}
