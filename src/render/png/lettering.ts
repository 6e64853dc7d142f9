import type { TextMark } from "../figure/marks.ts";
import { chooseFonts, type FontOptions } from "../fonts/fonts.ts";
import { setLine } from "../fonts/typesetting.ts";
import { ANCHOR_SHARES, baselines, HALO, textWidth } from "../scene/text.ts";
import type { Canvas } from "./canvas.ts";
import { polygonMask, widen } from "./mask.ts";

export async function paintTexts(
  canvas: Canvas,
  texts: readonly TextMark[],
  options: FontOptions,
): Promise<void> {
  const fonts = await chooseFonts(texts.flatMap(({ lines }) => lines), options);
  for (const mark of texts) {
    const { x, anchor, size, color, halo } = mark;
    const ys = baselines(mark).map(Math.round);
    const contours = mark.lines.flatMap((line, at) => {
      const text = line.trimEnd();
      const { width, contours } = setLine(text, fonts);
      // Narrowed if need be, to the room that was kept for it.
      const scale = size * Math.min(1, textWidth(text) / width || 1);
      const left = x - ANCHOR_SHARES[anchor] * width * scale;
      return contours.map((contour) =>
        contour.map((ems, axis) => axis % 2 ? ys[at] - ems * size : left + ems * scale)
      );
    });
    const mask = polygonMask(contours, HALO * size);
    if (halo !== undefined) canvas.paintMask(widen(mask, HALO * size), halo);
    canvas.paintMask(mask, color);
  }
}
