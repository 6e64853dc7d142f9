/** What a file says about the look of one vertex, edge or group, in Graphviz's terms or Gephi's. */
import type { Attributes } from "../../graph/graph.ts";
import { isMissing, toNumber } from "../../graph/values.ts";
import type { Paint } from "../figure/marks.ts";
import { channels, type Color, fromChannels, luma } from "../scene/color.ts";
import { clamp } from "../scene/numbers.ts";
import { parseColor } from "../scene/parse_color.ts";
import { plainText } from "../scene/text.ts";
import { textOn, type Theme } from "../scene/theme.ts";

/** In pixels. */
export const FONT_SIZE = 14;
const MIN_FONT_SIZE = 10;
const MAX_FONT_SIZE = 48;
const MAX_STROKE_WIDTH = 8;
/** The least difference in luma at which a line shows on its background, and text can be read. */
const LINE_CONTRAST = 0.13;
const TEXT_CONTRAST = 0.3;

export class Style {
  constructor(readonly valueOf: (name: string) => unknown) {}

  static ofRow(columns: Attributes, row: number): Style {
    return new Style((name) => columns.get(name)?.[row]);
  }

  text(name: string): string | undefined {
    const value = this.valueOf(name);
    return isMissing(value) ? undefined : plainText(value);
  }

  /** A number that is not negative, or nothing. */
  length(name: string): number | undefined {
    const value = toNumber(this.valueOf(name));
    return value >= 0 && value < Infinity ? value : undefined;
  }

  /** The first of these attributes that holds a colour. Of a gradient, its first colour. */
  color(...names: string[]): Color | undefined {
    return names.map((name) => parseColor(this.text(name)?.split(/[:;]/, 1)[0] ?? ""))
      .find((color) => color !== undefined);
  }

  /** Whether `style` has this word, such as "filled". */
  is(word: string): boolean {
    return this.text("style")?.toLowerCase().includes(word) ?? false;
  }

  fontSize(usual = FONT_SIZE): number {
    return clamp(this.length("fontsize") ?? usual, MIN_FONT_SIZE, MAX_FONT_SIZE);
  }

  /** The width and the dashes of its line. */
  line(usualWidth: number): Pick<Paint, "strokeWidth" | "dash"> {
    const stated = this.length("penwidth") ?? (this.is("bold") ? 2 * usualWidth : usualWidth);
    const strokeWidth = Math.min(stated, MAX_STROKE_WIDTH);
    if (this.is("dashed")) return { strokeWidth, dash: [4 + strokeWidth, 3 + strokeWidth] };
    return { strokeWidth, dash: this.is("dotted") ? [0.5, 2.5 + strokeWidth] : undefined };
  }

  /** Its `fontcolor` if that can be read on the background, or else black or white. */
  textColor(background: Color): Color {
    const own = this.color("fontcolor");
    if (own !== undefined && contrast(own, background) >= TEXT_CONTRAST) return own;
    return textOn(background).text;
  }
}

/** The colour, unless it would vanish on the theme's paper. */
export function visibleOn(theme: Theme, color: Color | undefined): Color | undefined {
  if (color === undefined) return undefined;
  return contrast(color, theme.background) < LINE_CONTRAST ? theme.neutral : color;
}

/** The colour that lies `share` of the way from one to the other. */
export function mix(from: Color, to: Color, share: number): Color {
  const [start, end] = [channels(from), channels(to)];
  const [red, green, blue] = start.map((level, at) => level + share * (end[at] - level));
  return fromChannels(red, green, blue);
}

function contrast(a: Color, b: Color): number {
  return Math.abs(luma(a) - luma(b));
}
