// Rows of numbers between fixed pieces of text, byte for byte as ByteWriter.fixed writes them.
// It is a small module of its own, which formats/ loads.

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const ZEROS: u64 = u64(0x30303030) << 32 | 0x30303030;
const EIGHT_DIGITS: u32 = 100000000;
/** A column is five words: its text and that text's length, its values, their stride, decimals. */
const COLUMN_BYTES = 20;
/** The address of the powers of ten, below those that the caller uses. */
const UNITS = 8;

/**
 * Writes each column's text and then its value, row by row, from `at`. `ending` is a last byte for
 * each row, or 0. Returns where the text ends, or 0 if a number is too large.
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
      at = printFixed(at + length, value, decimals, load<f64>(UNITS + 8 * decimals));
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
  if (whole < EIGHT_DIGITS) at = printWhole(at, whole);
  else at = printDigits(printWhole(at, whole / EIGHT_DIGITS), eightDigits(whole % EIGHT_DIGITS), 8);
  if (fraction == 0) return at;

  store<u8>(at++, POINT);
  if (decimals > 8) at = printDigits(at, eightDigits(u32(fraction / EIGHT_DIGITS)), decimals - 8);
  at = printDigits(at, eightDigits(u32(fraction % EIGHT_DIGITS)), min(decimals, 8));
  while (load<u8>(at - 1) == ZERO) at--;
  return at;
}

/** Without leading zeros. @inline */
function printWhole(at: usize, value: u32): usize {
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
