/** The columns of a table that become attributes. */
import { ALWAYS_TEXT } from "../../graph/builder.ts";
import { parseCanonicalInteger } from "../bytes/decimal.ts";
import { TextTable } from "../bytes/text_table.ts";
import { restore } from "./formula.ts";
import { isMissingCell, looksNumeric, numberReader } from "./numbers.ts";
import type { RowScanner } from "./scanner.ts";

/** Gephi's columns, which it takes in any case, and the others that have a meaning here. */
const STANDARD_NAME = /^(?:id|label|color|type|kind|weight|size|[xyz])$/i;
const EMPTY = -1;

/** Collects a column, with one string for each different value. */
export class CellColumn {
  /** A whole number as itself, and other text by its number in `#texts`, from -2 down. */
  readonly #codes: number[] = [];
  readonly #texts = new TextTable();

  add(scanner: RowScanner, field: number): void {
    if (scanner.isEmpty(field)) return void this.#codes.push(EMPTY);
    let { bytes } = scanner;
    let from = scanner.starts[field];
    let to = scanner.ends[field];
    if (scanner.escaped.size > 0) {
      bytes = scanner.unescaped(field);
      [from, to] = [0, bytes.length];
    }
    const integer = parseCanonicalInteger(bytes, from, to);
    this.#codes.push(integer >= 0 ? integer : EMPTY - 1 - this.#texts.number(bytes, from, to));
  }

  /**
   * Numbers if each cell prints back as one or is missing, and otherwise text. A column that
   * `isMeasure` is numbers however they are spelled. Undefined if every cell is empty.
   */
  values(
    name: string,
    isMeasure: boolean,
    delimiter: string | undefined,
    onNote: (note: string) => void,
  ): unknown[] | undefined {
    if (this.#codes.every((code) => code === EMPTY)) return undefined;
    const texts = this.#texts.strings(onNote).map(restore);
    const present = texts.filter((text) => !isMissingCell(text));
    const printsBack = (text: string) => String(Number(text)) === text.replace(/\.0$/, "");
    const hasNumber = present.length > 0 || this.#codes.some((code) => code > EMPTY);
    const areNumbers = hasNumber &&
      (isMeasure
        ? present.every(looksNumeric)
        : !ALWAYS_TEXT.test(name) && present.every(printsBack));
    const read = isMeasure && areNumbers ? numberReader(present, `the ${name}`, delimiter) : Number;
    const values = areNumbers
      ? texts.map((text) => isMissingCell(text) ? undefined : read(text))
      : texts;
    return this.#codes.map((code) =>
      code > EMPTY
        ? (areNumbers ? code : String(code))
        : code === EMPTY
        ? undefined
        : values[EMPTY - 1 - code]
    );
  }
}

/** A different name for each of the columns. One that has none is known by its number. */
export function nameColumns(
  columns: readonly number[],
  nameOf: (column: number) => string,
): string[] {
  const taken = new Set<string>();
  return columns.map((column) => {
    const given = nameOf(column);
    const name = STANDARD_NAME.test(given) ? given.toLowerCase() : given;
    const unique = name && !taken.has(name.toLowerCase()) ? name : `column${column + 1}`;
    taken.add(unique.toLowerCase());
    return unique;
  });
}
