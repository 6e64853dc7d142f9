import { ParseError } from "../../base/errors.ts";
import { lastLineEnd, lineBlocks } from "../bytes/blocks.ts";
import { type ByteSource, concatenate } from "../bytes/source.ts";
import { decodeField } from "../bytes/text.ts";
import { checkLineLength } from "../limits.ts";
import { type Dialect, STATED_DELIMITER } from "./dialect.ts";

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const HASH = 0x23;
const PERCENT = 0x25;
const APOSTROPHE = 0x27;
const OPEN_TUPLE = 0x28;
const CLOSE_TUPLE = 0x29;
const BACKSLASH = 0x5c;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;
/** Python nests no deeper in practice, and a line of open brackets must not take quadratic time. */
const MAX_TUPLE_DEPTH = 8;
/** What stops `#split` where a quote is still open at the end of the block. */
const UNFINISHED = -1;

const ESCAPED_QUOTE = /""|\\"(?!")/g;
/** A colour, or Excel's word for a missing value. */
const NOT_A_COMMENT = /^#(?:[\da-f]{6}\b|N\/A)/i;

/** Splits rows into fields, as spans of bytes. Rows without a field, and comments, are passed. */
export class RowScanner {
  /** Whole lines, so that every loop meets a line end before the array's. */
  bytes: Uint8Array = new Uint8Array(0);
  lastLineEnd = -1;
  /** Where the next row starts, and on which line. */
  at = 0;
  line = 1;
  /** The line on which the row that was read starts. */
  rowLine = 0;
  /** The row's fields, without the empty ones at its end and with them. */
  count = 0;
  width = 0;
  /** Each field's span, within any quotes. */
  starts = new Int32Array(16);
  ends = new Int32Array(16);
  /** The fields that have escaped quotes in them. */
  readonly escaped = new Set<number>();
  /** Called with each comment, marks and all. */
  onComment?: (text: string, line: number) => void;

  readonly #dialect: Dialect;
  /** Empty where blanks separate fields. */
  readonly #delimiter: Uint8Array;
  /** 1 for each byte that may end a field, and for each that is a blank round one. */
  readonly #isStop = new Uint8Array(256);
  readonly #isBlank = new Uint8Array(256);
  #isLastBlock = true;

  /** Without `bytes`, they come from `stream`. */
  constructor(dialect: Dialect, bytes?: Uint8Array, isWhole = true) {
    this.#dialect = dialect;
    this.#delimiter = new TextEncoder().encode(dialect.delimiter ?? "");
    if (dialect.delimiter === undefined) this.#isStop.fill(1, 0, SPACE + 1);
    else for (const byte of [this.#delimiter[0], LF, CR]) this.#isStop[byte] = 1;
    this.#isBlank[SPACE] = 1;
    this.#isBlank[TAB] = dialect.delimiter === "\t" ? 0 : 1;
    if (bytes) this.#load(bytes, isWhole);
  }

  /** Loads the source block by block, and calls `scan` to take the rows of each. */
  async stream(source: ByteSource, scan: () => void): Promise<void> {
    for await (const block of lineBlocks(source, () => this.line)) {
      checkLineLength(this.bytes.length - this.at, this.line);
      const rest = this.bytes.subarray(this.at);
      this.#load(rest.length > 0 ? concatenate([rest, block]) : block, false);
      scan();
    }
    this.#isLastBlock = true;
    scan();
  }

  /** Reads a row, and says whether there was one. */
  next(): boolean {
    const { bytes } = this;
    while (this.at < bytes.length) {
      this.rowLine = this.line;
      const end = this.#split(this.at);
      if (end === UNFINISHED) return false;
      checkLineLength(end - this.at, this.rowLine);
      this.at = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
      this.line++;
      if (this.count > 0) return true;
    }
    return false;
  }

  isEmpty(field: number): boolean {
    return field < 0 || field >= this.count || this.starts[field] === this.ends[field];
  }

  /** Whether the field starts with these bytes. */
  startsWith(field: number, prefix: Uint8Array): boolean {
    const start = this.starts[field];
    if (field >= this.count || this.ends[field] - start < prefix.length) return false;
    for (let at = 0; at < prefix.length; at++) {
      if (this.bytes[start + at] !== prefix[at]) return false;
    }
    return true;
  }

  equals(field: number, bytes: Uint8Array): boolean {
    if (this.isEmpty(field)) return bytes.length === 0;
    return this.ends[field] - this.starts[field] === bytes.length && this.startsWith(field, bytes);
  }

  isQuoted(field: number): boolean {
    return this.bytes[this.starts[field] - 1] === QUOTE;
  }

  text(field: number): string {
    if (field >= this.count || field < 0) return "";
    const text = decodeField(this.bytes, this.starts[field], this.ends[field]);
    return this.escaped.has(field) ? text.replace(ESCAPED_QUOTE, '"') : text;
  }

  /** A field's bytes without its escapes, in whichever encoding the file has. */
  unescaped(field: number): Uint8Array {
    const span = this.bytes.subarray(this.starts[field], this.ends[field]);
    if (!this.escaped.has(field)) return span;
    const letters = Array.from(span, (byte) => String.fromCharCode(byte)).join("");
    return Uint8Array.from(letters.replace(ESCAPED_QUOTE, '"'), (letter) => letter.charCodeAt(0));
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, field) => this.text(field));
  }

