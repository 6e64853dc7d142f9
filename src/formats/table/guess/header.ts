/** Where a table's data starts: after a title, a header, both or neither. */
import { isMissingCell, looksNumeric } from "../numbers.ts";
import { cellsOf, isCounter, isKey, numericShare, type Row, type Sample } from "../sample.ts";
import { CERTAIN, LIKELY, USUAL, weigh } from "./choose.ts";
import { isDateOrTime, MAX_COLUMNS } from "./ends.ts";
import {
  areDefaultNames,
  arePaired,
  areQualifiedEnds,
  isRowNumberName,
  isUsualName,
  namedEnds,
  simplify,
  SURE_END_NAMES,
  wordsOf,
} from "./names.ts";

const MAX_TITLE_ROWS = 10;
/** With this many rows, what all of them have in common is no accident. */
const MANY_ROWS = 8;
/** Traits that the ids of a column may all share. */
const TRAITS = [/\d/, /^\p{Lu}/u, /\p{Ll}/u, / /, /[@.]/, /^.$/u];

const isText = (cell = "") => !isMissingCell(cell) && !looksNumeric(cell);

/** The number of rows above the table itself. */
export function countTitleRows(rows: readonly Row[]): number {
  const named = rows.slice(0, MAX_TITLE_ROWS + 1).findIndex((row, index) => {
    const rank = namedEnds(row.fields)?.rank ?? Infinity;
    return rank < (index === 0 ? Infinity : SURE_END_NAMES) && !recurs(row, rows);
  });
  if (named >= 0) return named;
  for (let count = Math.min(MAX_TITLE_ROWS, rows.length - 1); count > 0; count--) {
    const rest = rows.slice(count);
    if (rows.slice(0, count).every((row) => isTitle(row, rest))) return count;
  }
  return 0;
}

function isTitle(row: Row, rest: readonly Row[]): boolean {
  const { fields } = row;
  const { width } = rest[0];
  if (!isText(fields[0]) || recurs(row, rest) || rest[0].fields.length < 2) return false;
  if (fields.length === 1) return row.width !== 2 || rest.length > 1 && namesColumns(rest);
  if (!isText(fields[1]) || lacksCorner(row, rest)) return false;
  const isOverNumbers = (rows: readonly Row[]) =>
    rows.length > 0 && [0, 1].every((column) => numericShare(rows, column) === 1);
  if (rest[0].fields.every(isText) && isOverNumbers(rest.slice(1))) return rest.length > 2;
  const isOverWeights = isText(fields[2]) && numericShare(rest, 2) === 1;
  return row.width !== width && rest.every((other) => other.fields.length <= width) &&
    (isOverNumbers(rest) || isOverWeights || rest[0].fields[0] === "");
}

function namesColumns([first, ...body]: readonly Row[]): boolean {
  return first.fields.every(isText) && numericShare(body, 1) === 1;
}

/** Whether a row's ends are ends of other edges too. Joined files repeat their header, though. */
function recurs({ fields }: Row, rows: readonly Row[]): boolean {
  const { source = 0, target = 1 } = namedEnds(fields) ?? {};
  const ends = [fields[source], fields[target]].filter(Boolean);
  return rows.some(({ fields: others }) =>
    others.some((cell, column) => cell !== fields[column]) &&
    (ends.includes(others[source]) || ends.includes(others[target]))
  );
}

/** Whether a header's first cell is that of a data frame's index. */
export function hasRowNames({ fields: [corner, ...names] }: Row): boolean {
  return names.length > 1 && (/^(?:|Unnamed: 0)$/.test(corner) ||
    (isRowNumberName(corner) && areDefaultNames(names, false)));
}

/** R writes a name before each row, and none for that column in the header. */
export function lacksCorner(header: Row, body: readonly Row[]): boolean {
  const { fields, isQuoted } = header;
  const isShort = body.length > 0 && body.every((row) => row.width === header.width + 1);
  if (!isShort || fields.length < 2 || !isKey(body, 0)) return false;
  const rowNames = cellsOf(body, 0);
  const labels = new Set(fields);
  if (body.length > 1 && rowNames.every((name) => labels.has(name))) return true;
  const isNamed = isQuoted || namedEnds(fields) || fields.every(isUsualName) ||
    arePaired(fields[0], fields[1]) && isText(fields[0]) ||
    areDefaultNames(fields, isQuoted) && body.length > 2 && isCounter(rowNames);
  return Boolean(isNamed) && (isQuoted || rowNames.every((name) => /^\d+$/.test(name)));
}

/** The evidence that `first` names the columns, where reading it as an edge scores `USUAL`. */
export function headerScore(first: Row, below: readonly Row[], sample: Sample): number {
  const { fields, isQuoted } = first;
  const hasCorner = hasRowNames(first) && isKey(below, 0);
  if (hasCorner || lacksCorner(first, below)) return CERTAIN;
  if (areDefaultNames(fields, isQuoted) && fields[0] === "0") {
    return numberedHeaderScore(first, below, sample);
  }
  const body = below.filter((row) => row.fields.some((cell, at) => cell !== fields[at]));
  const isNamed = namedEnds(fields) !== undefined;
  if (isNamed || body.length === 0) {
    const evidence = weigh(LIKELY + 2, isNamed) + typeEvidence(fields, body);
    return evidence - weigh(LIKELY, recurs(first, body));
  }
  if (!isText(fields[0]) || !isText(fields[1]) || recurs(first, body)) return 0;
  return 1 + nameEvidence(first, body) + typeEvidence(fields, body) + traitEvidence(fields, body);
}

