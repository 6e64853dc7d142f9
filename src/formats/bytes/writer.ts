import { type NumberRows, printRows } from "./number_rows.ts";

const CHUNK_BYTES = 1 << 18;
/** Room past a full chunk, so that the row that fills it rarely needs a larger buffer. */
const SLACK_BYTES = 1 << 12;
/** Fewer rows are not worth the kernel's start. */
const MIN_KERNEL_ROWS = 4000;
const LONGEST_NUMBER = 32;
const ZERO = 0x30;
const MINUS = 0x2d;
const POINT = 0x2e;
/** Bytes are stored this many at a time, which matters most before the code is optimised. */
const WORD = 4;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const encoder = new TextEncoder();

/** Text that is encoded once and written many times. */
export interface Literal {
  readonly words: Int32Array;
  readonly length: number;
}

export function prepare(text: string): Literal {
  const view = new DataView(encoder.encode(`${text}   `).buffer);
  const length = view.byteLength - 3;
  const words = new Int32Array(Math.ceil(length / WORD));
  return { words: words.map((_, word) => view.getInt32(WORD * word, true)), length };
}

/** The most decimals that `ByteWriter.fixed` takes. */
export const MAX_DECIMALS = POWERS_OF_TEN.length - 1;

/**
 * Writes UTF-8 text and numbers into chunks of bytes, with no string for a number. A generator
 * passes full chunks on with `yield* out.rows(…)` and ends with `yield out.take()`.
 */
export class ByteWriter {
  #bytes = new Uint8Array(CHUNK_BYTES + SLACK_BYTES);
  #view = new DataView(this.#bytes.buffer);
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

  /**
   * Calls `writeRow` for each index below `count`, and yields the chunks that fill up. Where
   * `numbers` describes the same text for the rows after the first, they are written faster, and
   * each chunk lasts only until the next is asked for: fresh memory would double the time.
   */
  *rows(
    count: number,
    writeRow: (index: number) => void,
    numbers?: NumberRows,
  ): Generator<Uint8Array> {
    let index = 0;
    if (numbers && count >= MIN_KERNEL_ROWS) {
      writeRow(index++);
      for (let printed; (printed = printRows(numbers, index, count)); index += printed.count) {
        this.#reserve(printed.bytes.length).set(printed.bytes, this.#length);
        const length = this.#length + printed.bytes.length;
        this.#length = 0;
        yield this.#bytes.subarray(0, length);
      }
    }
    while (index < count) {
      index = this.#fill(index, count, writeRow);
      if (this.isFull) yield this.take();
    }
  }

  /** One byte, such as a character's code. */
  byte(code: number): this {
    if (this.#length === this.#bytes.length) this.#reserve(1);
    this.#bytes[this.#length++] = code;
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
      const text = String(value);
      const mark = value < 0 ? 2 : 1;
      return this.text(text[mark] === "e" ? `${text.slice(0, mark)}.0${text.slice(mark)}` : text);
    }
    if (value === 0 && 1 / value < 0) return this.text("-0.0");
    return this.integer(value);
  }

  /** Text that `prepare` has encoded. For text on every row, this is several times faster. */
  literal({ words, length }: Literal): this {
    const at = this.#length;
    if (at + length + WORD > this.#bytes.length) this.#reserve(length + WORD);
    for (let word = 0; word < words.length; word++) {
      this.#view.setInt32(at + WORD * word, words[word], true);
    }
    this.#length = at + length;
    return this;
  }

  /** A whole number that fits 32 bits with its sign. */
  integer(value: number): this {
    if (this.#length + LONGEST_NUMBER > this.#bytes.length) this.#reserve(LONGEST_NUMBER);
    if (value < 0) {
      this.#bytes[this.#length++] = MINUS;
      value = -value;
    }
    if (value < 1e4) this.#digits(value, value < 10 ? 1 : value < 100 ? 2 : value < 1e3 ? 3 : 4);
    else if (value < 1e8) {
      this.#digits(value, value < 1e5 ? 5 : value < 1e6 ? 6 : value < 1e7 ? 7 : 8);
    } else this.integer(Math.floor(value / 1e8)).#digits(value % 1e8, 8);
    return this;
  }

  /** A finite number rounded to at most `decimals` places, without trailing zeros. */
  fixed(value: number, decimals: number): this {
    const unit = POWERS_OF_TEN[decimals];
    const size = Math.abs(value);
    if (!(size < 0x7fffffff)) return this.number(value);
    const whole = size | 0;
    const fraction = Math.round((size - whole) * unit);
    if (fraction === 0 || fraction === unit) {
      return this.integer(Math.sign(value) * (whole + fraction / unit) | 0);
    }
    if (value < 0) this.byte(MINUS);
    const bytes = this.integer(whole).#bytes;
    bytes[this.#length++] = POINT;
    if (decimals <= 8) this.#digits(fraction | 0, decimals);
    else {
      const high = fraction / 1e8 | 0;
      this.#digits(high, decimals - 8);
      this.#digits(fraction - high * 1e8 | 0, 8);
    }
    while (bytes[this.#length - 1] === ZERO) this.#length--;
    return this;
  }

  /** Apart from `rows`, because engines optimise a plain loop sooner than a generator's. */
  #fill(index: number, count: number, writeRow: (index: number) => void): number {
    while (index < count && this.#length < CHUNK_BYTES) writeRow(index++);
    return index;
  }

  /** From 1 to 8 digits, with leading zeros. Each store writes four, and the next may overlap it. */
  #digits(value: number, count: number): void {
    const at = this.#length;
    const low = value % 1e4;
    if (count <= WORD) this.#view.setInt32(at, fourDigits(low) >> 8 * (WORD - count), true);
    else {
      this.#view.setInt32(at, fourDigits((value - low) / 1e4) >> 8 * (2 * WORD - count), true);
      this.#view.setInt32(at + count - WORD, fourDigits(low), true);
    }
    this.#length = at + count;
  }

  #reserve(count: number): Uint8Array {
    if (this.#length + count > this.#bytes.length) {
      const larger = new Uint8Array(2 * (this.#length + count));
      larger.set(this.#bytes);
      this.#bytes = larger;
      this.#view = new DataView(larger.buffer);
    }
    return this.#bytes;
  }
}

/** "0000" to "9999" as a little-endian word. Both pairs of digits are split at once. */
function fourDigits(value: number): number {
  const hundreds = value * 5243 >> 19;
  const pairs = hundreds | value - 100 * hundreds << 16;
  const tens = pairs * 103 >> 10 & 0x000f000f;
  return tens | pairs - 10 * tens << 8 | 0x30303030;
}
