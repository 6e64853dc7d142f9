/** The evidence for the formats that look like edge lists, where an edge list scores `USUAL`. */
import type { ByteSource } from "../../bytes/source.ts";
import { decodeLoosely } from "../../bytes/text.ts";
import { ADJACENCY_STAMP } from "../dialect.ts";
import { isDictionary } from "../dictionary.ts";
import { isMissingCell, looksNumeric } from "../numbers.ts";
import { cellsOf, isCounter, isKey, type Row, type Sample } from "../sample.ts";
import { CERTAIN, LIKELY, USUAL, weigh } from "./choose.ts";
import { isDateOrTime } from "./ends.ts";

/** The kinds of interaction that Cytoscape's manual lists. */
const INTERACTION = /^(?:p[pdrm]|rc|cr|gl|mp|interacts.*)$/;
const HASH = 0x23;
/** How far the end of the vertices is looked for. */
const MAX_TGF_BYTES = 1 << 24;
const TGF_SEPARATOR = /^#[ \t]*$/m;

/** Each row has a vertex and then its neighbours. */
export function adjacencyScore({ rows, comments, dialect }: Sample): number {
  const isStamped = comments.slice(0, 3).some(({ text }) => ADJACENCY_STAMP.test(text));
  if (isStamped || isMultiline(rows)) return CERTAIN;
  const extras = rows.flatMap(({ fields }) => fields.slice(2)).filter((cell) =>
    !isMissingCell(cell)
  );
  const [firsts, seconds] = [cellsOf(rows, 0), cellsOf(rows, 1)];
  const hasRepeats = rows.some(({ fields }) => new Set(fields.slice(1)).size < fields.length - 1);
  const fits = rows.length > 1 && isKey(rows, 0) && extras.length > 0 && !hasRepeats &&
    !extras.some(isDictionary) &&
    [...firsts, ...seconds].every(looksNumeric) === extras.every(looksNumeric);
  if (!fits) return 0;

  const widths = new Set(rows.map(({ fields }) => fields.length));
  // Between blanks, further columns are common. A note then says if they name vertices.
  if (widths.size === 1 && (dialect.delimiter ?? "\t") === "\t") return 0;
  const known = shareAmong(extras, [...firsts, ...seconds]);
  if (extras.some(looksNumeric)) {
    // A third and a fourth number are more often a weight and a time.
    const isLong = Math.max(...widths) > 4 && (widths.size > 1 || known === 1);
    return weigh(USUAL, extras.every((cell) => /^\d+$/.test(cell)) && (widths.has(1) || isLong));
  }
  const isRagged = widths.size > 2 ||
    (dialect.delimiter && rows.some(({ width }) => width !== rows[0].width));
  const areAllVertices = shareAmong(firsts, [...seconds, ...extras]) > 0 &&
    shareAmong(seconds, [...firsts, ...extras]) > 0;
  return weigh(USUAL, isRagged || (known >= 0.5 && (areAllVertices || widths.size > 1)));
}

function shareAmong(cells: readonly string[], others: readonly string[]): number {
  const known = new Set(others);
  return cells.filter((cell) => known.has(cell)).length / cells.length;
}

/** NetworkX's other form: a vertex and its degree, then a row for each neighbour. */
export function isMultiline(rows: readonly Pick<Row, "fields">[]): boolean {
  let awaited = 0;
  return rows.length > 0 && rows.every(({ fields }) => {
    if (awaited-- > 0) {
      return fields.length === 1 || (fields.length === 2 && isDictionary(fields[1]));
    }
    awaited = Number(fields[1]);
    return fields.length === 2 && /^\d+$/.test(fields[1]);
  }) && rows.some(({ fields }) => isDictionary(fields[1] ?? ""));
}

