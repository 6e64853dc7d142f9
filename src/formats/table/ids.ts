import { typedIds } from "../../graph/builder.ts";
import type { EdgeBuffer } from "../../graph/edge_buffer.ts";
import type { VertexId } from "../../graph/graph.ts";
import { checkVertexCount } from "../../graph/limits.ts";
import { parseCanonicalInteger } from "../bytes/decimal.ts";
import { BATCH, TextTable } from "../bytes/text_table.ts";

/** Among numbered vertices, an id below this is its own code. The others' codes follow. */
export const DIRECT_CODES = 1 << 26;

/** Puts codes for the ends of edges into a buffer, and turns them into vertices at the end. */
export class EndCoder {
  /** Whether the ids are expected to be small whole numbers. */
  readonly areNumbered: boolean;
  readonly #edges: EdgeBuffer;
  readonly #texts = new TextTable();
  /** The code of the first text. Where it is 0, every id is text and its code is its vertex. */
  readonly #firstText: number;
  readonly #loneCodes: number[] = [];
  /** The ends of the buffer's last edges, which wait to be looked up together. */
  readonly #spans = new Int32Array(2 * BATCH);
  #waiting = 0;
  #bytes: Uint8Array = new Uint8Array(0);

  constructor(edges: EdgeBuffer, areNumbered: boolean) {
    this.areNumbered = areNumbered;
    this.#edges = edges;
    this.#firstText = areNumbered ? DIRECT_CODES : 0;
  }

  /** Adds the edge whose ends are two spans of `bytes`, which must not change until `flush`. */
  addEdge(bytes: Uint8Array, from: number, to: number, otherFrom: number, otherTo: number): number {
    if (this.#firstText > 0) {
      return this.#edges.add(this.code(bytes, from, to), this.code(bytes, otherFrom, otherTo));
    }
    if (this.#waiting === BATCH || bytes !== this.#bytes) this.flush();
    this.#bytes = bytes;
    const spans = this.#spans;
    const at = 2 * this.#waiting;
    spans[at] = from;
    spans[at + 1] = to;
    spans[at + 2] = otherFrom;
    spans[at + 3] = otherTo;
    this.#waiting += 2;
    return this.#edges.add(0, 0);
  }

  /** The code of one id. Call it before an edge is added in any other way than by `addEdge`. */
  code(bytes: Uint8Array, from: number, to: number): number {
    const value = parseCanonicalInteger(bytes, from, to);
    if (value >= 0 && value < this.#firstText) return value;
    this.flush();
    return this.#firstText + this.#texts.number(bytes, from, to);
  }

  addLoneVertex(code: number): void {
    this.#loneCodes.push(code);
  }

  flush(): void {
    checkVertexCount(this.#texts.count);
    if (this.#waiting === 0) return;
    const spans = this.#spans;
    const { sources, targets, count } = this.#edges;
    this.#texts.numberAll(this.#bytes, spans, this.#waiting);
    for (let edge = count - this.#waiting / 2, at = 0; edge < count; edge++, at += 4) {
      sources[edge] = spans[at];
      targets[edge] = spans[at + 2];
    }
    this.#waiting = 0;
  }

  /** Turns the codes into vertices, in order of first appearance, and returns their ids. */
  finish(onNote: (note: string) => void): VertexId[] {
    this.flush();
    const texts = this.#texts.strings(onNote);
    const codes = this.#firstText > 0 ? this.#renumber() : undefined;
    checkVertexCount((codes ?? texts).length);
    if (codes && texts.length === 0) return codes;
    return typedIds(
      codes?.map((code) => code < DIRECT_CODES ? code : texts[code - DIRECT_CODES]) ?? texts,
    );
  }

  #renumber(): number[] {
    const { sources, targets, count } = this.#edges;
    // One more than each code's vertex. The system provides only the pages that are written.
    const places = new Int32Array(1 + this.#largestCode());
    const codes: number[] = [];
    for (let edge = 0; edge < count; edge++) {
      sources[edge] = (places[sources[edge]] ||= codes.push(sources[edge])) - 1;
      targets[edge] = (places[targets[edge]] ||= codes.push(targets[edge])) - 1;
    }
    for (const code of this.#loneCodes) places[code] ||= codes.push(code);
    return codes;
  }

  #largestCode(): number {
    const { sources, targets, count } = this.#edges;
    let largest = this.#loneCodes.reduce((a, b) => Math.max(a, b), 0);
    for (let edge = 0; edge < count; edge++) {
      largest = Math.max(largest, sources[edge], targets[edge]);
    }
    return largest;
  }
}
