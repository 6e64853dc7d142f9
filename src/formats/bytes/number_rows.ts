/** The fast path of large outputs: rows of numbers between fixed pieces of text. */
import { FIRST_ADDRESS, MEMORY_BYTES, textKernels } from "./text_kernels.ts";

/** A sign, ten digits, a point and fifteen decimals. An exact number takes no more. */
const MAX_NUMBER_BYTES = 27;
/** The kernel copies text eight bytes at a time. */
const SLACK_BYTES = 8;
const WORDS_PER_COLUMN = 5;

/** As a count of decimals: the fewest that read back to the same bits. */
export const EXACT = -1;

/** Columns of numbers that lie side by side in one array, such as the coordinates. */
export interface NumberColumns {
  /** The ASCII text before each of them. */
  readonly prefixes: readonly string[];
  /** How many to round to, or EXACT. */
  readonly decimals: number;
  /** Puts the values of the rows from `first` on into `into`, row by row, until it is full. */
  fill(into: Float64Array, first: number): void;
}

export interface NumberRows {
  readonly columns: readonly NumberColumns[];
  /** A last character for each row. */
  readonly ending?: string;
}

export function columnsOf(
  values: ArrayLike<number> & { slice(from: number, to: number): ArrayLike<number> },
  prefixes: readonly string[],
  decimals = 0,
): NumberColumns {
  const fill = (into: Float64Array, first: number) =>
    into.set(values.slice(first * prefixes.length, first * prefixes.length + into.length));
  return { prefixes, decimals, fill };
}

/**
 * The text of as many rows from `first` as fit at once, unless the kernel cannot print them.
 * It lasts until the next call.
 */
export function printRows(
  { columns, ending = "\0" }: NumberRows,
  first: number,
  end: number,
): { bytes: Uint8Array; count: number } | undefined {
  const kernel = textKernels();
  const prefixes = columns.flatMap(({ prefixes }) => prefixes);
  const text = new TextEncoder().encode(prefixes.join(""));
  const textAddress = FIRST_ADDRESS + 4 * WORDS_PER_COLUMN * prefixes.length;
  let free = (textAddress + text.length + SLACK_BYTES + 7) & ~7;
  const bytesPerRow = text.length + (8 + MAX_NUMBER_BYTES) * prefixes.length + 1;
  const count = Math.min(
    end - first,
    Math.floor((MEMORY_BYTES - SLACK_BYTES - free) / bytesPerRow),
  );
  if (!kernel || count < 1) return undefined;

  const memory = new Uint8Array(kernel.memory);
  const table: number[] = [];
  let prefixAddress = textAddress;
  for (const { prefixes, decimals, fill } of columns) {
    fill(new Float64Array(kernel.memory, free, count * prefixes.length), first);
    prefixes.forEach(({ length }, column) => {
      table.push(prefixAddress, length, free + 8 * column, prefixes.length, decimals);
      prefixAddress += length;
    });
    free += 8 * count * prefixes.length;
  }
  new Int32Array(kernel.memory, FIRST_ADDRESS).set(table);
  memory.set(text, textAddress);
  const stop = kernel.printRows(free, count, FIRST_ADDRESS, prefixes.length, ending.charCodeAt(0));
  return stop === 0 ? undefined : { bytes: memory.subarray(free, stop), count };
}
