/** Marks as SVG elements. */
import { escapeXml } from "../../formats/bytes/escape.ts";
import {
  type Mark,
  type Paint,
  pathData,
  round,
  type Shape,
  type TextMark,
} from "../figure/marks.ts";
import { toHex } from "../scene/color.ts";
import { baselines, HALO, hasExactWidth, textWidth } from "../scene/text.ts";

type Attributes = Record<string, string | number | false | undefined>;

export function markElement(mark: Mark): string {
  if (mark.kind === "text") return textElement(mark);
  const [tag, geometry] = geometryOf(mark);
  return `<${tag}${spell({ ...geometry, ...paintOf(mark) })}/>\n`;
}

function geometryOf(shape: Shape): [tag: string, Attributes] {
  if (shape.kind === "curve") return ["path", { d: pathData(shape) }];
  if (shape.kind === "polygon") {
    return ["polygon", { points: shape.points.flat().map(round).join(" ") }];
  }
  const { x, y, width, height } = shape;
  if (shape.kind === "rectangle") {
    const rx = shape.radius > 0 && shape.radius;
    return ["rect", { x: x - width / 2, y: y - height / 2, width, height, rx }];
  }
  return width === height
    ? ["circle", { cx: x, cy: y, r: width / 2 }]
    : ["ellipse", { cx: x, cy: y, rx: width / 2, ry: height / 2 }];
}

function paintOf(
  { fill, stroke, strokeWidth, dash, fillOpacity, strokeOpacity }: Paint,
): Attributes {
  const share = (opacity = 1) => opacity < 1 && opacity.toFixed(2);
  return {
    "fill": fill === undefined ? "none" : toHex(fill),
    "fill-opacity": share(fillOpacity),
    ...stroke !== undefined && {
      "stroke": toHex(stroke),
      "stroke-width": strokeWidth,
      "stroke-opacity": share(strokeOpacity),
      "stroke-dasharray": dash?.map(round).join(" "),
    },
  };
}

/** `textLength` keeps a line in its room where the reader has only a wider font. */
function textElement(mark: TextMark): string {
  const { lines, x, anchor, size, color, halo } = mark;
  const ys = baselines(mark);
  const place = (line: string, at: number): Attributes => ({
    x,
    y: ys[at],
    ...hasExactWidth(line) && line.length > 1 &&
      { textLength: size * textWidth(line), lengthAdjust: "spacingAndGlyphs" },
  });
  const look = {
    "text-anchor": anchor !== "start" && anchor,
    "font-size": size,
    "fill": toHex(color),
    ...halo !== undefined &&
      { "stroke": toHex(halo), "stroke-width": 2 * HALO * size, "paint-order": "stroke" },
  };
  if (lines.length === 1) {
    return `<text${spell({ ...place(lines[0], 0), ...look })}>${escapeXml(lines[0])}</text>\n`;
  }
  const spans = lines.map((line, at) =>
    `<tspan${spell(place(line, at))}>${escapeXml(line)}</tspan>`
  );
  return `<text${spell({ x, y: ys[0], ...look })}>${spans.join("")}</text>\n`;
}

function spell(attributes: Attributes): string {
  return Object.entries(attributes).map(([name, value]) => {
    if (value === undefined || value === false) return "";
    return ` ${name}="${typeof value === "number" ? round(value) : value}"`;
  }).join("");
}
