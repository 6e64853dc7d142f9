/** Numbers as spreadsheets write them, with a decimal point or a decimal comma. */
import { InputError } from "../../base/errors.ts";
import { isDecimal, quote, toNumber } from "../../graph/values.ts";

const GROUPED_BY_COMMAS = /^[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$/;
const GROUPED_BY_POINTS = /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$/;
const NUMBER_LIKE =
  /^[+-]?(?:[1-9]\d{0,2}\.\d{3}\.\d{3}|\d[\d.]*,[\d.,]*(?:e[+-]?\d+)?|,\d+|nan|inf|infinity)$/i;
/** As R, pandas, Excel and databases write a value that is not there. */
const MISSING = /^(?:|#?N\/?A|<NA>|NaN|null|None|\\N|[-?])$/i;

/** The label of a row or a column of sums. */
export const TOTAL = /^(?:(?:grand )?total|sum|all)$/i;

export function isMissingCell(cell: string): boolean {
  return MISSING.test(cell);
}

/** Whether a cell can be an entry of a matrix. */
export function isEntry(cell: string): boolean {
  return looksNumeric(cell) || isMissingCell(cell) || /^(?:true|false)$/i.test(cell);
}

/** A note for numbers such as 1.200, where nothing shows whether the point marks thousands. */
export function doubtAboutPoints(cells: readonly string[], delimiter?: string): string | undefined {
  const pointed = cells.filter((cell) => cell.includes("."));
  const isOpen = pointed.length > 0 && !cells.some((cell) => /,|\..*\./.test(cell)) &&
    pointed.every((cell) => GROUPED_BY_POINTS.test(cell));
  // A program that drops the decimals of whole numbers also drops the zeros at the end of others.
  const isOdd = pointed.length < cells.length && pointed.some((cell) => cell.endsWith("0"));
  if (!isOpen || !(delimiter === ";" || isOdd)) return undefined;
  const [cell] = pointed;
  return `${quote(cell)} is read as ${Number(cell)}, not as ${cell.replace(".", "")}; ` +
    "if the points mark thousands, write the numbers without them";
}

/** Whether a cell is meant as a number, even one that will be refused. */
export function looksNumeric(cell: string): boolean {
  return isDecimal(cell) || NUMBER_LIKE.test(cell);
}

/**
 * A reader for the numbers of which `sample` has the first. Those show whether a comma marks
 * decimals or thousands. Where they do not, semicolons between the cells mean decimals.
 */
export function numberReader(
  sample: readonly (string | undefined)[],
  what: string,
  delimiter?: string,
): (cell: string) => number {
  const numbers = sample.filter((cell) => cell !== undefined && looksNumeric(cell)) as string[];
  const withComma = numbers.filter((cell) => cell.includes(","));
  const usesPoint = numbers.some((cell) =>
    /,.*[.,]/.test(cell) || (cell.includes(".") && !GROUPED_BY_POINTS.test(cell))
  );
  const usesComma = numbers.some((cell) => /\..*\./.test(cell)) ||
    withComma.some((cell) => !GROUPED_BY_COMMAS.test(cell)) ||
    (delimiter === ";" && withComma.length > 0 && !usesPoint);

  function plain(cell: string): string {
    if (usesComma && GROUPED_BY_POINTS.test(cell)) {
      return cell.replaceAll(".", "").replace(",", ".");
    }
    if (usesComma || !GROUPED_BY_COMMAS.test(cell)) return cell.replace(",", ".");
    if (usesPoint) return cell.replaceAll(",", "");
    if (delimiter === ";") return cell.replace(",", ".");
    throw new InputError(
      `the comma in ${what} ${quote(cell)} may mark thousands or decimals; write it without one`,
    );
  }
  return (cell) => {
    const number = toNumber(usesComma || cell.includes(",") ? plain(cell) : cell);
    if (Number.isFinite(number)) return number;
    throw new InputError(`${what} ${quote(cell)} is not a finite number`);
  };
}
