import { ParseError } from "../../base/errors.ts";
import type { EdgeBuffer } from "../../graph/edge_buffer.ts";
import { quote } from "../../graph/values.ts";
import { type ByteSource, concatenate } from "./source.ts";
import { parseDecimal } from "./decimal.ts";
import { checkLineLength } from "../limits.ts";
import { decodeLoosely } from "./text.ts";

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const ZERO = 0x30;
/** Any number of this many digits is a small integer to the engine. */
const PLAIN_DIGITS = 9;
/** A hot loop that returns often is optimised sooner, and its result is put to use sooner. */
const LINES_PER_CALL = 256;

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
  /** The count of edges at which to stop. */
  limit: number;
}

/** Reads fields that blanks separate, line by line, without making strings of them. */
export class LineScanner {
  bytes: Uint8Array;
  /** The position in `bytes`. After a field is read, its end. */
  at = 0;
  /** The start of the last field that was read. */
  start = 0;
  line = 1;
  #lineStart = 0;
  /** Short of this, every loop meets a line end, so none needs to check for the array's end. */
  #lastLineEnd: number;

  constructor(bytes: Uint8Array = new Uint8Array(0)) {
    this.bytes = bytes;
    this.#lastLineEnd = lastLineEnd(bytes, bytes.length);
  }

  /** Loads the source block by block, each of whole lines, and calls `scan` to use each up. */
  async stream(source: ByteSource, scan: () => void): Promise<void> {
    let rest: Uint8Array[] = [];
    let restLength = 0;
    const load = (parts: Uint8Array[]) => {
      this.bytes = concatenate(parts.filter((part) => part.length > 0));
      this.at = this.#lineStart = 0;
      this.#lastLineEnd = lastLineEnd(this.bytes, this.bytes.length);
      scan();
    };
    for (let chunk; (chunk = await source.read());) {
      // A final CR waits, as its LF may come in the next chunk.
      const end = 1 + lastLineEnd(chunk, chunk.length - (chunk.at(-1) === CR ? 1 : 0));
      if (end > 0) {
        load([...rest, chunk.subarray(0, end)]);
        rest = [];
        restLength = 0;
      }
      rest.push(chunk.subarray(end));
      checkLineLength(restLength += chunk.length - end, this.line);
    }
    load(rest);
  }

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  /** Skips blanks, and says whether the line has more. */
  hasField(): boolean {
    const { bytes } = this;
    let { at } = this;
    while (at < bytes.length && (bytes[at] === SPACE || bytes[at] === TAB)) at++;
    this.at = at;
    return at < bytes.length && bytes[at] !== LF && bytes[at] !== CR;
  }

  /** Whether the next field starts with one of these characters. */
  sees(characters: string): boolean {
    if (!this.hasField()) return false;
    for (let i = 0; i < characters.length; i++) {
      if (characters.charCodeAt(i) === this.bytes[this.at]) return true;
    }
    return false;
  }

  /** Moves past empty lines and comments, and says whether a line is left. */
  findRecord(commentMarks: string): boolean {
    while (!this.done && (!this.hasField() || this.sees(commentMarks))) this.nextLine();
    return !this.done;
  }

