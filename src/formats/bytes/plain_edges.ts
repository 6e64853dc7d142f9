/** The fast path of large files: lines of two canonical integers and perhaps a weight. */
import type { EdgeBuffer } from "../../graph/edge_buffer.ts";
import { parseDecimal } from "./decimal.ts";
import { FIRST_ADDRESS, textKernels } from "./text_kernels.ts";

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const ZERO = 0x30;
/** Any number of this many digits is a small integer to the engine. */
const MAX_DIGITS = 9;
/** A hot loop that returns often is optimised sooner, and its result is put to use sooner. */
const LINES_PER_CALL = 256;
/** The kernel takes this much text at a time. Less is not worth its start. */
const WINDOW_BYTES = 1 << 15;
/** A line has at least four bytes, so each end takes no more room than the text. */
const ADDRESSES = {
  sources: FIRST_ADDRESS,
  targets: FIRST_ADDRESS + WINDOW_BYTES,
  text: FIRST_ADDRESS + 2 * WINDOW_BYTES,
};

/** The start of a line in a block of bytes. */
export interface LineCursor {
  readonly bytes: Uint8Array;
  /** Short of this, every loop meets a line end, so none needs to check for the array's end. */
  readonly lastLineEnd: number;
  at: number;
  line: number;
}

/** The lines that `readPlainEdges` takes. */
export interface PlainEdges {
  /** The lowest valid number for an end. It becomes 0. */
  first: number;
  /** How many numbers are valid for the first end, and for the second. */
  sourceCount: number;
  targetCount: number;
  /** Added to the second end. */
  targetOffset: number;
  /** 2 for just the ends. The third field is a weight, and any others are passed over. */
  fields: number;
  /** The byte between two fields. A space stands for any run of blanks. */
  delimiter: number;
  /** The count of edges at which to stop. */
  limit: number;
}

/** Reads up to the first line that is anything else. That one is the caller's to read or refuse. */
export function readPlainEdges(cursor: LineCursor, edges: EdgeBuffer, shape: PlainEdges): void {
  const limit = Math.min(shape.limit, edges.sources.length);
  const weights = shape.fields > 2 ? edges.useWeights() : undefined;
  for (let mayScan = !weights; edges.count < limit;) {
    const stop = Math.min(edges.count + LINES_PER_CALL, limit);
    readLines(cursor, edges, weights, shape, stop);
    if (edges.count < stop) return;
    while (mayScan) mayScan = scanWindow(cursor, edges, shape, limit);
  }
}

/** Has the kernel read the barest lines, and returns whether they went on for most of its window. */
function scanWindow(
  cursor: LineCursor,
  edges: EdgeBuffer,
  shape: PlainEdges,
  limit: number,
): boolean {
  const kernel = cursor.lastLineEnd - cursor.at > WINDOW_BYTES && textKernels();
  if (!kernel) return false;
  const text = new Uint8Array(kernel.memory, ADDRESSES.text);
  text.set(cursor.bytes.subarray(cursor.at, cursor.at + WINDOW_BYTES));
  text[WINDOW_BYTES] = 0;
  const { first, sourceCount, targetCount, targetOffset, delimiter } = shape;
  const count = kernel.scanPairs(
    ADDRESSES.text,
    limit - edges.count,
    delimiter,
    delimiter === SPACE ? TAB : delimiter,
    first,
    sourceCount,
    targetCount,
    targetOffset,
    ADDRESSES.sources,
    ADDRESSES.targets,
  );
  edges.sources.set(new Uint32Array(kernel.memory, ADDRESSES.sources, count), edges.count);
  edges.targets.set(new Uint32Array(kernel.memory, ADDRESSES.targets, count), edges.count);
  const length = kernel.scanned.value - ADDRESSES.text;
  edges.count += count;
  cursor.line += count;
  cursor.at += length;
  return length > WINDOW_BYTES / 2;
}

function readLines(
  cursor: LineCursor,
  edges: EdgeBuffer,
  weights: Float64Array | undefined,
  { first, sourceCount, targetCount, targetOffset, fields, delimiter }: PlainEdges,
  stop: number,
): void {
  const { bytes, lastLineEnd } = cursor;
  const { sources, targets } = edges;
  let lineStart = cursor.at;
  let count = edges.count;
  lines: for (; count < stop && lineStart < lastLineEnd; count++) {
    let at = lineStart;
    let byte = bytes[at];
    let source = 0;
    let target = 0;
    for (let field = 0; field < fields; field++) {
      if (delimiter !== SPACE) {
        if (field > 0 && byte !== delimiter) break lines;
        if (field > 0) byte = bytes[++at];
      } else while (byte === SPACE || byte === TAB) byte = bytes[++at];
      const start = at;
      if (field < 2) {
        source = target;
        for (target = 0; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) {
          target = (target * 10 + byte - ZERO) | 0;
        }
        const digits = at - start;
        if ((byte > SPACE && byte !== delimiter) || digits > MAX_DIGITS) break lines;
        if (digits > 1 && bytes[start] === ZERO) break lines;
      } else {
        while (byte > SPACE && byte !== delimiter) byte = bytes[++at];
        if (field === 2 && !Number.isFinite(weights![count] = parseDecimal(bytes, start, at))) {
          break lines;
        }
      }
      if (at === start) break lines;
    }
    while (byte === SPACE || byte === TAB) byte = bytes[++at];
    if (byte !== LF && byte !== CR) break;
    source -= first;
    target -= first;
    if (source < 0 || source >= sourceCount || target < 0 || target >= targetCount) break;
    sources[count] = source;
    targets[count] = target + targetOffset;
    lineStart = at + (byte === CR && bytes[at + 1] === LF ? 2 : 1);
  }
  cursor.line += count - edges.count;
  cursor.at = lineStart;
  edges.count = count;
}
