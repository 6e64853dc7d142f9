/** Decimal numbers straight from bytes, rounded exactly as `Number` rounds them. */

const ZERO = 0x30;
const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
/** 10²² is the last power of ten that a double holds exactly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** Below this, a mantissa can take another digit and stay exact. */
const ROOM_FOR_A_DIGIT = 9e14;
const MAX_EXACT_DIGITS = 15;
const MAX_EXTRA_DIGITS = 6;
const LONGEST_NUMBER = 1000;

/** The number spelled by bytes[from…to), with E or Fortran's D as its exponent mark; else NaN. */
export function parseDecimal(bytes: Uint8Array, from: number, to: number): number {
  const sign = bytes[from] === MINUS ? -1 : 1;
  const start = sign < 0 || bytes[from] === PLUS ? from + 1 : from;
  let at = start;
  let point = -1;
  let mantissa = 0;
  let extra = 0;
  let extraDigits = 0;
  for (; at < to; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) {
      if (bytes[at] !== POINT || point >= 0) break;
      point = at;
    } else if (mantissa < ROOM_FOR_A_DIGIT) {
      mantissa = mantissa * 10 + digit;
    } else {
      extra = extra * 10 + digit;
      extraDigits++;
    }
  }
  if (at - start === (point < 0 ? 0 : 1)) return NaN;
  const exponent = at < to ? parseExponent(bytes, at, to) : 0;
  const power = exponent - (point < 0 ? 0 : at - point - 1);
  if (Number.isNaN(power)) return NaN;

  let size = NaN;
  if (extraDigits === 0 && Math.abs(power) < POWERS_OF_TEN.length) {
    size = power < 0 ? mantissa / POWERS_OF_TEN[-power] : mantissa * POWERS_OF_TEN[power];
  } else if (extraDigits <= MAX_EXTRA_DIGITS && power <= 0 && -power < POWERS_OF_TEN.length) {
    size = divideLong(mantissa, POWERS_OF_TEN[extraDigits], extra, POWERS_OF_TEN[-power]);
  }
  return sign * (Number.isNaN(size) ? parseByEngine(bytes.subarray(start, at), exponent) : size);
}

function parseExponent(bytes: Uint8Array, from: number, to: number): number {
  const mark = bytes[from] | 0x20;
  if (mark !== 0x65 && mark !== 0x64) return NaN; // e, d
  const sign = bytes[from + 1] === MINUS ? -1 : 1;
  const start = sign < 0 || bytes[from + 1] === PLUS ? from + 2 : from + 1;
  let exponent = start < to ? 0 : NaN;
  for (let at = start; at < to; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    exponent = Math.min(exponent * 10 + digit, 1e6);
  }
  return sign * exponent;
}

/** (high · shift + low) / divisor in twice the precision, or NaN if that leaves the last bit open. */
function divideLong(high: number, shift: number, low: number, divisor: number): number {
  const rough = high * shift;
  const quotient = rough / divisor;
  const remainder = (rough - quotient * divisor) - productError(quotient, divisor);
  const missing = productError(high, shift) + low;
  const correction = (remainder + missing) / divisor;
  const doubt = (Math.abs(remainder) + Math.abs(missing)) / divisor * 1e-12;
  const result = quotient + (correction + doubt);
  return result === quotient + (correction - doubt) ? result : NaN;
}

/** What rounding takes from a · b, exactly (Dekker's product). */
function productError(a: number, b: number): number {
  const aHigh = upperHalf(a);
  const aLow = a - aHigh;
  const bHigh = upperHalf(b);
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function upperHalf(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
}

function parseByEngine(digits: Uint8Array, exponent: number): number {
  if (digits.length > LONGEST_NUMBER) return NaN;
  return Number(`${Reflect.apply(String.fromCharCode, null, digits)}e${exponent}`);
}

/** The whole number spelled by bytes[from…to) as it would be printed, or else -1. */
export function parseCanonicalInteger(bytes: Uint8Array, from: number, to: number): number {
  const length = to - from;
  if (length < 1 || length > MAX_EXACT_DIGITS || (length > 1 && bytes[from] === ZERO)) return -1;
  let value = 0;
  for (let at = from; at < to; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}