function nameEvidence({ fields, isQuoted }: Row, body: readonly Row[]): number {
  // Among user1, user2 and user3, "user" is a part of the ids.
  const idWords = new Set([...cellsOf(body, 0), ...cellsOf(body, 1)].flatMap(wordsOf));
  const isNew = (name: string) =>
    wordsOf(name).some((word) => !/^\d/.test(word) && !idWords.has(word));
  const names = fields.slice(0, MAX_COLUMNS);
  const startsPair = (name: string) =>
    names.some((other) =>
      areQualifiedEnds(name, other) || (arePaired(name, other) && simplify(name).length > 2)
    );
  const hasPair = names.filter(isNew).some(startsPair) ||
    (areDefaultNames(fields, isQuoted) && isNew(fields[0]));
  const usual = names.filter((name, column) =>
    isUsualName(name) && isNew(name) && !cellsOf(body, column).some(isUsualName)
  );
  return hasPair || usual.length > 1 ? 6 : 2 * usual.length;
}

/** A word above numbers or dates. One id of text among numbers says less than a weight does. */
function typeEvidence(fields: readonly string[], body: readonly Row[]): number {
  const isValue = (cell: string) => looksNumeric(cell) || isDateOrTime(cell);
  const columns = [...fields.keys()].filter((column) => {
    const cells = cellsOf(body, column).filter((cell) => !isMissingCell(cell));
    return isText(fields[column]) && !isValue(fields[column]) && cells.length > 0 &&
      cells.every(isValue);
  });
  if (columns.length === 0) return 0;
  if (columns.at(-1)! > 1 || body.length >= MANY_ROWS) return 6;
  return body.length < 2 ? 0 : 3 * columns.length;
}

/** Cells that differ from all below them: as "pal" does from "P17", or from a few categories. */
function traitEvidence(fields: readonly string[], body: readonly Row[]): number {
  const columns = [...fields.keys()].slice(0, MAX_COLUMNS).map((column) => cellsOf(body, column));
  const standsOut = (column: number) =>
    TRAITS.some((trait) =>
      columns[column].every((cell) => trait.test(cell) !== trait.test(fields[column]))
    );
  const isNewCategory = (cells: string[], column: number) =>
    column > 1 && cells.length > 1 && isText(fields[column]) && !cells.includes(fields[column]) &&
    new Set(cells).size <= cells.length / 2;
  return weigh(body.length >= MANY_ROWS ? 5 : 3, body.length >= 3 && standsOut(0) && standsOut(1)) +
    weigh(2, fields.length > 2 && columns.some(isNewCategory));
}

/** The row 0,1 is pandas's header for columns without names, and the first edge of many a list. */
function numberedHeaderScore({ fields }: Row, body: readonly Row[], sample: Sample): number {
  const ends = [...cellsOf(body, 0), ...cellsOf(body, 1)];
  if (ends.length > 0 && [0, 1].some((column) => cellsOf(body, column).every(isText))) {
    return weigh(LIKELY, !ends.includes("0") && !ends.includes("1"));
  }
  if (sample.comments.length > 0 || body.length < 3) return 0;
  const hasOtherWeights = fields.length > 2 && body.length >= MANY_ROWS &&
    cellsOf(body, 2).every((cell) => !/^\d+$/.test(cell));
  if (hasOtherWeights || !["0", "1", "2"].some((id) => ends.includes(id))) {
    return weigh(LIKELY, sample.isExport || body.length >= MANY_ROWS);
  }
  if (!sample.isExport) return 0;
  if (fields.length > 3) return weigh(LIKELY, !isCounter(["0", ...cellsOf(body, 0)]));
  const repeats = body.filter((row) => row.fields[0] === "0" && row.fields[1] === "1").length;
  const edges = new Set(body.map((row) => row.fields.slice(0, 2).join()));
  const isOnlyRepeat = repeats === 1 && edges.size === body.length;
  return isOnlyRepeat || (body.length >= MANY_ROWS && !isInOrder(body)) ? USUAL : 1;
}

/** Whether edges are sorted by an end, or vertices numbered as they appear, so 0,1 fits first. */
function isInOrder(body: readonly Row[]): boolean {
  const edges = [[0, 1], ...body.map(({ fields }) => [Number(fields[0]), Number(fields[1])])];
  const rises = (key: (edge: number[]) => number) =>
    edges.every((edge, at) => at === 0 || key(edge) >= key(edges[at - 1]));
  let largest = 1;
  const isNumberedInTurn = edges.flat().every((id) => id <= largest || id === ++largest);
  return isNumberedInTurn || rises(([source]) => source) || rises(([, target]) => target) ||
    rises((edge) => Math.max(...edge)) || rises((edge) => Math.min(...edge));
}