/** Each row has a source, a kind of interaction and targets, or a vertex alone. */
export function sifScore({ rows, dialect }: Sample): number {
  const linked = rows.filter(({ fields }) => fields.length > 1);
  const kinds = new Set(cellsOf(linked, 1));
  const sources = new Set(cellsOf(rows, 0));
  const targets = linked.flatMap(({ fields }) => fields.slice(2));
  const isKind = (cell: string) => /\p{L}/u.test(cell) && !looksNumeric(cell) && !sources.has(cell);
  const fits = (dialect.delimiter ?? "\t") === "\t" && linked.length > 0 &&
    linked.every(({ fields }) => fields.length > 2) && [...kinds].every(isKind) &&
    !targets.some((target) =>
      kinds.has(target) || isDictionary(target) || /^-?\d*\.\d+$/.test(target)
    );
  if (!fits) return 0;
  const areNumbers = targets.every(looksNumeric);
  const hasValues = targets.some((target) => looksNumeric(target) || isDateOrTime(target));
  if (hasValues && ![...sources].some(looksNumeric)) return 0;
  if ([...kinds].every((kind) => INTERACTION.test(kind))) return LIKELY;
  const isLinked = !areNumbers && targets.some((target) => sources.has(target));
  if (!isLinked) {
    return weigh(USUAL, kinds.size === 1 && linked.length > 1 && new Set(targets).size > 1);
  }
  const isRagged = rows.some(({ fields }) => fields.length !== 3);
  return weigh(
    isRagged || kinds.size <= linked.length / 2 ? LIKELY : USUAL,
    kinds.size < linked.length,
  );
}

/** "# vertex" above the rows of its neighbours, each perhaps with a weight. */
export function lglScore({ rows, comments }: Sample): number {
  const headings = comments.map(({ text }) => /^# (\S+)\s*$/.exec(text)?.[1]);
  const fits = comments.length > 0 && rows.length > 0 && comments[0].line < rows[0].line &&
    !headings.includes(undefined) &&
    rows.every(({ fields }) =>
      fields.length === 1 || (fields.length === 2 && looksNumeric(fields[1]))
    );
  if (!fits) return 0;
  const neighbours = new Set(cellsOf(rows, 0));
  const isInterleaved = comments.at(-1)!.line > rows[0].line;
  const isSure = rows.filter(({ fields }) => fields.length === 1).length > rows.length / 2 ||
    (isInterleaved && headings.some((id) => neighbours.has(id!) || looksNumeric(id!)));
  const hasWeights = cellsOf(rows, 1).some((cell) => !/^\d+$/.test(cell));
  const hasNames = ![...neighbours].some(looksNumeric);
  return isSure ? LIKELY + 2 : weigh(USUAL, hasWeights || (isInterleaved && hasNames));
}

/** Vertices with their labels, a line with just "#", and then edges between those vertices. */
export async function tgfScore(
  { rows, comments, isWhole }: Sample,
  source: ByteSource,
): Promise<number> {
  const mayFollow = !isWhole && comments.length === 0 &&
    isCounter(rows.map(({ fields }) => fields[0].split(" ", 1)[0]));
  const isSeen = comments[0]?.text.trim() === "#" && comments[0].line > rows[0]?.line;
  if (!mayFollow && !isSeen) return 0;
  const head = await source.peek(MAX_TGF_BYTES);
  if (!head.includes(HASH)) return 0;
  const [vertices, edges] = decodeLoosely(head).split(TGF_SEPARATOR, 2).map((part) =>
    part.split(/[\r\n]+/).map((line) => line.trim().split(/\s+/, 2)).filter(([id]) => id)
  );
  const ids = new Set(vertices.map(([id]) => id));
  const joinsKnown = (ends: string[]) => ends.length === 2 && ends.every((end) => ids.has(end));
  const known = edges?.filter(joinsKnown).length ?? 0;
  if (!edges || ids.size < vertices.length || known < edges.length / 2) return 0;
  const mayBeEdges = vertices.every((ends) => joinsKnown(ends) && ends[0] !== ends[1]);
  return mayBeEdges ? USUAL : CERTAIN;
}
