import { type Color, fromOklch, luma } from "./color.ts";

export interface Theme {
  readonly background: Color;
  readonly text: Color;
  /** For edges that have no colour, and for values that are missing. */
  readonly neutral: Color;
  /** For vertices when colour stands for nothing. */
  readonly plain: Color;
  /** From low values to high. Its lightness changes evenly, so it reads in grey too. */
  readonly ramp: readonly Color[];
  /** Paul Tol's "muted" and "light" schemes, which colour-blind readers can tell apart. */
  readonly categories: readonly Color[];
}

/** Enough to look continuous, and few enough for an SVG to draw each colour as one path. */
const RAMP_STEPS = 48;

type Span = readonly [from: number, to: number];

/** An even path through Oklab. Unlike the usual ramps, it stops short of the background. */
function ramp(lightness: Span, chroma: Span, hue: Span): Color[] {
  return Array.from({ length: RAMP_STEPS }, (_, step) => {
    const along = ([from, to]: Span) => from + (to - from) * step / (RAMP_STEPS - 1);
    return fromOklch(along(lightness), along(chroma), along(hue));
  });
}

export const THEMES: Readonly<Record<"light" | "dark", Theme>> = {
  light: {
    background: 0xffffff,
    text: 0x1f2430,
    neutral: 0x939aa7,
    plain: 0x33415c,
    ramp: ramp([0.38, 0.77], [0.17, 0.155], [265, 435]),
    categories: [
      0x332288,
      0xcc6677,
      0x44aa99,
      0xddcc77,
      0x88ccee,
      0x882255,
      0x117733,
      0xaa4499,
      0x999933,
    ],
  },
  dark: {
    background: 0x0f1218,
    text: 0xe6e9ef,
    neutral: 0x737c8c,
    plain: 0xc5d1e6,
    ramp: ramp([0.56, 0.88], [0.18, 0.14], [265, 455]),
    categories: [
      0x77aadd,
      0xee8866,
      0x44bb99,
      0xeedd88,
      0xffaabb,
      0x99ddff,
      0xbbcc33,
      0xdddddd,
      0xaaaa00,
    ],
  },
};

/** Dark or light letters, whichever can be read on this colour. */
export function textOn(background: Color): { readonly text: Color; readonly background: Color } {
  const { light } = THEMES;
  return { background, text: luma(background) > 0.55 ? light.text : light.background };
}
