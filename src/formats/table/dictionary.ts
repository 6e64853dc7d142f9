/** The dictionaries in which NetworkX writes an edge's attributes, as Python prints them. */
import { InputError } from "../../base/errors.ts";
import { isDecimal, quote } from "../../graph/values.ts";

const TOKEN = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|[[\](){},:]/g;
const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|(.))/gi;
const NUMPY_SCALAR = /^(?:np|numpy)\.\w+\((.*)\)$/;
const CONSTANTS = new Map([["True", true], ["False", false], ["None", undefined], [
  "nan",
  undefined,
]]);

export function isDictionary(cell: string): boolean {
  return /^\{(?:\}$|['"].*\}$)/s.test(cell);
}

/** Its own entries. A list or a dictionary within it stays text. */
export function parseDictionary(text: string): [string, unknown][] {
  if (text === "{}") return [];
  const entries: [string, unknown][] = [];
  let depth = 0;
  let start = 1;
  let key: string | undefined;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if ("[({".includes(token)) depth++;
    else if ("])}".includes(token)) depth--;
    const endsEntry = (token === "," && depth === 1) || depth === 0;
    if (!endsEntry && !(token === ":" && depth === 1 && key === undefined)) continue;
    const value = parseValue(text.slice(start, index).trim());
    if (endsEntry && key !== undefined) entries.push([key, value]);
    key = endsEntry ? undefined : String(value);
    start = index + 1;
  }
  if (depth === 0 && start === text.length && text[0] === "{") return entries;
  throw new InputError(`${quote(text)} is not a whole dictionary`);
}

function parseValue(literal: string): unknown {
  const text = NUMPY_SCALAR.exec(literal)?.[1] ?? literal;
  if (isDecimal(text)) return Number(text);
  if (!/^['"]/.test(text)) return CONSTANTS.has(text) ? CONSTANTS.get(text) : text;
  return text.slice(1, -1).replace(ESCAPE, (_, byte, unit, letter: string) => {
    if (letter === undefined) return String.fromCharCode(parseInt(byte ?? unit, 16));
    return "\n\r\t"["nrt".indexOf(letter)] ?? letter;
  });
}
