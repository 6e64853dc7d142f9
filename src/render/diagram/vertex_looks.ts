import { centredMargins } from "../../finish/diagram/diagram.ts";
import { groupsOf } from "../../finish/diagram/from_graph.ts";
import { vertexColors } from "../../graph/attributes.ts";
import { LABEL_GAP } from "../figure/edges.ts";
import { DOUBLE_OUTLINE_GAP } from "../figure/figure.ts";
import type { Caption, VertexLook } from "../figure/looks.ts";
import type { Paint } from "../figure/marks.ts";
import type { Color } from "../scene/color.ts";
import { labelTexts } from "../scene/labels.ts";
import { range, sampledMedian } from "../scene/numbers.ts";
import { parseColor } from "../scene/parse_color.ts";
import type { Theme } from "../scene/theme.ts";
import { createCaption } from "./captions.ts";
import type { Palette } from "./palette.ts";
import { isUnoutlined, outlineAround, suitsCircle } from "./shapes.ts";
import { mix, Style, visibleOn } from "./style.ts";
import type { Subject } from "../scene/subject.ts";
import type { PictureOptions } from "../options.ts";

/** In pixels. */
const OUTLINE_WIDTH = 1.2;
const USUAL_RADIUS = 9;
const MIN_RADIUS = 3;
const MAX_RADIUS = 32;
const MAX_SIDE = 1000;
/** How much of a vertex's colour its fill takes, if text is to be read on it. */
const PLAIN_TINT = 0.1;
const TINT = 0.22;
const PLAIN_FILL = 0x4a7bd0;
const GRAPHVIZ_FILL = 0xd3d3d3;
const NO_LABEL = { width: 0, height: 0 };

/** Vertices with `radii` are discs with their labels beneath. The others are round their labels. */
export function vertexLooks(
  { graph, placement }: Subject,
  options: PictureOptions,
  palette: Palette,
  radii?: Float64Array,
): VertexLook[] {
  const textOf = labelTexts(graph, options);
  const spellings = vertexColors(graph);
  const unit = radii && Math.max(sampledMedian(radii) / USUAL_RADIUS, range(radii)[1] / MAX_RADIUS);
  const groups = new Map(groupsOf(graph, placement).list.map(({ vertex }, at) => [vertex, at]));
  const styles = graph.ids.map((_, vertex) => Style.ofRow(graph.vertexAttributes, vertex));
  const areAllShort = styles.every((style, vertex) =>
    style.text("shape") !== undefined || groups.has(vertex) ||
    suitsCircle(createCaption(textOf(vertex), { size: style.fontSize(), color: 0 }) ?? NO_LABEL)
  );
  return styles.map((style, vertex): VertexLook => {
    const group = groups.get(vertex);
    if (group !== undefined) {
      return { shape: "rectangle", ...NO_LABEL, paint: {}, room: centredMargins(0, 0), group };
    }
    const chosen = palette.vertices?.[vertex];
    const color = chosen ?? parseColor(spellings?.[vertex] ?? "");
    const { theme } = palette;
    const shape = style.text("shape") ?? (areAllShort ? "circle" : undefined);
    const look = radii
      ? discLook(textOf(vertex), Math.max(MIN_RADIUS, radii[vertex] / unit! || 0), color, theme)
      : boxLook(textOf(vertex), shape, style, boxPaint(style, color, chosen, theme), theme);
    return style.is("invis") ? { ...look, paint: {}, label: undefined } : look;
  });
}

function boxPaint(
  style: Style,
  color: Color | undefined,
  chosen: Color | undefined,
  theme: Theme,
): Paint {
  const isFilled = chosen === undefined &&
    (style.is("filled") || style.color("fillcolor", "fill") !== undefined);
  const line = visibleOn(theme, isFilled ? style.color("color") : color);
  const tint = mix(theme.background, color ?? PLAIN_FILL, color === undefined ? PLAIN_TINT : TINT);
  const fill = isFilled ? color ?? GRAPHVIZ_FILL : tint;
  const isTable = style.text("dot:label")?.match(/<table/i);
  if (isUnoutlined(style.text("shape")) && !isTable) {
    return { fill: isFilled || chosen !== undefined ? fill : undefined };
  }
  const stroke = line ?? mix(theme.background, theme.plain, 0.8);
  return { fill, stroke, ...style.line(OUTLINE_WIDTH) };
}

function boxLook(
  text: string,
  shape: string | undefined,
  style: Style,
  paint: Paint,
  theme: Theme,
): VertexLook {
  const size = style.fontSize();
  const beside = { size, color: style.textColor(theme.background), halo: theme.background };
  const outer = createCaption(style.text("xlabel"), beside);
  if (shape === "point") {
    const dot = outlineAround(NO_LABEL, shape, false);
    return withLabelBeneath({ ...dot, paint: { fill: paint.stroke } }, outer);
  }
  const color = style.textColor(paint.fill ?? theme.background);
  const label = createCaption([text, ...outer ? [style.text("xlabel")] : []].join("\n"), {
    size,
    color,
    halo: paint.fill === undefined ? theme.background : undefined,
  });
  const outline = outlineAround(label ?? NO_LABEL, shape, style.is("rounded"));
  const isDouble = /^(?:double|triple)/i.test(shape ?? "") || style.length("peripheries")! > 1;
  const [width, height] = (["width", "height"] as const).map((side) =>
    Math.max(outline[side], Math.min(style.length(side) ?? 0, MAX_SIDE)) +
    (isDouble ? 2 * DOUBLE_OUTLINE_GAP : 0)
  );
  const isRound = outline.shape === "ellipse" && outline.width === outline.height;
  const sides = isRound
    ? { width: Math.max(width, height), height: Math.max(width, height) }
    : { width, height };
  const room = centredMargins(sides.width, sides.height);
  return { ...outline, ...sides, paint, isDouble, label, room };
}

function discLook(
  text: string,
  radius: number,
  color: Color | undefined,
  theme: Theme,
): VertexLook {
  const fill = color ?? theme.plain;
  const paint = { fill, stroke: mix(fill, theme.text, 0.3), strokeWidth: OUTLINE_WIDTH };
  const disc = { shape: "ellipse", width: 2 * radius, height: 2 * radius, paint } as const;
  const style = new Style(() => undefined);
  const label = createCaption(text, { size: style.fontSize(), color: style.textColor(fill) });
  if (!label || outlineAround(label, "circle", false).width <= disc.width) {
    return { ...disc, label, room: centredMargins(disc.width, disc.height) };
  }
  return withLabelBeneath(disc, { ...label, color: theme.text, halo: theme.background });
}

function withLabelBeneath(look: Omit<VertexLook, "room">, label?: Caption): VertexLook {
  const { width, height } = look;
  const room = centredMargins(Math.max(width, label?.width ?? 0), height);
  if (!label) return { ...look, room };
  const labelDrop = height / 2 + LABEL_GAP / 2 + label.height / 2;
  return { ...look, label, labelDrop, room: { ...room, bottom: labelDrop + label.height / 2 } };
}
