/** Tells a table with a delimiter from fields that blanks separate. */
import { forEachLine } from "../reader.ts";

/** In order of preference: a comma may be a decimal mark in a file that has one of the others. */
const DELIMITERS = ["\t", ";", ",", "|"];
const SAMPLE_LINES = 200;
/** Quotes, Python's dictionaries and tuples hide the delimiters in them. */
const ENCLOSED = /"[^"]{0,9999}"|\{[^{}\n\r]*\}|\([^()\n\r]*\)/g;
const EDGE_WITH_DECIMAL_COMMA = /^\s*[^\s,]+\s+[^\s,]+\s+[+-]?\d+(?:,\d+)?\s*$/;

/** Excel's way to state the delimiter, on a line of its own. */
export const STATED_DELIMITER = /^"?sep=([^\w\s"]|\t)"?[ ,;]*(?=[\r\n])/i;

/** The first lines that hold data, with what is enclosed in them replaced by a letter. */
export function dataLines(head: string): string[] {
  const lines: string[] = [];
  forEachLine(head.replace(ENCLOSED, "q"), (content) => {
    if (/\S/.test(content) && !/^\s*[#%](?:[\s#%]|$)/.test(content)) lines.push(content);
    return lines.length < SAMPLE_LINES;
  });
  return lines;
}

/** The delimiter that splits the most lines alike, if it splits at least half of them. */
export function findDelimiter(head: string): string | undefined {
  const stated = STATED_DELIMITER.exec(head)?.[1];
  if (stated) return stated;
  const lines = dataLines(head);
  let best: string | undefined;
  let bestScore = 0;
  for (const delimiter of DELIMITERS) {
    const counts = lines.map((line) => line.trim().split(delimiter).length - 1).filter(Boolean);
    if (counts.length === 0 || counts.length < lines.length / 2) continue;
    const median = counts.toSorted((a, b) => a - b)[counts.length >> 1];
    const score = counts.length + counts.filter((count) => count === median).length / lines.length;
    if (score > bestScore) [best, bestScore] = [delimiter, score];
  }
  const hasDecimalCommas = best === "," && lines.slice(lines.length > 1 ? 1 : 0)
    .every((line) => EDGE_WITH_DECIMAL_COMMA.test(line));
  return hasDecimalCommas ? undefined : best;
}
