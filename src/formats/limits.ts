import { LimitError } from "../base/errors.ts";

const MIB = 2 ** 20;

/** After decompression. Fifty million weighted edges take about three quarters of this. */
const MAX_FILE_BYTES = 2047 * MIB;
/** For the formats that are read as one string, which V8 caps just above this. */
export const MAX_TEXT_BYTES = 500 * MIB;
/** In the formats that have a record on each line. */
export const MAX_LINE_BYTES = 16 * MIB;
/** Of elements, lists, objects or subgraphs within one another. */
export const MAX_NESTING = 200;
/** Graphs shrink 3 to 50 times. Past `ALWAYS_UNPACKED`, a ratio above this is refused. */
const MAX_EXPANSION = 200;
const ALWAYS_UNPACKED = 128 * MIB;

export function checkSize(bytes: number, limit = MAX_FILE_BYTES): void {
  if (bytes > limit) throw new LimitError(`the data is over the limit of ${limit / MIB} MiB`);
}

export function checkExpansion(packed: number, unpacked: number): void {
  checkSize(unpacked);
  if (unpacked <= ALWAYS_UNPACKED || unpacked <= packed * MAX_EXPANSION) return;
  throw new LimitError(
    `the data unpacks to over ${ALWAYS_UNPACKED / MIB} MiB and over the limit of ` +
      `${MAX_EXPANSION} times its size; if you trust it, unpack it first`,
  );
}

export function checkLineLength(bytes: number, line?: number): void {
  if (bytes <= MAX_LINE_BYTES) return;
  throw new LimitError(`the line is longer than the limit of ${MAX_LINE_BYTES / MIB} MiB`, line);
}

export function checkNesting(depth: number, line?: number): void {
  if (depth <= MAX_NESTING) return;
  throw new LimitError(`the nesting is deeper than the limit of ${MAX_NESTING} levels`, line);
}
