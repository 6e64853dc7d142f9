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
const ENCLOSED = /"[^"]{0,9999}"|\([^()\n\r]*\)|\{[^{}\n\r]*\}(?=.)|(\{['"}].*)/g;
const BEFORE_DICTIONARY = /([^\p{L}\p{N}]{1,4})\{\}\s*$/u;
const EDGE_WITH_DECIMAL_COMMA = /^\s*[^\s,]+\s+[^\s,]+\s+[+-]?\d+(?:,\d+)?\s*$/;
const SPACED = /\S\s+\S/;
const MARKED = /^\s*[#%]/;

/** Excel's way to state the delimiter, on a line of its own. */
export const STATED_DELIMITER = /^"?sep=([^\w\s"]|\t)"?[ ,;]*(?=[\r\n])/i;
/** NetworkX puts the time at the top of an adjacency list. */
export const ADJACENCY_STAMP = /^# GMT \w{3} \w{3} /m;

/** `head` is the start of the text. `from` is the format that the user named, if any. */
export function findDialect(head: string, from?: string): Dialect {
  const lines = dataLines(head);
  const delimiter = STATED_DELIMITER.exec(head)?.[1] ??
    findDelimiter(lines, from ?? (ADJACENCY_STAMP.test(head) ? "adjacency" : undefined));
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
  const isRagged = from === "adjacency";
  const usual = commonDelimiter(lines, DELIMITERS, isRagged);
  if (usual === "\t") return from === "csv" || isRagged || needsTabs(unmarked) ? usual : undefined;
  const areSpaced = unmarked.every((line) => SPACED.test(line));
  const hasDecimalCommas = usual === "," &&
    lines.slice(lines.length > 1 ? 1 : 0).every((line) => EDGE_WITH_DECIMAL_COMMA.test(line));
  if (usual && !hasDecimalCommas && !(from === "edges" && areSpaced)) return usual;
  const rare = RARE_DELIMITERS.filter((delimiter) => splitsNames(unmarked, delimiter));
  return beforeDictionaries(unmarked) ?? commonDelimiter(unmarked, rare, isRagged) ??
    (from === "csv" ? "," : undefined);
}

/**
 * The delimiter that splits the most lines alike. It must split half of them, or all that blanks
 * would, unless the lines are those of an adjacency list, where many have a vertex alone.
 */
function commonDelimiter(
  lines: readonly string[],
  choices: readonly string[],
  isRagged: boolean,
): string | undefined {
  let best: string | undefined;
  let bestScore = 0;
  for (const delimiter of choices) {
    const counts = lines.map((line) => line.trim().split(delimiter).length - 1).filter(Boolean);
    const isCommon = isRagged || counts.length >= lines.length / 2 ||
      lines.every((line) => line.includes(delimiter) || !SPACED.test(line));
    if (counts.length === 0 || !isCommon) continue;
    const median = counts.toSorted((a, b) => a - b)[counts.length >> 1];
    const score = counts.length + counts.filter((count) => count === median).length / lines.length;
    if (score > bestScore) [best, bestScore] = [delimiter, score];
  }
  return best;
}

/** Whether lines have no blanks, or have them within names, as in "Ann Lee:Bo Kim". */
function splitsNames(lines: readonly string[], delimiter: string): boolean {
  const spaced = lines.filter((line) => line.includes(delimiter) && SPACED.test(line));
  const fits = spaced.filter((line) => {
    const [first, second] = line.trim().split(delimiter);
    return [first, second].every((name) => /^\S+(?: \p{L}\S*)+$/u.test(name));
  });
  return spaced.length === 0
    ? !lines.some((line) => SPACED.test(line))
    : fits.length > spaced.length / 2;
}

/** NetworkX takes any delimiter, and puts it before each edge's dictionary too. */
function beforeDictionaries(lines: readonly string[]): string | undefined {
  const marks =
    BEFORE_DICTIONARY.exec(lines.find((line) => line.includes("{}")) ?? "")?.[1].trim() ?? "";
  const fits = (delimiter: string) =>
    [2, 3].some((fields) => lines.every((line) => line.split(delimiter).length === fields));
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
  const hasSpacedNames = /\S \S/.test(lines[0]) &&
    lines.every((line) => /^[^\t]+(?:\t[^\t]+)+$/.test(line));
  if (hasCorner || hasHeader || hasBlankEnds || hasSpacedNames) return true;
  const isSpaced = (line: string) => !line.includes("\t") && SPACED.test(line);
  const isAligned = (line: string) => /^\t|^[^\t]*\t\t+\S/.test(line);
  const hasLoneIds = body.some((line) => !SPACED.test(line));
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