  fail(message: string): never {
    throw new ParseError(message, this.rowLine);
  }

  #load(bytes: Uint8Array, isLast: boolean): void {
    const isEnded = lastLineEnd(bytes) === bytes.length - 1;
    this.bytes = isEnded ? bytes : concatenate([bytes, Uint8Array.of(LF)]);
    this.lastLineEnd = this.bytes.length - 1;
    this.#isLastBlock = isLast;
    const stated = this.line === 1 && STATED_DELIMITER.exec(this.#peek(0, 1000));
    this.at = stated ? this.#lineEnd(0) : 0;
  }

  /** Finds the fields of the row at `at`, and returns where it ends. */
  #split(at: number): number {
    const { bytes } = this;
    const isStop = this.#isStop;
    const isBlank = this.#isBlank;
    const step = this.#delimiter.length;
    if (this.escaped.size > 0) this.escaped.clear();
    this.count = this.width = 0;
    for (let field = 0;; field++) {
      let byte = bytes[at];
      while (isBlank[byte] === 1) byte = bytes[++at];
      if (step === 0 && (byte === LF || byte === CR)) return at;
      if (field === this.starts.length) this.#grow();
      let start = at;
      let end = -1;
      if (byte <= OPEN_TUPLE || byte === OPEN_BRACE) {
        if (this.#startsComment(at, field)) return this.#skipComment(at, field);
        end = this.#enclosedEnd(at, field);
        if (byte === QUOTE && end === UNFINISHED) return UNFINISHED;
      }
      if (end >= 0) {
        at = this.#skipBlanks(end);
        if (byte === QUOTE) [start, end] = [start + 1, end - 1];
      } else {
        while (isStop[byte] === 0 || (step > 1 && !this.#endsField(at))) byte = bytes[++at];
        for (end = at; end > start && isBlank[bytes[end - 1]] === 1;) end--;
        if (step === 0 && end === start) {
          this.fail(`the line has a control character (code ${byte})`);
        }
      }
      this.starts[field] = start;
      this.ends[field] = end;
      this.width = field + 1;
      if (end > start || step === 0) this.count = field + 1;
      if (bytes[at] === LF || bytes[at] === CR) return at;
      at += step;
    }
  }

  /** A mark and a blank always start a comment, and so does a mark on a line with one field. */
  #startsComment(at: number, field: number): boolean {
    const { bytes } = this;
    const { delimiter, hasMarkedIds } = this.#dialect;
    if (bytes[at] !== HASH && (bytes[at] !== PERCENT || field > 0)) return false;
    if (field > 0 && delimiter !== undefined) return false;
    let next = at + 1;
    while (bytes[next] === HASH || bytes[next] === PERCENT) next++;
    if (field > 1) {
      return !hasMarkedIds ? !NOT_A_COMMENT.test(this.#peek(at, 8)) : bytes[next] <= SPACE;
    }
    if (bytes[next] <= SPACE || field === 1) return bytes[next] <= SPACE;
    while (!this.#endsField(next)) next++;
    return !hasMarkedIds || /^[\r\n]/.test(this.#peek(this.#skipBlanks(next), 1));
  }

  #skipComment(at: number, field: number): number {
    const end = this.#lineEnd(at);
    if (field === 0) this.onComment?.(decodeField(this.bytes, at, end), this.line);
    return end;
  }

  /** Where a quoted field, or a tuple or dictionary of Python's, ends. -1 for any other field. */
  #enclosedEnd(at: number, field: number): number {
    const byte = this.bytes[at];
    if (byte === QUOTE) return this.#quoteEnd(at, field);
    if (byte === OPEN_TUPLE) return this.#tupleEnd(at);
    return byte === OPEN_BRACE && field > 0 ? this.#dictionaryEnd(at) : -1;
  }

  /** A dictionary is the last thing of its kind on its line. */
  #dictionaryEnd(start: number): number {
    const { bytes } = this;
    const next = bytes[start + 1];
    if (next !== CLOSE_BRACE && next !== APOSTROPHE && next !== QUOTE) return -1;
    let end = this.#lineEnd(start);
    while (end > start && bytes[end - 1] !== CLOSE_BRACE) end--;
    if (end === start) this.fail("a dictionary is not closed");
    return this.#mayFollowField(end) ? end : this.fail("text follows a dictionary");
  }

  #quoteEnd(start: number, field: number): number {
    const { bytes } = this;
    const maySpanLines = this.#delimiter.length > 0;
    for (let at = start + 1; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte > QUOTE) continue;
      if (byte === QUOTE) {
        if (bytes[at + 1] !== QUOTE && this.#mayFollowField(at + 1)) return at + 1;
        // R escapes a quote with a backslash, and spreadsheets double it.
        if (bytes[at + 1] === QUOTE && !this.#isEscapedThenClosed(at)) at++;
        else if (bytes[at - 1] !== BACKSLASH) this.fail("text follows a closing quote");
        this.escaped.add(field);
      } else if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) {
        if (!maySpanLines) break;
        this.line++;
      }
    }
    if (this.#isLastBlock || !maySpanLines) this.fail("a quote is not closed");
    this.line = this.rowLine;
    return UNFINISHED;
  }

  /** Whether `\""` ends a field of R's `write.table`. */
  #isEscapedThenClosed(at: number): boolean {
    return this.#delimiter.length === 0 && this.bytes[at - 1] === BACKSLASH &&
      this.#endsField(at + 2);
  }

