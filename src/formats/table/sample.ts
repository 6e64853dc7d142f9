/** A table's first rows, and the facts about their columns that the guesses go by. */
import { ParseError } from "../../base/errors.ts";
import { quote } from "../../graph/values.ts";
import { lastLineEnd } from "../bytes/blocks.ts";
import type { ByteSource } from "../bytes/source.ts";
import { MAX_LINE_BYTES } from "../limits.ts";
import { decodeHead } from "../bytes/text.ts";
import { type Dialect, findDialect } from "./dialect.ts";
import { isMissingCell, looksNumeric } from "./numbers.ts";
import { RowScanner } from "./scanner.ts";

/** Enough rows to tell a column of numbers from one of text. */
const MAX_ROWS = 200;
/** Wide rows say as much in fewer, though never fewer than `MIN_ROWS`. */
const MAX_CELLS = 20_000;
const MIN_ROWS = 15;
const FIRST_LOOK = 1 << 18;

export interface Row {
  /** Up to the last that is not empty. */
  readonly fields: readonly string[];
  /** With the empty fields at the end. */
  readonly width: number;
  readonly line: number;
  /** Whether the first field is in quotes. */
  readonly isQuoted: boolean;
}

export interface Comment {
  /** With its marks. */
  readonly text: string;
  readonly line: number;
}

export interface Sample {
  readonly dialect: Dialect;
  readonly rows: readonly Row[];
  /** Those above and among the rows. */
  readonly comments: readonly Comment[];
  /** Whether the file has no more rows. */
  readonly isWhole: boolean;
  /** Whether it may be the export of a spreadsheet or a data frame, which single spaces are not. */
  readonly isExport: boolean;
}

/** Takes the sample without using the source up. It looks further where lines are long. */
export async function sampleSource(source: ByteSource, from?: string): Promise<Sample> {
  for (let length = FIRST_LOOK;; length *= 8) {
    const head = await source.peek(length);
    const sample = takeSample(head, head.length < length, from);
    if (head.length < length || sample.rows.length >= MIN_ROWS) return sample;
    if (length > 2 * MAX_LINE_BYTES) return takeSample(await source.collect(), true, from);
  }
}

/** `head` is the start of the file, or all of it. `from` is its format or dialect, if known. */
export function takeSample(head: Uint8Array, isAll: boolean, from?: string | Dialect): Sample {
  const text = decodeHead(head);
  const dialect = typeof from === "object" ? from : findDialect(text, from);
  const lines = isAll ? head : head.subarray(0, lastLineEnd(head) + 1);
  const scanner = new RowScanner(dialect, lines, isAll);
  const rows: Row[] = [];
  const comments: Comment[] = [];
  scanner.onComment = (text, line) => comments.length < MAX_CELLS && comments.push({ text, line });
  let cells = 0;
  let hasMore = scanner.next();
  for (
    ;
    hasMore && rows.length < (cells < MAX_CELLS ? MAX_ROWS : MIN_ROWS);
    hasMore = scanner.next()
  ) {
    const { width, rowLine: line } = scanner;
    rows.push({ fields: scanner.texts(), width, line, isQuoted: scanner.isQuoted(0) });
    cells += width;
  }
  const isExport = comments.length === 0 &&
    (dialect.delimiter !== undefined || text.includes("\t"));
  return { dialect, rows, comments, isWhole: isAll && !hasMore, isExport };
}

/** The comments above the first row, without their marks. */
export function leadingComments({ rows, comments }: Sample): string[] {
  return comments.filter(({ line }) => line < (rows[0]?.line ?? Infinity))
    .map(({ text }) => text.replace(/^[#%]+/, "").trim());
}

/** The cells of a column that are not empty. */
export function cellsOf(rows: readonly Row[], column: number): string[] {
  return rows.map(({ fields }) => fields[column]).filter(Boolean);
}

/** The share of a column's values that are numbers, or NaN if it has none. */
export function numericShare(rows: readonly Row[], column: number): number {
  const cells = cellsOf(rows, column).filter((cell) => !isMissingCell(cell));
  return cells.filter(looksNumeric).length / cells.length;
}

/** Whether every row has a value of its own in the column. */
export function isKey(rows: readonly Row[], column: number): boolean {
  return new Set(cellsOf(rows, column)).size === rows.length;
}

/** Whether the cells count up from 0 or from 1. */
export function isCounter(cells: readonly string[]): boolean {
  const first = cells[0] === "0" ? 0 : 1;
  return cells.length > 0 && cells.every((cell, index) => cell === String(first + index));
}

/** Whether two columns draw on the same values, as the ends of edges mostly do. */
export function shareValues(rows: readonly Row[], first: number, second: number): boolean {
  const [some, others] = [first, second].map((column) => new Set(cellsOf(rows, column)));
  const shared = [...some].filter((cell) => others.has(cell)).length;
  const loops = rows.filter(({ fields }) => fields[first] === fields[second]).length;
  return shared > 0 && shared >= 0.15 * Math.min(some.size, others.size) && loops < rows.length;
}

export function quoteRow({ fields }: Row): string {
  return quote(fields.slice(0, 20).join(" "));
}

export function failAt({ line }: Row, message: string): never {
  throw new ParseError(message, line);
}
