import type { Rectangle } from "../../finish/diagram/diagram.ts";
import type { TextMark } from "../figure/marks.ts";
import type { Color } from "./color.ts";

/** One line of text in a picture. */
export interface Text {
  readonly text: string;
  /** Where the line starts, has its middle or ends, as `anchor` says. */
  readonly x: number;
  readonly anchor: "start" | "middle" | "end";
  /** The middle of its height. */
  readonly y: number;
  /** Of the letters and of their halo, where they are not the theme's. */
  readonly colors?: { readonly text: Color; readonly background: Color };
}

/** How far below the middle of a line its baseline lies, in ems. */
export const BASELINE = 0.35;
/** From one baseline to the next, in ems. */
export const LINE_HEIGHT = 1.2;
/** The share of a line's width that lies before its anchor. */
export const ANCHOR_SHARES = { start: 0, middle: 0.5, end: 1 } as const;
/** How far the background shows round a label's letters, in ems. */
export const HALO = 0.13;
export const FONT_FAMILY = "Helvetica, Arial, 'Liberation Sans', sans-serif";

const LONGEST_LINE = 60;

/** Helvetica's, Arial's and Liberation Sans's, in thousandths of an em, from the space to the tilde. */
// deno-fmt-ignore
const WIDTHS = [
  278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556,
  556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667,
  611, 778, 722, 278, 500, 667, 556, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667,
  667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500,
  222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
];
/** Generous guesses at the others, in ems: the first that matches. */
const GUESSES: readonly [RegExp, number][] = [
  [/[\p{Mn}\p{Cf}]/u, 0],
  [/[\u1100-\u11ff\u2e80-\ud7af\uf900-\uffef]/, 1.02],
  [/\p{Lu}/u, 0.8],
  [/[\u0080-\u1fff]/, 0.64],
];
const WIDEST = 1.2;
/** DejaVu Sans, which stands in where those fonts are absent, is about this much wider. */
const FALLBACK_WIDENING = 1.15;

/** Whether the text is all plain or accented Latin letters, whose widths are known. */
export function hasExactWidth(text: string): boolean {
  return /^[ -~\u0300-\u036f]*$/.test(text.normalize("NFD"));
}

/** In ems. The font of an SVG is the reader's, so other text gets room to spare. */
export function textWidth(text: string): number {
  const isExact = hasExactWidth(text);
  let width = 0;
  for (const character of text.normalize(isExact ? "NFD" : "NFC")) {
    const known = WIDTHS[character.charCodeAt(0) - 32] / 1000 * (isExact ? 1 : FALLBACK_WIDENING);
    width += known || (GUESSES.find(([pattern]) => pattern.test(character))?.[1] ?? WIDEST);
  }
  return width;
}

/** The y of each line's baseline. */
export function baselines({ lines, y, size }: TextMark): number[] {
  return lines.map((_, at) => y + size * (BASELINE + LINE_HEIGHT * (at - (lines.length - 1) / 2)));
}

export function textBox({ lines, x, y, anchor, size }: TextMark): Rectangle {
  const width = size * lines.reduce((most, line) => Math.max(most, textWidth(line.trimEnd())), 0);
  const left = x - ANCHOR_SHARES[anchor] * width;
  const half = size * LINE_HEIGHT * lines.length / 2;
  return { left, right: left + width, top: y - half, bottom: y + half };
}

/** Any value of an attribute as text. */
export function plainText(value: unknown): string {
  if (typeof value !== "object") return String(value);
  try {
    return JSON.stringify(value);
  } catch {
    return "(object)"; // It has a cycle, as the nodes of a d3 simulation can.
  }
}

/** On one line, and ended with an ellipsis if it is very long or wider than `ems`. */
export function shorten(text: string, ems = Infinity): string {
  const characters = [...text.replace(/\s*[\r\n\t]\s*/g, " ").trim()];
  for (let length = Math.min(characters.length, LONGEST_LINE);; length--) {
    const line = characters.slice(0, length).join("") + (length < characters.length ? "…" : "");
    if (length === 0 || ems === Infinity || textWidth(line) <= ems) return line;
  }
}
