import type { Layer, TextMark } from "../figure/marks.ts";
import type { FontOptions } from "../fonts/fonts.ts";
import type { Cloud, Picture } from "../picture.ts";
import { Canvas } from "./canvas.ts";
import { encodePng } from "./encode.ts";
import { paintStrokes } from "./ink.ts";
import { ShapePainter } from "./marks.ts";
import { polygonMask } from "./mask.ts";

/** The picture, anti-aliased, as the bytes of a PNG file. */
export async function writePng(picture: Picture, fonts: FontOptions): Promise<Uint8Array[]> {
  const { width, height, theme, backdrop = [], cloud, layers } = picture;
  const canvas = new Canvas(width, height, theme.background);
  const painter = new ShapePainter(canvas);
  const texts: TextMark[] = [];
  const paint = (layers: readonly Layer[]) => {
    for (const mark of layers.flatMap(({ marks }) => marks)) {
      if (mark.kind === "text") texts.push(mark);
      else painter.paint(mark);
    }
  };
  paint(backdrop);
  if (cloud) paintCloud(canvas, cloud);
  paint(layers);
  if (texts.length > 0 || fonts.font) {
    await (await import("./lettering.ts")).paintTexts(canvas, texts, fonts);
  }
  return encodePng(canvas);
}

function paintCloud(canvas: Canvas, { strokes, dots, points: { xs, ys } }: Cloud): void {
  const { order, radii, colors, rim } = dots;
  paintStrokes(canvas, strokes);
  for (const { corners, color } of strokes.arrowheads) {
    canvas.paintMask(polygonMask([corners]), color);
  }
  const halfRim = (rim?.width ?? 0) / 2;
  for (const vertex of order) {
    if (rim) canvas.paintDisc(xs[vertex], ys[vertex], radii[vertex] + halfRim, rim.color);
    canvas.paintDisc(xs[vertex], ys[vertex], radii[vertex] - halfRim, colors[vertex]);
  }
}
