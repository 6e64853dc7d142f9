import { InputError } from "../../base/errors.ts";
import { decodeText } from "./text.ts";

/** A slot has a key of three words, then the text's number plus one. */
const SLOT = 4;
/** Text up to this long is its own key, so that finding it takes one visit to memory. */
const MAX_INLINE_BYTES = 12;
/** Four slots share a cache line, so a few more probes cost less than twice the memory. */
const MAX_LOAD = 0.8;
/** The most spans that `numberAll` takes at once. */
export const BATCH = 256;

/**
 * Numbers pieces of text in order of first appearance, with no string for each time that one
 * appears. The key of a longer text is its hash, 0, and its place in the pool plus one.
 */
export class TextTable {
  count = 0;
  /** Each text once, with a NUL after it. */
  #pool = new Uint8Array(256);
  #poolView: DataView = new DataView(this.#pool.buffer);
  #poolLength = 0;
  #slots = new Int32Array(SLOT << 4);
  #bytes: Uint8Array = new Uint8Array(0);
  #view: DataView = new DataView(this.#bytes.buffer);

  /** The number of the text at bytes[from…to). */
  number(bytes: Uint8Array, from: number, to: number): number {
    this.#prepare(bytes, 1);
    this.#makeKey(0, from, to);
    return this.#find(0, from, to);
  }

  /** Replaces the start of each span, a pair of a start and an end, with its text's number. */
  numberAll(bytes: Uint8Array, spans: Int32Array, count: number): void {
    this.#prepare(bytes, count);
    for (let at = 0; at < count; at++) this.#makeKey(SLOT * at, spans[2 * at], spans[2 * at + 1]);
    prefetch(this.#slots, count);
    for (let at = 0; at < count; at++) {
      spans[2 * at] = this.#find(SLOT * at, spans[2 * at], spans[2 * at + 1]);
    }
  }

  /** The texts, by number. */
  strings(onNote: (note: string) => void): string[] {
    if (this.count === 0) return [];
    return decodeText(this.#pool.subarray(0, this.#poolLength - 1), onNote).split("\0");
  }

  #prepare(bytes: Uint8Array, additions: number): void {
    if (bytes !== this.#bytes) {
      this.#bytes = bytes;
      this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    }
    while (SLOT * (this.count + additions) > MAX_LOAD * this.#slots.length) this.#grow();
  }

  #makeKey(key: number, from: number, to: number): void {
    const view = this.#view;
    let first = wordAt(view, from, to);
    let second = 0;
    let third = 0;
    if (to - from <= MAX_INLINE_BYTES) {
      second = wordAt(view, from + 4, to);
      third = wordAt(view, from + 8, to);
    } else for (let at = from + 4; at < to; at += 4) first = mix(first) ^ wordAt(view, at, to);
    keys[key] = first;
    keys[key + 1] = second;
    keys[key + 2] = third;
    keys[key + 3] = homeSlot(first, second, third) & (this.#slots.length - 1);
  }

  #find(key: number, from: number, to: number): number {
    const slots = this.#slots;
    const isInline = to - from <= MAX_INLINE_BYTES;
    let slot = keys[key + 3];
    for (; slots[slot + 3] !== 0; slot = (slot + SLOT) & (slots.length - 1)) {
      if (slots[slot] !== keys[key] || slots[slot + 1] !== keys[key + 1]) continue;
      const third = slots[slot + 2];
      if (isInline ? third === keys[key + 2] : third > 0 && this.#isInPool(third - 1, from, to)) {
        return slots[slot + 3] - 1;
      }
    }
    slots[slot] = keys[key];
    slots[slot + 1] = keys[key + 1];
    slots[slot + 2] = isInline ? keys[key + 2] : this.#poolLength + 1;
    slots[slot + 3] = this.count + 1;
    this.#store(from, to);
    return this.count++;
  }

  #isInPool(start: number, from: number, to: number): boolean {
    const pool = this.#poolView;
    const view = this.#view;
    const offset = start - from;
    if (this.#pool[to + offset] !== 0) return false;
    for (let at = from; at < to - 4; at += 4) {
      if (pool.getInt32(at + offset, true) !== view.getInt32(at, true)) return false;
    }
    return pool.getInt32(to - 4 + offset, true) === view.getInt32(to - 4, true);
  }

  #store(from: number, to: number): void {
    let at = this.#poolLength;
    if (at + to - from >= this.#pool.length) {
      const larger = new Uint8Array(4 * (at + to - from));
      larger.set(this.#pool);
      this.#pool = larger;
      this.#poolView = new DataView(larger.buffer);
    }
    const pool = this.#pool;
    const bytes = this.#bytes;
    while (from < to) {
      if ((pool[at++] = bytes[from++]) === 0) throw new InputError("the text has a NUL character");
    }
    this.#poolLength = at + 1;
  }

  #grow(): void {
    const old = this.#slots;
    const slots = this.#slots = new Int32Array(2 * old.length);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 3] === 0) continue;
      const third = old[from + 1] === 0 ? 0 : old[from + 2];
      let slot = homeSlot(old[from], old[from + 1], third) & mask;
      while (slots[slot + 3] !== 0) slot = (slot + SLOT) & mask;
      for (let word = 0; word < SLOT; word++) slots[slot + word] = old[from + word];
    }
  }
}

/** The keys that are being looked up, each with its home slot, and a word for `prefetch`. */
const keys = new Int32Array(SLOT * BATCH + 1);

/** Reads that do not depend on one another wait for memory together, and not each in turn. */
function prefetch(slots: Int32Array, count: number): void {
  let sum = 0;
  for (let at = 0; at < count; at++) sum ^= slots[keys[SLOT * at + 3]];
  keys[SLOT * BATCH] = sum;
}

/** Four bytes from `at`, with zeros for those from `end` on. */
function wordAt(view: DataView, at: number, end: number): number {
  const length = end - at;
  if (length >= 4) return view.getInt32(at, true);
  if (length <= 0) return 0;
  if (end >= 4) return view.getInt32(end - 4, true) >>> (32 - 8 * length);
  return view.getUint8(at) | wordAt(view, at + 1, end) << 8;
}

function homeSlot(first: number, second: number, third: number): number {
  return mix(mix(mix(first) ^ second) ^ third) << 2;
}

function mix(word: number): number {
  const product = Math.imul(word ^ (word >>> 16), 0x9e3779b1);
  return product ^ (product >>> 15);
}
