import { ParseError } from "../../base/errors.ts";
import type { EdgeBuffer } from "../../graph/edge_buffer.ts";
import { quote } from "../../graph/values.ts";
import { lastLineEnd, lineBlocks } from "./blocks.ts";
import { type PlainEdges, readPlainEdges } from "./plain_edges.ts";
import type { ByteSource } from "./source.ts";
import { parseDecimal } from "./decimal.ts";
import { checkLineLength } from "../limits.ts";
import { decodeLoosely } from "./text.ts";

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;

/** Reads fields that blanks separate, line by line, without making strings of them. */
export class LineScanner {
  bytes: Uint8Array;
  /** The position in `bytes`. After a field is read, its end. */
  at = 0;
  /** The start of the last field that was read. */
  start = 0;
  line = 1;
  #lineStart = 0;
  lastLineEnd: number;

  constructor(bytes: Uint8Array = new Uint8Array(0)) {
    this.bytes = bytes;
    this.lastLineEnd = lastLineEnd(bytes);
  }

  /** Loads the source block by block, each of whole lines, and calls `scan` to use each up. */
  async stream(source: ByteSource, scan: () => void): Promise<void> {
    for await (const block of lineBlocks(source, () => this.line)) {
      this.bytes = block;
      this.at = this.#lineStart = 0;
      this.lastLineEnd = lastLineEnd(block);
      scan();
    }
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

  /** The fast path, from the start of a line. */
  readPlainEdges(edges: EdgeBuffer, shape: PlainEdges): void {
    readPlainEdges(this, edges, shape);
    this.#lineStart = this.at;
  }
}
