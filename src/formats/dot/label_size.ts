/**
 * How large Graphviz will draw a label, in points. Its font is the reader's, so the widths are those
 * of DejaVu, which is the widest of the usual ones and the fallback on Linux.
 */

export type Size = readonly [width: number, height: number];

/** In hundredths of an em, from the space to the tilde: the wider of the serif and the sans. */
// deno-fmt-ignore
const WIDTHS = [
  32, 41, 46, 84, 64, 96, 90, 28, 40, 40, 50, 84, 32, 37, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64,
  64, 64, 34, 34, 84, 84, 84, 54, 100, 73, 74, 77, 81, 73, 70, 80, 88, 40, 41, 75, 67, 103, 88, 82,
  68, 82, 76, 69, 67, 85, 73, 103, 72, 67, 70, 40, 34, 40, 84, 50, 50, 62, 65, 57, 65, 62, 38, 65,
  65, 32, 32, 61, 32, 98, 65, 62, 65, 65, 48, 53, 41, 65, 60, 86, 60, 60, 53, 64, 34, 64, 84,
];
const FIRST_WIDE_CHARACTER = 0x1100;
const MONOSPACE_WIDTH = 62;
/** Pango rounds each letter to whole pixels. */
const HINTING = 1.03;
const BOLD = 1.14;
const LINE_HEIGHT = 1.15;
/** Round a label, or a field of a record. */
export const LABEL_PADDING: Size = [16, 8];
/** Deeper fields and tables are measured as if they were at this depth. */
const MAX_DEPTH = 50;

export interface Font {
  readonly size: number;
  readonly name: string;
}

export function textSize(text: string, { size, name }: Font): Size {
  const lines = text.replace(/\n$/, "").split("\n");
  const least = /courier|mono|consol/i.test(name) ? MONOSPACE_WIDTH : 0;
  const widest = lines.reduce((most, line) => {
    let width = 0;
    for (const character of line) width += Math.max(least, characterWidth(character));
    return Math.max(most, width);
  }, 0);
  const weight = HINTING * (/bold|demi/i.test(name) ? BOLD : 1);
  return [weight * size * widest / 100, lines.length * LINE_HEIGHT * size];
}

function characterWidth(character: string): number {
  const code = character.codePointAt(0)!;
  if (code >= FIRST_WIDE_CHARACTER) return 105;
  return WIDTHS[code - 32] ?? (character === character.toLowerCase() ? 70 : 90);
}

/** Fields lie side by side, and braces turn the direction. `spelling` has DOT's escapes. */
export function recordSize(spelling: string, font: Font, isAcross: boolean): Size {
  const tokens = spelling.match(/[{|}]|(?:\\[^]?|[^\\{|}])+/g) ?? [];
  let at = 0;
  const readFields = (isAcross: boolean, depth: number): Size => {
    const fields: Size[] = [];
    let field: Size | undefined;
    while (at < tokens.length && tokens[at] !== "}") {
      const token = tokens[at++];
      if (token === "|") fields.push(field ?? fieldSize("", font));
      if (token === "|") field = undefined;
      else if (token === "{" && depth < MAX_DEPTH) field = readFields(!isAcross, depth + 1);
      else if (token.trim() !== "") field ??= fieldSize(token, font);
    }
    at++;
    return inLine([...fields, field ?? fieldSize("", font)], isAcross);
  };
  return readFields(isAcross, 0);
}

function fieldSize(field: string, font: Font): Size {
  const text = field.replace(/(?<!\\)<[^<>]*>/, "").replace(/ +/g, " ").trim()
    .replace(/\\([^])/g, (_, letter) => "nlr".includes(letter) ? "\n" : letter);
  const [width, height] = textSize(withoutEntities(text) || " ", font);
  return [width + LABEL_PADDING[0], height + LABEL_PADDING[1]];
}

function inLine(sizes: readonly Size[], isAcross: boolean): Size {
  return sizes.reduce(
    ([width, height], [w, h]) =>
      isAcross ? [width + w, Math.max(height, h)] : [Math.max(width, w), height + h],
    [0, 0],
  );
}

interface Cell {
  readonly size: Size;
  readonly columns: number;
  readonly rows: number;
}

/** An HTML label: text, or a table whose cells hold either. */
export function htmlSize(html: string, font: Font): Size {
  const tokens = html.match(/<[^<>]*>|[^<]+/g) ?? [];
  const setting = (tag: string, name: string, usual: number) =>
    Number(new RegExp(`\\s${name}\\s*=\\s*["']([\\d.]+)`, "i").exec(tag)?.[1] ?? usual) || 0;
  const atLeast = (tag: string, [width, height]: Size): Size => [
    Math.max(width, setting(tag, "width", 0)),
    Math.max(height, setting(tag, "height", 0)),
  ];
  let at = 0;

  const readContent = (depth: number): Size => {
    let { size, name } = font;
    let text = "";
    let table: Size | undefined;
    while (at < tokens.length && !/^<\/td\b/i.test(tokens[at])) {
      const token = tokens[at++];
      if (/^<table\b/i.test(token) && depth < MAX_DEPTH) table = readTable(token, depth + 1);
      else if (/^<br\b/i.test(token)) text += "\n";
      else if (/^<b>/i.test(token)) name = "bold";
      else if (token[0] === "<") size = Math.max(size, setting(token, "point-size", 0));
      else text += token.replace(/\s*\n\s*/g, " ");
    }
    return table ?? textSize(withoutEntities(text), { size, name });
  };

  const readTable = (tag: string, depth: number): Size => {
    const border = setting(tag, "border", 1);
    const spacing = setting(tag, "cellspacing", 2);
    const rows: Cell[][] = [];
    while (at < tokens.length && !/^<\/table\b/i.test(tokens[at])) {
      const token = tokens[at++];
      if (/^<tr\b/i.test(token)) rows.push([]);
      if (!/^<td\b/i.test(token)) continue;
      const rim = 2 * setting(token, "cellpadding", setting(tag, "cellpadding", 2)) +
        2 * setting(token, "border", setting(tag, "cellborder", border));
      const [width, height] = token.endsWith("/>") ? [0, 0] : readContent(depth);
      const [outerWidth, outerHeight] = atLeast(token, [width + rim, height + rim]);
      const span = (name: string) => Math.min(Math.max(1, setting(token, name, 1)), MAX_DEPTH);
      const size = [outerWidth + spacing, outerHeight + spacing] as const;
      rows.at(-1)?.push({ size, columns: span("colspan"), rows: span("rowspan") });
    }
    const [width, height] = gridSize(rows);
    return atLeast(tag, [width + spacing + 2 * border, height + spacing + 2 * border]);
  };
  return readContent(0);
}

/** A cell shares its size evenly among the columns and rows that it spans. */
function gridSize(rows: readonly Cell[][]): Size {
  const widths: number[] = [];
  const heights: number[] = [];
  const takenUntil: number[] = [];
  rows.forEach((cells, row) => {
    let column = 0;
    for (const { size: [width, height], columns, rows } of cells) {
      while (takenUntil[column] > row) column++;
      for (const end = column + columns; column < end; column++) {
        widths[column] = Math.max(widths[column] ?? 0, width / columns);
        takenUntil[column] = row + rows;
      }
      for (let at = row; at < row + rows; at++) {
        heights[at] = Math.max(heights[at] ?? 0, height / rows);
      }
    }
  });
  const sum = (lengths: number[]) => lengths.reduce((total, length) => total + length, 0);
  return [sum(widths), sum(heights)];
}

/** An entity takes the room of one wide letter. */
function withoutEntities(text: string): string {
  return text.replace(/&#?\w+;/g, "M");
}
