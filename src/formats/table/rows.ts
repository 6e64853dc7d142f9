import { quote } from "../../graph/values.ts";
import { withLines } from "../reader.ts";

/** Enough rows to tell a column of numbers from one of text. */
const SAMPLE_ROWS = 200;

/** The cells of a row, up to the last that is not empty. */
export interface Row {
  readonly fields: readonly string[];
  readonly line: number;
}

/** Rows that can be gone through more than once. */
export interface Table {
  readonly delimiter?: string;
  /** The words of the last comment above the data. */
  readonly commentNames?: readonly string[];
  /** Calls `visit` with each row that is not empty or a comment, until it returns false. */
  forEachRow(visit: (row: Row) => unknown): void;
}

export function sampleRows(table: Table): Row[] {
  const rows: Row[] = [];
  table.forEachRow((row) => rows.push(row) < SAMPLE_ROWS);
  return rows;
}

/** Calls `visit` with the rows after `lastHeadLine`, and gives its faults their lines. */
export function readRows(table: Table, lastHeadLine: number, visit: (row: Row) => void): void {
  let line: number | undefined;
  withLines(() => line, () =>
    table.forEachRow((row) => {
      if ((line = row.line) > lastHeadLine) visit(row);
    }));
}

export function quoteRow(row: Row): string {
  return quote(row.fields.slice(0, 20).join(" "));
}
