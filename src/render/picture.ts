/** What SVG and PNG paint. Every choice about the look has been made by now. */
import type { Points } from "./figure/looks.ts";
import type { Layer, Mark, TextMark } from "./figure/marks.ts";
import type { PlacedLegend } from "./scene/legend.ts";
import type { Dots } from "./scene/scene.ts";
import type { Strokes } from "./scene/strokes.ts";
import type { Text } from "./scene/text.ts";
import type { Theme } from "./scene/theme.ts";

/** In pixels, from the back to the front. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly theme: Theme;
  readonly backdrop?: readonly Layer[];
  /** Edges and vertices in bulk, which may be millions. */
  readonly cloud?: Cloud;
  readonly layers: readonly Layer[];
}

export interface Cloud {
  readonly strokes: Strokes;
  readonly dots: Dots;
  readonly points: Points;
}

export function placedLegend(legend: PlacedLegend, size: number, theme: Theme): Layer {
  const swatches = legend.swatches.map(({ x, y, width, height, color }): Mark => ({
    kind: "rectangle",
    x: legend.x + x + width / 2,
    y: legend.y + y + height / 2,
    width,
    height,
    radius: 0,
    fill: color,
  }));
  const texts = legend.texts.map((text) =>
    textMark({ ...text, x: legend.x + text.x, y: legend.y + text.y }, size, theme)
  );
  return { id: "legend", marks: [...swatches, ...texts] };
}

export function textMark(
  { text, x, y, anchor, colors }: Text,
  size: number,
  theme: Theme,
): TextMark {
  const { text: color, background: halo } = colors ?? theme;
  return { kind: "text", lines: [text], x, y, anchor, size, color, halo };
}
