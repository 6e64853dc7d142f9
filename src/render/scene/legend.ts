import type { Color } from "./color.ts";
import type { Legend } from "./scales.ts";
import { ANCHOR_SHARES, shorten, type Text, textWidth } from "./text.ts";

export interface Swatch {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly color: Color;
}

/** A legend in pixels, from its own top left corner. */
export interface LegendBox {
  readonly width: number;
  readonly height: number;
  readonly swatches: readonly Swatch[];
  readonly texts: readonly Text[];
}

export type PlacedLegend = LegendBox & { readonly x: number; readonly y: number };

// In ems.
const ROW = 1.6;
const SWATCH = 0.85;
const AFTER_SWATCH = 0.4;
const AFTER_KEY = 1.2;
const RAMP_WIDTH = 20;

/** A title, and under it either a ramp with ticks or rows of keys. */
export function layOutLegend(
  legend: Legend,
  ramp: readonly Color[],
  fontSize: number,
  room: number,
): LegendBox {
  const swatches: Swatch[] = [];
  const texts: Text[] = [];
  const middleOf = (row: number) => (row + 0.5) * ROW * fontSize;
  const addSwatch = (x: number, row: number, width: number, color: Color) => {
    const height = Math.round(SWATCH * fontSize);
    const y = Math.round(middleOf(row) - height / 2);
    swatches.push({ x: Math.round(x), y, width: Math.round(width), height, color });
  };
  const title = shorten(legend.title, room / fontSize);
  texts.push({ text: title, x: 0, y: middleOf(0), anchor: "start" });
  let width = textWidth(title) * fontSize;
  let row = 1;

  if ("ticks" in legend) {
    const step = Math.max(1, Math.floor(Math.min(RAMP_WIDTH * fontSize, room) / ramp.length));
    ramp.forEach((color, i) => addSwatch(i * step, row, step, color));
    row++;
    // The ends come first, and a tick that would run into another is left out.
    const taken: [number, number][] = [];
    const isEnd = ({ share }: { share: number }) => Number(share === 0 || share === 1);
    for (const { name, share } of legend.ticks.toSorted((a, b) => isEnd(b) - isEnd(a))) {
      const anchor = share === 0 ? "start" : share === 1 ? "end" : "middle";
      const x = share * step * ramp.length;
      const left = x - ANCHOR_SHARES[anchor] * textWidth(name) * fontSize;
      const right = left + (textWidth(name) + AFTER_SWATCH) * fontSize;
      if (taken.some(([from, to]) => left < to && from < right)) continue;
      taken.push([left, right]);
      texts.push({ text: name, x, y: middleOf(row) - AFTER_SWATCH * fontSize, anchor });
    }
    texts.sort((a, b) => a.y - b.y || a.x - b.x);
    width = Math.max(width, step * ramp.length);
  } else {
    let x = 0;
    const indent = (SWATCH + AFTER_SWATCH) * fontSize;
    for (const { name, color } of legend.keys) {
      const text = shorten(name, (room - indent) / fontSize);
      const keyWidth = indent + textWidth(text) * fontSize;
      if (x > 0 && x + keyWidth > room) [x, row] = [0, row + 1];
      addSwatch(x, row, SWATCH * fontSize, color);
      texts.push({ text, x: x + indent, y: middleOf(row), anchor: "start" });
      width = Math.max(width, x + keyWidth);
      x += keyWidth + AFTER_KEY * fontSize;
    }
  }
  return { width, height: (row + 1) * ROW * fontSize, swatches, texts };
}