  #tupleEnd(start: number): number {
    const { bytes } = this;
    for (let at = start, depth = 0; bytes[at] !== LF && bytes[at] !== CR; at++) {
      if (bytes[at] === OPEN_TUPLE && ++depth > MAX_TUPLE_DEPTH) break;
      if (bytes[at] === CLOSE_TUPLE && --depth === 0) {
        return this.#mayFollowField(at + 1) ? at + 1 : -1;
      }
    }
    return -1;
  }

  #mayFollowField(at: number): boolean {
    return this.#endsField(this.#delimiter.length > 0 ? this.#skipBlanks(at) : at);
  }

  #endsField(at: number): boolean {
    const { bytes } = this;
    if (bytes[at] === LF || bytes[at] === CR) return true;
    return this.#isStop[bytes[at]] === 1 && (this.#delimiter.length < 2 ||
      this.#delimiter.every((byte, offset) => bytes[at + offset] === byte));
  }

  #skipBlanks(at: number): number {
    while (this.#isBlank[this.bytes[at]] === 1) at++;
    return at;
  }

  #lineEnd(at: number): number {
    const { bytes } = this;
    while (bytes[at] !== LF && bytes[at] !== CR) at++;
    return at;
  }

  #peek(at: number, length: number): string {
    return decodeField(this.bytes, at, Math.min(at + length, this.bytes.length));
  }

  #grow(): void {
    this.starts = Int32Array.from({ length: 2 * this.starts.length }, (_, at) => this.starts[at]);
    this.ends = Int32Array.from(this.starts, (_, at) => this.ends[at]);
  }
}
