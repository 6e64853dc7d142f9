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
/** The share of a line's width that lies before its anchor. */
export const ANCHOR_SHARES = { start: 0, middle: 0.5, end: 1 } as const;
/** How far the background shows round a label's letters, in ems. */
export const HALO = 0.13;
export const FONT_FAMILY = "Helvetica, Arial, 'Liberation Sans', sans-serif";

const LONGEST_LINE = 60;

/** In ems, the first that matches. They are a little generous for the usual sans-serif fonts. */
const WIDTHS: readonly [RegExp, number][] = [
  [/[ ijlI.,:;'!|]/, 0.3],
  [/[frt()[\]/"-]/, 0.4],
  [/[mwMW@%]/, 0.9],
  [/[A-Z&+<=>~]/, 0.72],
  [/[ -~]/, 0.58],
  [/[\u0300-\u036f]/, 0],
  [/[\u00c0-\u1fff]/, 0.7],
];
const FULL_WIDTH = 1.02;

/** An estimate in ems, since the font of an SVG is the reader's. */
export function textWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    width += WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? FULL_WIDTH;
  }
  return width;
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
