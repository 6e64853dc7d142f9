import { typedIds } from "../../graph/builder.ts";
import type { EdgeBuffer } from "../../graph/edge_buffer.ts";
import type { VertexId } from "../../graph/graph.ts";
import { checkVertexCount } from "../../graph/limits.ts";
import { decodeText } from "./text.ts";

/** An id below this is its own code. Any other gets a code from here up, by way of a hash table. */
export const DIRECT_CODES = 1 << 26;

const ZERO = 0x30;
const LF = 0x0a;
const MAX_DIRECT_DIGITS = 8;
/** Per slot: the hash, the id's number plus one, and where its bytes start and end in the pool. */
const SLOT = 4;

/** Gives each id in a file a numeric code, without making a string for each time it appears. */
export class IdTable {
  readonly #bytes: Uint8Array;
  /** Each hashed id once, with an LF after it. */
  #pool = new Uint8Array(1 << 10);
  #poolLength = 0;
  #slots = new Int32Array(SLOT << 8);
  #count = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** The code of the id at bytes[from…to). */
  code(from: number, to: number): number {
    const bytes = this.#bytes;
    let hash = 0x811c9dc5 | 0;
    let value = 0;
    let isDirect = to > from && to - from <= MAX_DIRECT_DIGITS &&
      (bytes[from] !== ZERO || to - from === 1);
    for (let at = from; at < to; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) isDirect = false;
      value = (value * 10 + digit) | 0;
      hash = Math.imul(hash ^ bytes[at], 0x01000193); // FNV-1a
    }
    if (isDirect && value < DIRECT_CODES) return value;
    return DIRECT_CODES + this.#intern(hash ^ (hash >>> 15), from, to);
  }

  /** Turns the edges' codes into indices, in order of first appearance, and returns the ids. */
  renumber({ sources, targets, count }: EdgeBuffer, onNote: (note: string) => void): VertexId[] {
    let largest = 0;
    for (let edge = 0; edge < count; edge++) {
      largest = Math.max(largest, sources[edge], targets[edge]);
    }
    // One more than each code's index. The system provides only the pages that are written.
    const places = new Int32Array(largest + 1);
    const codes: number[] = [];
    for (let edge = 0; edge < count; edge++) {
      sources[edge] = (places[sources[edge]] ||= codes.push(sources[edge])) - 1;
      targets[edge] = (places[targets[edge]] ||= codes.push(targets[edge])) - 1;
    }
    checkVertexCount(codes.length);
    if (this.#count === 0) return codes;
    const names = this.#names(onNote);
    return typedIds(codes.map((code) => code < DIRECT_CODES ? code : names[code - DIRECT_CODES]));
  }

  #names(onNote: (note: string) => void): string[] {
    try {
      return decodeText(this.#pool.subarray(0, this.#poolLength), onNote).split("\n");
    } catch (error) {
      // The same fault, found in the file itself, has the right line.
      decodeText(this.#bytes, () => {});
      throw error;
    }
  }

  #intern(hash: number, from: number, to: number): number {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = (hash * SLOT) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot] === hash && this.#matches(slots[slot + 2], slots[slot + 3], from, to)) {
        return slots[slot + 1] - 1;
      }
    }
    checkVertexCount(++this.#count);
    slots[slot] = hash;
    slots[slot + 1] = this.#count;
    slots[slot + 2] = this.#poolLength;
    slots[slot + 3] = this.#store(from, to);
    if (2 * SLOT * this.#count > slots.length) this.#rehash();
    return this.#count - 1;
  }

  #matches(start: number, end: number, from: number, to: number): boolean {
    const pool = this.#pool;
    const bytes = this.#bytes;
    if (end - start !== to - from) return false;
    while (from < to && pool[start] === bytes[from]) start++, from++;
    return from === to;
  }

  /** Copies an id to the pool, and returns where it ends there. */
  #store(from: number, to: number): number {
    const end = this.#poolLength + to - from;
    if (end >= this.#pool.length) {
      const larger = new Uint8Array(2 * end);
      larger.set(this.#pool);
      this.#pool = larger;
    }
    this.#pool.set(this.#bytes.subarray(from, to), this.#poolLength);
    this.#pool[end] = LF;
    this.#poolLength = end + 1;
    return end;
  }

  #rehash(): void {
    const old = this.#slots;
    const slots = this.#slots = new Int32Array(2 * old.length);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] * SLOT) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + SLOT) & mask;
      for (let part = 0; part < SLOT; part++) slots[slot + part] = old[from + part];
    }
  }
}
