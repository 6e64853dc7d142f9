/** One font, read by fontkit. */
import { create } from "npm:fontkit@2.0.4";
import { OptionError } from "../../base/errors.ts";
import { type Point, pointOn } from "../figure/marks.ts";

/** In ems, from the start of the baseline and with y upward. */
export interface Lettering {
  readonly width: number;
  /** Polygons of x, y pairs. */
  readonly contours: readonly (readonly number[])[];
}

/** The part of fontkit's interface that is used here. It has no types of its own. */
interface Font {
  readonly fonts?: readonly Font[];
  readonly unitsPerEm: number;
  hasGlyphForCodePoint(code: number): boolean;
  glyphForCodePoint(code: number): Glyph;
  layout(text: string, features: Record<string, boolean>): {
    glyphs: readonly Glyph[];
    positions: readonly { xAdvance: number; xOffset: number; yOffset: number }[];
  };
}

interface Glyph {
  readonly id: number;
  readonly path: { readonly commands: readonly { command: string; args: number[] }[] };
}

const CHORDS_PER_CURVE = 4;
/** No sound glyph reaches further than this many ems. */
const MAX_REACH = 20;

export class Face {
  readonly #font: Font;
  readonly #contours = new Map<number, number[][]>();

  /** Of a collection, the first font. Throws an `OptionError` for bytes that are not a sound font. */
  constructor(bytes: Uint8Array) {
    this.#font = reading(() => {
      const file: Font = create(bytes);
      const font = file.fonts?.[0] ?? file;
      if (!(font.unitsPerEm > 0)) throw new Error("it has no size");
      font.hasGlyphForCodePoint(0x20);
      return font;
    });
  }

  /** A font of coloured bitmaps lists characters for which it has no outline. */
  has(character: string): boolean {
    const code = character.codePointAt(0)!;
    return reading(() =>
      this.#font.hasGlyphForCodePoint(code) &&
      (/[\p{Z}\p{Cf}]/u.test(character) ||
        this.#outline(this.#font.glyphForCodePoint(code)).length > 0)
    );
  }

  /** Text of one script, with its letters joined and ordered as that script wants. */
  set(text: string): Lettering {
    return reading(() => {
      const { unitsPerEm } = this.#font;
      const { glyphs, positions } = this.#font.layout(text, { liga: false });
      let pen = 0;
      const contours = glyphs.flatMap((glyph, at) => {
        const { xAdvance, xOffset, yOffset } = positions[at];
        const origin = [
          checked((pen + xOffset) / unitsPerEm, text.length),
          checked(yOffset / unitsPerEm),
        ];
        pen += xAdvance;
        return this.#outline(glyph).map((contour) => contour.map((ems, i) => ems + origin[i % 2]));
      });
      return { width: pen / unitsPerEm, contours };
    });
  }

  #outline(glyph: Glyph): number[][] {
    const known = this.#contours.get(glyph.id);
    if (known) return known;
    const contours: Point[][] = [];
    for (const { command, args } of glyph.path.commands) {
      const ems = args.map((units) => checked(units / this.#font.unitsPerEm));
      const points = ems.flatMap((x, at): Point[] => at % 2 ? [] : [[x, ems[at + 1]]]);
      if (command === "moveTo") contours.push([]);
      const contour = contours.at(-1)!;
      if (points.length < 2) contour.push(...points);
      const curve = [contour.at(-1)!, ...points];
      for (let chord = 1; points.length > 1 && chord <= CHORDS_PER_CURVE; chord++) {
        contour.push(pointOn(curve, chord / CHORDS_PER_CURVE));
      }
    }
    const flat = contours.map((contour) => contour.flat());
    this.#contours.set(glyph.id, flat);
    return flat;
  }
}

function checked(ems: number, letters = 1): number {
  if (Math.abs(ems) <= MAX_REACH * letters) return ems;
  throw new Error("a glyph is out of bounds");
}

/** fontkit reads a table only when it is needed, so damage can show at any time. */
function reading<T>(action: () => T): T {
  try {
    return action();
  } catch {
    throw new OptionError("font", "is damaged, or is not a TrueType, OpenType or WOFF font");
  }
}
