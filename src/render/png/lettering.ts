import type { Scene } from "../scene/scene.ts";
import { ANCHOR_SHARES, BASELINE, HALO, type Text, textWidth } from "../scene/text.ts";
import type { Canvas } from "./canvas.ts";
import { loadFont } from "./font.ts";
import { polygonMask, widen } from "./mask.ts";

/** Paints each line with a halo of the background round it. */
export async function paintTexts(
  canvas: Canvas,
  texts: readonly Text[],
  { fontSize, theme }: Scene,
): Promise<void> {
  const glyphOf = await loadFont();
  const halo = HALO * fontSize;
  for (const { text, x, y, anchor, colors = theme } of texts) {
    const glyphs = Array.from(text.normalize(), glyphOf);
    const natural = glyphs.reduce((sum, { advance }) => sum + advance, 0);
    // Narrowed if need be, to the room that the scene kept for it.
    const scale = fontSize * Math.min(1, textWidth(text) / natural || 1);
    const baseline = Math.round(y + BASELINE * fontSize);
    const contours = [];
    let pen = x - ANCHOR_SHARES[anchor] * natural * scale;
    for (const glyph of glyphs) {
      const toPixels = (ems: number, at: number) =>
        at % 2 ? baseline - ems * fontSize : pen + ems * scale;
      contours.push(...glyph.contours.map((contour) => contour.map(toPixels)));
      pen += glyph.advance * scale;
    }
    const mask = polygonMask(contours, halo);
    canvas.paintMask(widen(mask, halo), colors.background);
    canvas.paintMask(mask, colors.text);
  }
}
