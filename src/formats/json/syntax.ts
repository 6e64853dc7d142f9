/** `JSON.parse`, with the limits, the lines for faults and the leniency that real files need. */
import { checkNesting, MAX_NESTING } from "../limits.ts";
import { lineAt } from "../bytes/text.ts";
import { TextCursor } from "../bytes/text_cursor.ts";

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const BLANKS = /[ \t\r\n]*/y;
// deno-lint-ignore no-control-regex
const STRING_PART = /[^"\\\x00-\x1f]+|\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
/** Python writes NaN and Infinity bare, and an id of over 15 digits may not fit a double. */
const NOT_A_DOUBLE = /(?<![\w.+-])(?:NaN|-?Infinity|-?\d{16,})(?![\w.])/g;

export function parseJson(original: string): unknown {
  let depth = 0;
  forEachBracket(original, (offset, opens) => {
    depth += opens ? 1 : -1;
    if (depth > MAX_NESTING) checkNesting(depth, lineAt(original, offset));
  });
  const text = quoteNonDoubles(original);
  try {
    return JSON.parse(text);
  } catch {
    // Engines word their faults differently, and seldom give the place.
    const cursor = new TextCursor(text);
    checkValue(cursor);
    cursor.expected("the end of the file");
  }
}

/** The line on which `wanted`, an object or array within `document`, starts. */
export function lineOfPart(text: string, document: unknown, wanted: unknown): number | undefined {
  let before = 0;
  function find(value: unknown): boolean {
    if (typeof value !== "object" || value === null) return false;
    if (value === wanted) return true;
    before++;
    return Object.values(value).some(find);
  }
  if (!find(document)) return undefined;
  let line: number | undefined;
  forEachBracket(text, (offset, opens) => {
    if (opens && before-- === 0) line = lineAt(text, offset);
  });
  return line;
}

function forEachBracket(text: string, visit: (offset: number, opens: boolean) => void): void {
  for (let at = 0; at < text.length; at++) {
    // Setting this bit turns [ and ] into { and }.
    const code = text.charCodeAt(at);
    const brace = code | 0x20;
    if (code === QUOTE) at = endOfString(text, at);
    else if (brace === 0x7b || brace === 0x7d) visit(at, brace === 0x7b);
  }
}

function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text.charCodeAt(at) !== QUOTE) {
    at += text.charCodeAt(at) === BACKSLASH ? 2 : 1;
  }
  return at;
}

function quoteNonDoubles(text: string): string {
  let scanned = 0;
  return text.replace(NOT_A_DOUBLE, (word, offset: number) => {
    for (; scanned < offset; scanned++) {
      if (text.charCodeAt(scanned) === QUOTE) scanned = endOfString(text, scanned);
    }
    const isInString = scanned > offset;
    const printsBack = /\d/.test(word) && String(Number(word)) === word;
    return isInString || printsBack ? word : `"${word}"`;
  });
}

function checkValue(cursor: TextCursor): void {
  cursor.skip(BLANKS);
  if (cursor.next === "{") checkItems(cursor, "}");
  else if (cursor.next === "[") checkItems(cursor, "]");
  else if (cursor.next === '"') checkString(cursor);
  else if (!cursor.skip(SCALAR)) cursor.expected("a JSON value");
  cursor.skip(BLANKS);
}

function checkItems(cursor: TextCursor, closer: "}" | "]"): void {
  cursor.at++;
  cursor.skip(BLANKS);
  for (let isFirst = true; cursor.next !== closer; isFirst = false) {
    if (!isFirst && !cursor.skip(/,[ \t\r\n]*/y)) cursor.expected(`"," or "${closer}"`);
    if (closer === "}") {
      checkString(cursor);
      if (!cursor.skip(/[ \t\r\n]*:/y)) cursor.expected('":"');
    }
    checkValue(cursor);
  }
  cursor.at++;
}

function checkString(cursor: TextCursor): void {
  if (!cursor.skip(/"/y)) cursor.expected("a name in double quotes");
  while (cursor.skip(STRING_PART));
  if (!cursor.skip(/"/y)) cursor.fail("a string is not closed, or has a bad escape");
}
