const CHUNK_BYTES = 1 << 18;
/** Room past a full chunk, so that the row that fills it rarely needs a larger buffer. */
const SLACK_BYTES = 1 << 12;
const LONGEST_NUMBER = 32;
const ZERO = 0x30, MINUS = 0x2d, POINT = 0x2e;
/** Digits are made in groups of up to this many, which fit 32-bit arithmetic. */
const GROUP_DIGITS = 8;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const encoder = new TextEncoder();

/** The most decimals that `ByteWriter.fixed` takes. */
export const MAX_DECIMALS = POWERS_OF_TEN.length - 1;

/**
 * Writes UTF-8 text and numbers into chunks of bytes, with no string for a number. A generator
 * passes full chunks on with `yield* out.rows(…)` and ends with `yield out.take()`.
 */
export class ByteWriter {
  #bytes = new Uint8Array(CHUNK_BYTES + SLACK_BYTES);
  #length = 0;

  /** Whether it is time to `take` a chunk. Writing on is safe: the buffer grows. */
  get isFull(): boolean {
    return this.#length >= CHUNK_BYTES;
  }

  /** All that was written since the last call. The chunk is the caller's to keep. */
  take(): Uint8Array {
    const chunk = this.#bytes.slice(0, this.#length);
    this.#length = 0;
    return chunk;
  }

  /** Calls `writeRow` for each index below `count`, and yields the chunks that fill up. */
  *rows(count: number, writeRow: (index: number) => void): Generator<Uint8Array> {
    for (let index = 0; index < count;) {
      index = this.#fill(index, count, writeRow);
      if (this.isFull) yield this.take();
    }
  }

  /** One byte, such as a character's code. */
  byte(code: number): this {
    this.#reserve(1)[this.#length++] = code;
    return this;
  }

  /** Text, as it is. */
  text(text: string): this {
    const bytes = this.#reserve(3 * text.length);
    let at = this.#length;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= 0x80) {
        at += encoder.encodeInto(text.slice(i), bytes.subarray(at)).written;
        break;
      }
      bytes[at++] = code;
    }
    this.#length = at;
    return this;
  }

  /** A finite number in the fewest digits that read back to the same bits. */
  number(value: number): this {
    if (value !== (value | 0)) {
      // GML needs a point before an exponent, and no other format minds one.
      const text = String(value), mark = value < 0 ? 2 : 1;
      return this.text(text[mark] === "e" ? `${text.slice(0, mark)}.0${text.slice(mark)}` : text);
    }
    if (value === 0 && 1 / value < 0) return this.text("-0.0");
    return this.integer(value);
  }

  /** A whole number that fits 32 bits with its sign. */
  integer(value: number): this {
    this.#reserve(LONGEST_NUMBER);
    if (value < 0) this.#bytes[this.#length++] = MINUS;
    const size = Math.abs(value);
    let digits = 1;
    while (size >= POWERS_OF_TEN[digits]) digits++;
    this.#digits(size, digits);
    return this;
  }

  /** A finite number rounded to at most `decimals` places, without trailing zeros. */
  fixed(value: number, decimals: number): this {
    const unit = POWERS_OF_TEN[decimals], size = Math.abs(value);
    if (!(size < 2 ** 31 - 1)) return this.number(value);
    let whole = size | 0, fraction = Math.round((size - whole) * unit);
    const carry = fraction === unit ? 1 : 0;
    whole += carry;
    fraction -= carry * unit;
    if (value < 0 && whole + fraction > 0) this.byte(MINUS);
    this.integer(whole);
    if (fraction === 0) return this;

    const bytes = this.#bytes;
    bytes[this.#length++] = POINT;
    const high = Math.floor(fraction / POWERS_OF_TEN[GROUP_DIGITS]);
    this.#digits(high, Math.max(decimals - GROUP_DIGITS, 0));
    this.#digits(fraction - high * POWERS_OF_TEN[GROUP_DIGITS], Math.min(decimals, GROUP_DIGITS));
    while (bytes[this.#length - 1] === ZERO) this.#length--;
    return this;
  }

  /** Apart from `rows`, because engines optimise a plain loop sooner than a generator's. */
  #fill(index: number, count: number, writeRow: (index: number) => void): number {
    while (index < count && this.#length < CHUNK_BYTES) writeRow(index++);
    return index;
  }

  #digits(value: number, count: number): void {
    const bytes = this.#bytes, start = this.#length;
    let rest = value >>> 0;
    for (let at = start + count - 1; at >= start; at--) {
      const tens = (rest / 10) >>> 0;
      bytes[at] = ZERO + rest - 10 * tens;
      rest = tens;
    }
    this.#length = start + count;
  }

  #reserve(count: number): Uint8Array {
    if (this.#length + count > this.#bytes.length) {
      const larger = new Uint8Array(2 * (this.#length + count));
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    return this.#bytes;
  }
}
