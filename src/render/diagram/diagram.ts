/** The picture of a small labelled graph, in which each vertex takes the room that its label needs. */
import { centredMargins, grow } from "../../finish/diagram/diagram.ts";
import { freedomOf, groupsOf } from "../../finish/diagram/from_graph.ts";
import type { Placement } from "../../graph/drawing.ts";
import type { Graph } from "../../graph/graph.ts";
import { boundsOf } from "../figure/bounds.ts";
import { drawFigure } from "../figure/figure.ts";
import type { Figure, Points } from "../figure/looks.ts";
import { type Layer, transform } from "../figure/marks.ts";
import { captionAt } from "../figure/outlines.ts";
import { MAX_SIDE, type PictureOptions } from "../options.ts";
import { type Picture, placedLegend } from "../picture.ts";
import { chooseColors, type Coloring } from "../scene/coloring.ts";
import { wantsDiagram } from "../scene/labels.ts";
import { layOutLegend } from "../scene/legend.ts";
import { project } from "../scene/projection.ts";
import { ownSizes } from "../scene/sizes.ts";
import { Subject } from "../scene/subject.ts";
import { THEMES } from "../scene/theme.ts";
import { createCaption } from "./captions.ts";
import { edgeLooks } from "./edge_looks.ts";
import { fitFigure } from "./fitting.ts";
import { groupLooks } from "./group_looks.ts";
import { choosePalette } from "./palette.ts";
import { FONT_SIZE, Style } from "./style.ts";
import { vertexLooks } from "./vertex_looks.ts";

export interface DiagramScene extends Picture {
  /** At its natural size, from which `layers` are drawn and then fitted to the page. */
  readonly figure: Figure;
  readonly points: Points;
  readonly coloring: Coloring;
}

/** In pixels. */
const MARGIN = 8;
const MIN_LEGIBLE_SIZE = 6;
const LEGEND_SIZE = FONT_SIZE - 1;
const MIN_LEGEND_WIDTH = 300;

/** Nothing for a graph that is better drawn as dots, or a page too small for legible type. */
export async function composeDiagram(
  graph: Graph,
  placement: Placement,
  options: PictureOptions,
): Promise<DiagramScene | undefined> {
  if (!wantsDiagram(graph, placement, options)) return undefined;
  const subject = new Subject(graph, placement);
  const own = ownSizes(subject, project(placement), options);
  const radii = own?.areDiscs ? own.radii : undefined;
  // Discs that come with their positions, as from Gephi, are a finished drawing.
  if (radii && own!.areToScale && freedomOf(placement) !== "rearrange") return undefined;

  const theme = THEMES[options.theme ?? "light"];
  const coloring = await chooseColors(subject, options, theme);
  const palette = choosePalette(subject, options, coloring, theme);
  const { figure, points } = fitFigure(subject, {
    vertices: vertexLooks(subject, options, palette, radii),
    edges: edgeLooks(graph, palette),
    groups: groupLooks(groupsOf(graph, placement), theme),
  });
  const layers = drawFigure(figure, points);

  const style = new Style((name) => graph.attributes.get(name));
  const title = createCaption(style.text("label"), { size: style.fontSize(), color: theme.text });
  if (title) {
    const { left, right, bottom } = boundsOf(layers);
    const middle = [(left + right) / 2, bottom + MARGIN + title.height / 2] as const;
    layers.push({ id: "title", marks: [captionAt(title, middle)] });
  }
  if (coloring.legend) {
    const { left, right, bottom } = boundsOf(layers);
    const room = Math.max(right - left, MIN_LEGEND_WIDTH);
    const legend = layOutLegend(coloring.legend, theme.ramp, LEGEND_SIZE, room);
    layers.push(placedLegend({ ...legend, x: left, y: bottom + MARGIN }, LEGEND_SIZE, theme));
  }
  const page = putOnPage(layers, options.size);
  return page && { ...page, theme, figure, points, coloring };
}

function putOnPage(
  layers: readonly Layer[],
  size: PictureOptions["size"],
): Omit<Picture, "theme"> | undefined {
  const { left, right, top, bottom } = grow(
    boundsOf(layers),
    centredMargins(2 * MARGIN, 2 * MARGIN),
  );
  const natural = [Math.ceil(right - left), Math.ceil(bottom - top)];
  const longer = size ?? Math.min(Math.max(...natural), MAX_SIDE);
  const limits = typeof longer === "number" ? [longer, longer] : longer;
  const zoom = Math.min(limits[0] / natural[0], limits[1] / natural[1]);
  if (zoom * FONT_SIZE < MIN_LEGIBLE_SIZE) return undefined;
  const [width, height] = typeof size === "object"
    ? size
    : natural.map((side) => Math.max(1, Math.round(zoom * side)));
  const dx = (width - zoom * (left + right)) / 2;
  const dy = (height - zoom * (top + bottom)) / 2;
  const placed = layers.map(({ id, marks }) => (
    { id, marks: marks.map((mark) => transform(mark, zoom, dx, dy)) }
  ));
  return { width, height, layers: placed };
}