  /** Moves to the start of the next line. Only a line that `mayBeLong` is spared the limit. */
  nextLine(mayBeLong = false): void {
    this.restOfLine();
    const { bytes, at } = this;
    if (!mayBeLong) checkLineLength(at - this.#lineStart, this.line);
    if (at < bytes.length) this.line++;
    this.at = this.#lineStart = at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1);
  }

  /** Takes all that is left of the line as one field. */
  restOfLine(): void {
    const { bytes } = this;
    let at = this.start = this.at;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    this.at = at;
  }

  /** Reads a field. `what` names it if it is missing. */
  field(what: string): void {
    if (!this.hasField()) this.fail(`the line ends before ${what}`);
    const { bytes } = this;
    let at = this.start = this.at;
    while (at < bytes.length && bytes[at] > SPACE) at++;
    this.at = at;
    if (at === this.start) this.fail(`the line has a control character (code ${bytes[at]})`);
  }

  /** Reads a field that may be in double quotes, and says whether it was. */
  quotableField(what: string): boolean {
    const isQuoted = this.hasField() && this.bytes[this.at] === QUOTE;
    if (!isQuoted) this.field(what);
    else {
      const { bytes } = this;
      let at = (this.start = this.at) + 1;
      for (; bytes[at] !== QUOTE; at++) {
        if (at >= bytes.length || bytes[at] === LF || bytes[at] === CR) {
          this.fail("a quote is not closed");
        }
      }
      this.at = at + 1;
    }
    return isQuoted;
  }

  /** The last field as text, for a keyword or a message. */
  text(): string {
    checkLineLength(this.at - this.start, this.line);
    return decodeLoosely(this.bytes.subarray(this.start, this.at));
  }

  number(what: string): number {
    this.field(what);
    const value = parseDecimal(this.bytes, this.start, this.at);
    if (!Number.isFinite(value)) this.fail(`${what} ${quote(this.text())} is not a finite number`);
    return value;
  }

  wholeNumber(what: string): number {
    this.field(what);
    const value = parseDecimal(this.bytes, this.start, this.at);
    if (Number.isInteger(value) && value >= 0) return value;
    this.fail(`${what} ${quote(this.text())} is not a whole number`);
  }

  /** Moves to the next line, after checking that this one has nothing but a comment left. */
  endLine(after: string): void {
    if (this.hasField() && !this.sees("%#")) {
      this.field(after);
      this.fail(`unexpected ${quote(this.text())} after ${after}`);
    }
    this.nextLine();
  }

  fail(message: string): never {
    throw new ParseError(message, this.line);
  }

  /**
   * The fast path: reads lines of two canonical integers and perhaps a weight, from the start of a
   * line up to the first that is anything else. That one is for the caller to read or to refuse.
   */
  readPlainEdges(edges: EdgeBuffer, shape: PlainEdges): void {
    const limit = Math.min(shape.limit, edges.sources.length);
    const weights = shape.fields > 2 ? edges.useWeights() : undefined;
    for (let stop = edges.count; edges.count === stop && stop < limit;) {
      stop = Math.min(stop + LINES_PER_CALL, limit);
      this.#readPlainLines(edges, weights, shape, stop);
    }
  }

  #readPlainLines(
    edges: EdgeBuffer,
    weights: Float64Array | undefined,
    { first, sourceCount, targetCount, targetOffset, fields }: PlainEdges,
    stop: number,
  ): void {
    const { bytes } = this;
    const { sources, targets } = edges;
    const end = this.#lastLineEnd;
    let lineStart = this.at;
    let count = edges.count;
    lines: for (; count < stop && lineStart < end; count++) {
      let at = lineStart;
      let byte = bytes[at];
      let source = 0;
      let target = 0;
      for (let field = 0; field < fields; field++) {
        while (byte === SPACE || byte === TAB) byte = bytes[++at];
        const start = at;
        if (field < 2) {
          source = target;
          for (target = 0; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) {
            target = (target * 10 + byte - ZERO) | 0;
          }
          const digits = at - start;
          if (byte > SPACE || digits > PLAIN_DIGITS) break lines;
          if (digits > 1 && bytes[start] === ZERO) break lines;
        } else {
          while (byte > SPACE) byte = bytes[++at];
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
    this.line += count - edges.count;
    if (count > edges.count) this.at = this.#lineStart = lineStart;
    edges.count = count;
  }
}

/** The position of the last LF or CR before `end`, or -1. */
function lastLineEnd(bytes: Uint8Array, end: number): number {
  let at = end - 1;
  while (at >= 0 && bytes[at] !== LF && bytes[at] !== CR) at--;
  return at;
}
