/** Reading and quoting the loosely typed values that files and callers supply. */

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i;
const CANONICAL_INTEGER = /^(?:0|-?[1-9]\d{0,14})$/;
const LONGEST_QUOTE = 40;

/** Whether text is a decimal number, with an E or Fortran's D before any exponent. */
export function isDecimal(text: string): boolean {
  return DECIMAL.test(text);
}

/** Whether text is an integer that prints back the same, as 7 does and 007 does not. */
export function isCanonicalInteger(text: string): boolean {
  return CANONICAL_INTEGER.test(text);
}

/** A number, or text that spells one, as a number. Anything else is NaN. */
export function toNumber(value: unknown): number {
  if (typeof value === "number") return value;
  if (typeof value !== "string") return NaN;
  const text = value.trim();
  return isDecimal(text) ? Number(text.replace(/d/i, "e")) : NaN;
}

/** True or false in any of the usual spellings. Anything else is undefined. */
export function toBoolean(value: unknown): boolean | undefined {
  if (typeof value === "boolean") return value;
  if (typeof value === "number") return value !== 0;
  if (typeof value !== "string") return undefined;
  if (/^\s*(?:true|yes|1)\s*$/i.test(value)) return true;
  return /^\s*(?:false|no|0)\s*$/i.test(value) ? false : undefined;
}

/** Whether a value stands for "none": undefined, null or empty text. */
export function isMissing(value: unknown): boolean {
  return value === undefined || value === null || value === "";
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A value for a message: short, on one line, and without control characters. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return "an array";
  if (isRecord(value)) return "an object";
  if (typeof value !== "string") return typeof value === "function" ? "a function" : String(value);
  const short = value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value;
  return JSON.stringify(short).replace(/[\x7f-\x9f\u2028\u2029]/g, "\ufffd");
}
