// Rows of numbers between fixed pieces of text, byte for byte as ByteWriter.fixed and .number
// write them.

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const ZEROS: u64 = u64(0x30303030) << 32 | 0x30303030;
const EIGHT_DIGITS: u32 = 100000000;
/** A column is five words: its text and that text's length, its values, their stride, and decimals or −1. */
const COLUMN_BYTES = 20;
/** The address of the powers of ten, below those that the caller uses. */
const UNITS = 8;
/** Smaller numbers are written with an exponent. */
const MIN_EXACT = 1e-6;
/** An exact fraction is held in two words, of so many bits. */
const HIGH_BITS = 48;
const LOW_BITS = 32;
const HIGH_UNIT = u64(1) << HIGH_BITS;
const LOW_UNIT = u64(1) << LOW_BITS;

/**
 * Writes each column's text and then its value, row by row, from `at`. `ending` is a last byte for
 * each row, or 0. Returns where the text ends, or 0 if a number is out of range.
 */
export function printRows(
  at: usize,
  rows: i32,
  columns: usize,
  columnCount: i32,
  ending: i32,
): usize {
  for (let power = 0, unit = 1.0; power < 16; power++, unit *= 10) {
    store<f64>(UNITS + 8 * power, unit);
  }
  for (let row = 0; row < rows; row++) {
    for (let index = 0; index < columnCount; index++) {
      const column = columns + COLUMN_BYTES * index;
      const text = load<usize>(column);
      const length = load<usize>(column, 4);
      for (let offset: usize = 0; offset < length; offset += 8) {
        store<u64>(at + offset, load<u64>(text + offset));
      }
      const value = load<f64>(load<usize>(column, 8) + 8 * row * load<i32>(column, 12));
      if (!(abs(value) < 0x7fffffff)) return 0;
      const decimals = load<i32>(column, 16);
      at += length;
      if (decimals >= 0) at = printFixed(at, value, decimals, load<f64>(UNITS + 8 * decimals));
      else if (abs(value) >= MIN_EXACT || reinterpret<u64>(value) == 0) at = printExact(at, value);
      else return 0;
    }
    store<u8>(at, ending);
    if (ending != 0) at++;
  }
  return at;
}

/** @inline */
function printFixed(at: usize, value: f64, decimals: i32, unit: f64): usize {
  const size = abs(value);
  let whole = u32(i32(size));
  const scaled = (size - f64(whole)) * unit;
  let fraction = u64(i64(scaled));
  fraction += u64(scaled - f64(i64(fraction)) >= 0.5);
  if (fraction == u64(i64(unit))) {
    whole++;
    fraction = 0;
  }
  store<u8>(at, MINUS);
  at += usize(value < 0) & usize((whole | fraction) != 0);
  at = printWhole(at, whole);
  if (fraction == 0) return at;

  store<u8>(at++, POINT);
  if (decimals > 8) at = printDigits(at, eightDigits(u32(fraction / EIGHT_DIGITS)), decimals - 8);
  at = printDigits(at, eightDigits(u32(fraction % EIGHT_DIGITS)), min(decimals, 8));
  while (load<u8>(at - 1) == ZERO) at--;
  return at;
}

/**
 * The fewest digits that read back to the same bits (Steele and White, 1990). They end when what is left,
 * or what is missing to the next digit, is under half of the gap between two doubles.
 */
function printExact(at: usize, value: f64): usize {
  const size = abs(value);
  store<u8>(at, MINUS);
  at = printWhole(at + usize(value < 0), i32(size));
  const scaled = (size - trunc(size)) * f64(HIGH_UNIT);
  if (scaled == 0) return at;

  store<u8>(at++, POINT);
  let high = i64(scaled);
  let low = i64((scaled - f64(high)) * f64(LOW_UNIT));
  let margin = (reinterpret<f64>(reinterpret<u64>(size) + 1) - size) * f64(HIGH_UNIT / 2);
  for (;; at++) {
    low *= 10;
    high = 10 * high + (low >> LOW_BITS);
    const digit = i32(high >> HIGH_BITS);
    low &= LOW_UNIT - 1;
    high &= HIGH_UNIT - 1;
    margin *= 10;
    store<u8>(at, ZERO + digit);
    const tail = f64(low) / f64(LOW_UNIT);
    if (f64(high) + tail >= margin && f64(i64(HIGH_UNIT) - high) - tail >= margin) continue;
    // A tie goes to the even digit.
    const isAbove = 2 * high + i64((low | digit & 1) != 0) > i64(HIGH_UNIT);
    store<u8>(at, ZERO + digit + i32(isAbove));
    return at + 1;
  }
}

/** @inline */
function printWhole(at: usize, value: u32): usize {
  if (value < EIGHT_DIGITS) return printLeading(at, value);
  return printDigits(printLeading(at, value / EIGHT_DIGITS), eightDigits(value % EIGHT_DIGITS), 8);
}

/** Up to eight digits, without leading zeros. @inline */
function printLeading(at: usize, value: u32): usize {
  const digits = eightDigits(value);
  return printDigits(at, digits, 8 - (i32(ctz(digits | u64(1) << 56)) >> 3));
}

/** The last `count` of eight digits. All eight bytes are stored, and the next may overlap. @inline */
function printDigits(at: usize, digits: u64, count: i32): usize {
  store<u64>(at, (digits | ZEROS) >> 8 * (8 - count));
  return at + count;
}

/** A digit in each byte, the first in the lowest. Each step halves all the groups at once. @inline */
function eightDigits(value: u32): u64 {
  const high = u64(value) * 109951163 >> 40;
  const fours = high | (u64(value) - 10000 * high) << 32;
  const hundreds = fours * 10486 >> 20 & 0x7f0000007f;
  const pairs = hundreds | (fours - 100 * hundreds) << 16;
  const tens = pairs * 103 >> 10 & 0xf000f000f000f;
  return tens | (pairs - 10 * tens) << 8;
}
