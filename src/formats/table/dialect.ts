/** Finds what separates a table's fields, and what its comments look like. */
import { forEachLine, splitAtBlanks } from "../reader.ts";
import { namedEnds } from "./guess/names.ts";
import { looksNumeric } from "./numbers.ts";

export interface Dialect {
  /** Absent where any run of blanks separates fields. */
  readonly delimiter?: string;
  /** Whether # or % at the start of a word starts an id, such as a hashtag, and no comment. */
  readonly hasMarkedIds?: boolean;
}

/** In order of preference: a comma may be a decimal mark in a file that has one of the others. */
const DELIMITERS = ["\t", ";", ",", "|"];
/** These are also found within ids, so they count only in lines that nothing else splits. */
const RARE_DELIMITERS = ["::", ":", "->", "--"];
const SAMPLE_LINES = 200;
/** Quotes, Python's tuples and its dictionaries hide the delimiters in them. */
const ENCLOSED = /"[^"]{0,9999}"|\([^()\n\r]*\)|\{[^{}\n\r]*\}(?=.)|(\{.*\})/g;
const BEFORE_DICTIONARY = /([^\p{L}\p{N}]{1,4})\{\}\s*$/u;
const EDGE_WITH_DECIMAL_COMMA = /^\s*[^\s,]+\s+[^\s,]+\s+[+-]?\d+(?:,\d+)?\s*$/;
const MARKED = /^\s*[#%]/;

/** Excel's way to state the delimiter, on a line of its own. */
export const STATED_DELIMITER = /^"?sep=([^\w\s"]|\t)"?[ ,;]*(?=[\r\n])/i;

/** `head` is the start of the text. `from` is the format that the user named, if any. */
export function findDialect(head: string, from?: string): Dialect {
  const lines = dataLines(head);
  const delimiter = STATED_DELIMITER.exec(head)?.[1] ?? findDelimiter(lines, from);
  const isList = delimiter === undefined || delimiter === "\t";
  return { delimiter, hasMarkedIds: !isList || hasMarkedIds(lines, delimiter) };
}

/** The first lines that may hold data, with what is enclosed in them cut down to a stand-in. */
function dataLines(head: string): string[] {
  const lines: string[] = [];
  forEachLine(head.replace(ENCLOSED, (_, last) => last ? "{}" : "q"), (content) => {
    if (/\S/.test(content) && !/^\s*[#%](?:[\s#%]|$)/.test(content)) lines.push(content);
    return lines.length < SAMPLE_LINES;
  });
  return lines;
}

function findDelimiter(lines: readonly string[], from?: string): string | undefined {
  const unmarked = lines.filter((line) => !MARKED.test(line));
  const usual = commonDelimiter(lines, DELIMITERS);
  if (usual === "\t") return from === "csv" || needsTabs(unmarked) ? usual : undefined;
  const areSpaced = unmarked.every((line) => /\S\s+\S/.test(line));
  const hasDecimalCommas = usual === "," &&
    lines.slice(lines.length > 1 ? 1 : 0).every((line) => EDGE_WITH_DECIMAL_COMMA.test(line));
  if (usual && !hasDecimalCommas && !(from === "edges" && areSpaced)) return usual;
  const rare = unmarked.some((line) => /^\s*\S+\s+\S/.test(line))
    ? undefined
    : commonDelimiter(unmarked, RARE_DELIMITERS);
  return beforeDictionaries(unmarked) ?? rare ?? (from === "csv" ? "," : undefined);
}

/** The delimiter that splits the most lines alike, if it splits at least half of them. */
function commonDelimiter(lines: readonly string[], choices: readonly string[]): string | undefined {
  let best: string | undefined;
  let bestScore = 0;
  for (const delimiter of choices) {
    const counts = lines.map((line) => line.trim().split(delimiter).length - 1).filter(Boolean);
    // In an adjacency list, many lines have a vertex alone.
    const others = lines.filter((line) => !line.includes(delimiter) && /\S\s+\S/.test(line));
    const isCommon = counts.length >= lines.length / 2 ||
      (counts.length >= lines.length / 5 && counts.length > others.length * 4);
    if (counts.length === 0 || !isCommon) continue;
    const median = counts.toSorted((a, b) => a - b)[counts.length >> 1];
    const score = counts.length + counts.filter((count) => count === median).length / lines.length;
    if (score > bestScore) [best, bestScore] = [delimiter, score];
  }
  return best;
}

/** NetworkX takes any delimiter, and puts it before each line's dictionary too. */
function beforeDictionaries(lines: readonly string[]): string | undefined {
  const marks = BEFORE_DICTIONARY.exec(lines[0] ?? "")?.[1].trim() ?? "";
  const fits = (delimiter: string) => lines.every((line) => line.split(delimiter).length === 3);
  return Array.from(marks, (_, start) => marks.slice(start)).find(fits);
}

/** Whether only tabs separate fields, and each tab does, so that other blanks belong to ids. */
function needsTabs(lines: readonly string[]): boolean {
  if (lines.length === 0) return true;
  const isNumbers = (line: string) => splitAtBlanks(line).every(looksNumeric);
  const body = lines.slice(lines.length > 2 ? 1 : 0);
  const hasCorner = lines[0].startsWith("\t") && !lines[1]?.startsWith("\t");
  const hasHeader = lines.slice(0, 10).some((line) =>
    !line.includes("\t\t") && namedEnds(line.split("\t"))
  );
  const hasBlankEnds = body.some((line) => /^\S+\t+$/.test(line));
  if (body.every(isNumbers) && body.some((line) => /\d +\d/.test(line))) return false;
  if (hasCorner || hasHeader || hasBlankEnds) return true;
  const isSpaced = (line: string) => !line.includes("\t") && /\S\s+\S/.test(line);
  const isAligned = (line: string) => /^\t|^[^\t]*\t\t+\S/.test(line);
  const hasLoneIds = body.some((line) => !/\S\s+\S/.test(line));
  const hasSpacedIds = body.some((line) => line.includes("\t") && /\S \S/.test(line));
  if (body.some(isSpaced) && !hasLoneIds && !hasSpacedIds) return false;
  return !body.some(isAligned) && !body.every(isNumbers);
}

/** A mark that also starts second ends, or starts every line, does not start comments. */
function hasMarkedIds(lines: readonly string[], delimiter?: string): boolean {
  const rows = lines.map((line) => delimiter ? line.split(delimiter) : splitAtBlanks(line));
  const width = rows.at(-1)?.length ?? 0;
  const alike = rows.filter((row) => row.length === width && width > 1);
  return alike.some((row) => /^[#%][^\s#%]/.test(row[1])) ||
    (alike.length > 1 && alike.length === rows.length && rows.every(([id]) => MARKED.test(id)));
}
