/** A small graph's labels, on a terminal's grid of characters. */
import { eastAsianWidth } from "npm:get-east-asian-width@1.7.0";
import type { PictureOptions } from "../options.ts";
import { MAX_NAMED } from "../scene/label_budget.ts";
import { byImportance, labelKind, labelTexts } from "../scene/labels.ts";
import { clamp } from "../scene/numbers.ts";
import type { Subject } from "../scene/subject.ts";

/** The characters of a drawing, row by row. */
export interface Grid {
  readonly columns: number;
  readonly rows: number;
  /** The index of each vertex's character. */
  readonly cells: Uint32Array;
}

/** In columns. */
const MAX_WIDTH = 20;
/** The share of the characters that labels may take before they hide the drawing. */
const MAX_COVER = { names: 0.12, numbers: 0.06, all: 1, none: 0 };
/**
 * Controls could give the terminal orders. Format characters reverse text or join emoji, and
 * variation selectors widen them, each in its own way on each terminal.
 */
const UNPRINTABLE = /[\p{C}\p{Variation_Selector}]/gu;
const COMBINING = /[\p{Mn}\p{Me}]/u;

/**
 * The text that replaces some of the grid's characters, by their index. Each label lies over its
 * vertex, or else just above or below it, and hides no other vertex.
 */
export function placeTerminalLabels(
  subject: Subject,
  grid: Grid,
  options: PictureOptions,
): Map<number, string> {
  const written = new Map<number, string>();
  if (subject.vertexCount > MAX_NAMED && options.labels !== "all") return written;
  const kind = labelKind(subject.graph, options);
  const textOf = labelTexts(subject.graph, options);
  const labels = Array.from(byImportance(subject), (vertex) => ({
    cell: grid.cells[vertex],
    glyphs: toGlyphs(textOf(vertex), Math.min(MAX_WIDTH, grid.columns)),
  }));
  let room = MAX_COVER[kind] * grid.columns * grid.rows;
  // A few numbers out of many would tell the reader nothing.
  if (kind === "numbers" && labels.flatMap(({ glyphs }) => glyphs).length > room) return written;

  const vertexCells = new Set(grid.cells);
  for (const { cell, glyphs } of labels) {
    if (glyphs.length > room) continue;
    const start = starts(cell, glyphs.length, grid).find((start) =>
      !written.has(start - 1) && !written.has(start + glyphs.length) &&
      glyphs.every((_, i) =>
        !written.has(start + i) && (start + i === cell || !vertexCells.has(start + i))
      )
    );
    if (start === undefined) continue;
    glyphs.forEach((glyph, i) => written.set(start + i, glyph));
    room -= glyphs.length;
  }
  return written;
}

/** Where a label may start, the best first: on its vertex's row, and centred. */
function starts(cell: number, width: number, { columns, rows }: Grid): number[] {
  const row = Math.floor(cell / columns);
  const column = cell % columns;
  const middle = (width - 1) / 2;
  const lefts = Array.from({ length: width }, (_, before) => before)
    .sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle))
    .map((before) => clamp(column - before, 0, columns - width));
  return [row, row - 1, row + 1].filter((line) => line >= 0 && line < rows)
    .flatMap((line) => lefts.map((left) => line * columns + left));
}

/** Printable text, column by column. The second column of a wide character is empty. */
function toGlyphs(text: string, maxWidth: number): string[] {
  const glyphs: string[] = [];
  let base = -1;
  for (const character of text.replace(/\s+/g, " ").replace(UNPRINTABLE, "").trim().normalize()) {
    if (!COMBINING.test(character)) {
      base = glyphs.push(character) - 1;
      if (eastAsianWidth(character.codePointAt(0)!) === 2) glyphs.push("");
    } else if (base >= 0) {
      glyphs[base] += character;
    }
  }
  if (glyphs.length <= maxWidth) return glyphs;
  const splitsWideCharacter = glyphs[maxWidth - 1] === "";
  return [...glyphs.slice(0, maxWidth - (splitsWideCharacter ? 2 : 1)), "…"];
}
