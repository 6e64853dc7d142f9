import type { Scene } from "../scene/scene.ts";
import { Canvas } from "./canvas.ts";
import { encodePng } from "./encode.ts";
import { paintStrokes } from "./ink.ts";
import { polygonMask } from "./mask.ts";

/** The scene, anti-aliased, as the bytes of a PNG file. */
export async function writePng(scene: Scene): Promise<Uint8Array[]> {
  const { frame, theme, strokes, dots: { order, radii, colors, rim }, labels, legend } = scene;
  const canvas = new Canvas(frame.width, frame.height);
  paintStrokes(canvas, strokes, theme.background);
  for (const { corners, color } of strokes.arrowheads) {
    canvas.paintMask(polygonMask([corners]), color);
  }
  const halfRim = (rim?.width ?? 0) / 2;
  for (const vertex of order) {
    const x = frame.xs[vertex];
    const y = frame.ys[vertex];
    if (rim) canvas.paintDisc(x, y, radii[vertex] + halfRim, rim.color);
    canvas.paintDisc(x, y, radii[vertex] - halfRim, colors[vertex]);
  }
  for (const { x, y, width, height, color } of legend?.swatches ?? []) {
    canvas.paintRectangle(legend!.x + x, legend!.y + y, width, height, color);
  }
  const captions = legend?.texts.map((line) => ({
    ...line,
    x: legend.x + line.x,
    y: legend.y + line.y,
  }));
  const texts = [...labels, ...captions ?? []];
  if (texts.length > 0) await (await import("./lettering.ts")).paintTexts(canvas, texts, scene);
  return encodePng(canvas);
}
