/** Keeps a spreadsheet from running a cell of text, in a way that can be undone exactly. */
import { isDecimal } from "../../graph/values.ts";

/** Apostrophes are counted in, so that text that starts with one comes back unchanged. */
const FORMULA_START = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

function needsGuard(text: string): boolean {
  return FORMULA_START.test(text) && !isDecimal(text);
}

/** Puts an apostrophe before text that would be taken for a formula. Numbers are left alone. */
export function neutralise(text: string): string {
  return needsGuard(text) ? `'${text}` : text;
}

/** Undoes `neutralise`. */
export function restore(cell: string): string {
  return cell.startsWith("'") && needsGuard(cell.slice(1)) ? cell.slice(1) : cell;
}
