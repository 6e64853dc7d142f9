/** Which two columns of a table hold the ends of its edges. */
import { isMissingCell, looksNumeric } from "../numbers.ts";
import { cellsOf, isCounter, isKey, numericShare, type Row, shareValues } from "../sample.ts";
import { CERTAIN, weigh } from "./choose.ts";
import {
  arePaired,
  areQualifiedEnds,
  isPropertyName,
  isRowNumberName,
  isThingName,
  namedEnds,
  simplify,
  SURE_END_NAMES,
} from "./names.ts";

/** Pairs are tried among this many columns. Named ends are found wherever they are. */
export const MAX_COLUMNS = 30;
const DATE_OR_TIME = /^(?:\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4}|\d\d?:\d\d(?::\d\d)?$)/;
const YEAR_OR_TIMESTAMP = /^(?:1[5-9]\d\d|20\d\d|1\d{9}|1\d{12})$/;
const FRACTION = /^[+-]?\d*[.,]\d*[1-9]/;

export interface EndPair {
  readonly source: number;
  readonly target: number;
  readonly score: number;
}

/** A table's rows and what is known of its columns. */
export interface Columns {
  readonly body: readonly Row[];
  /** Absent where the table has no names of its own. */
  readonly names?: readonly string[];
  /** 1 if the first column is the row names of pandas or R, else 0. */
  readonly first: number;
  readonly width: number;
}

/** The pairs of columns that may be the ends, each with the evidence for it. */
export function scoreEnds(columns: Columns, isExport: boolean): EndPair[] {
  return columns.names ? scoreNamed(columns, columns.names) : scoreUnnamed(columns, isExport);
}

function scoreNamed({ body, first, width }: Columns, names: readonly string[]): EndPair[] {
  const all = Array.from({ length: width - first }, (_, at) => first + at)
    .filter((column) => simplify(names[column]) !== "weight").slice(0, MAX_COLUMNS);
  const areLinked = all.length > 1 && shareValues(body, all[0], all[1]) &&
    !isPropertyName(names[all[1]]) && !holdsRowNumbers(names[all[0]], body, all[0]);
  // Ids such as 1.10 look like measures, but measures seldom come first.
  const areDotted = all.length > 1 &&
    all.slice(0, 2).every((column) =>
      holdsFractions(body, column) && !isPropertyName(names[column])
    );
  const mayBeIds = all.filter((column, at) =>
    (at < 2 && (areLinked || areDotted)) ||
    !(isPropertyName(names[column]) || holdsMeasures(body, column) ||
      (at === 0 && holdsRowNumbers(names[column], body, column)))
  );
  const timeless = mayBeIds.filter((column) => !holdsYears(names[column], body, column));
  const idLike = timeless.length > 1 ? timeless : mayBeIds;
  const leading = [...new Set([...idLike, ...all])].slice(0, 2).sort((a, b) => a - b);
  const pairs = new Map<string, EndPair>();
  const add = (source: number, target: number, points: number) => {
    const key = `${Math.min(source, target)} ${Math.max(source, target)}`;
    const earlier = pairs.get(key) ?? { source, target, score: 0 };
    pairs.set(key, { ...earlier, score: earlier.score + points });
  };

  const named = namedEnds(names);
  if (named) {
    const { source, target, rank } = named;
    const others = idLike.filter((column) => column !== source && column !== target);
    add(source, target, namedScore(rank, others.length > 1 ? body : [], source, target));
  }
  for (const source of idLike) {
    for (const target of idLike) {
      const isNamed = source === named?.source && target === named.target;
      if (!isNamed && areQualifiedEnds(names[source], names[target])) add(source, target, 5);
    }
  }
  if (all.length > 1) add(all[0], all[1], weigh(2, leading[0] !== all[0] || leading[1] !== all[1]));
  if (all.length > 1) add(leading[0], leading[1], 3);
  for (const [at, source] of idLike.entries()) {
    for (const target of idLike.slice(at + 1)) {
      const isLeading = source === leading[0] && target === leading[1];
      // Any two columns of small numbers share values.
      const sharing = isLeading || numericShare(body, source) < 1 ? 3 : 1;
      const points = weigh(sharing, shareValues(body, source, target)) +
        weigh(isLeading ? 3 : 1, arePaired(names[source], names[target]));
      if (points > 0) add(source, target, points);
    }
  }
  const isNamed = (pair: EndPair) => pair.source === named?.source && pair.target === named.target;
  return [...pairs.values()].filter((pair) => isNamed(pair) || !areEntries(body, names, pair));
}

/** Whether two columns belong to a matrix: they are just 0 and 1, or are named by another's cells. */
function areEntries(
  body: readonly Row[],
  names: readonly string[],
  { source, target }: EndPair,
): boolean {
  const cells = [...cellsOf(body, source), ...cellsOf(body, target)];
  if (body.length < 3 || !cells.every(looksNumeric)) return false;
  const areLabels = [source, target].every((column) =>
    body.some(({ fields }) => fields.includes(names[column]))
  );
  return names.length > 2 && (areLabels || cells.every((cell) => /^[01]$/.test(cell)));
}

/** "start" and "end", and even "from" and "to", may bound a span of time beside the real ends. */
function namedScore(rank: number, body: readonly Row[], source: number, target: number): number {
  const sure = rank < SURE_END_NAMES ? CERTAIN : 6;
  const spans = body.map(({ fields }) => [fields[source] ?? "", fields[target] ?? ""])
    .filter((span) => !span.some(isMissingCell));
  if (rank === 0 || spans.length === 0) return sure;
  if (spans.flat().every(isDateOrTime)) return 0;
  if (!spans.every(([start, end]) => looksNumeric(start) && Number(start) <= Number(end))) {
    return sure;
  }
  if (spans.flat().every((cell) => YEAR_OR_TIMESTAMP.test(cell))) return 2;
  return rank < SURE_END_NAMES ? sure : 3;
}

export function isDateOrTime(cell: string): boolean {
  return DATE_OR_TIME.test(cell);
}

function holdsRowNumbers(name: string, body: readonly Row[], column: number): boolean {
  return isRowNumberName(name) && isKey(body, column);
}

/** Years and timestamps pass for ids only under a name that says so. */
function holdsYears(name: string, body: readonly Row[], column: number): boolean {
  const cells = cellsOf(body, column).filter((cell) => !isMissingCell(cell));
  return cells.length > 0 && !isThingName(name) &&
    cells.every((cell) => YEAR_OR_TIMESTAMP.test(cell));
}

function holdsMeasures(body: readonly Row[], column: number): boolean {
  const cells = cellsOf(body, column);
  return holdsFractions(body, column) || (cells.length > 0 && cells.every(isDateOrTime));
}

export function holdsFractions(body: readonly Row[], column: number): boolean {
  return numericShare(body, column) === 1 &&
    cellsOf(body, column).some((cell) => FRACTION.test(cell));
}

/** The first two, unless the first numbers the rows or the second names a relation. */
function scoreUnnamed({ body, first, width }: Columns, isExport: boolean): EndPair[] {
  const [a, b, c] = [first, first + 1, first + 2];
  const usual = { source: a, target: b, score: 3 };
  if (width < b + 1) return [];
  if (width === c || body.length < 2) return [usual];
  const isText = (column: number) => numericShare(body, column) < 0.5;
  const isLinked = shareValues(body, a, b);
  const areNumbered = first === 0 && isCounter(cellsOf(body, a));
  const pairs = [usual];
  if (isText(c) && !isLinked) {
    if (shareValues(body, a, c)) pairs.push({ source: a, target: c, score: 3 });
    if (isText(b) && shareValues(body, b, c)) {
      pairs.push({ source: b, target: c, score: areNumbered ? 6 : 3 });
    } else if (isText(b) && areNumbered && isExport) pairs.push({ source: b, target: c, score: 3 });
  } else if (areNumbered && isExport && mayBeNumberedEdges(body)) {
    const loops = body.filter(({ fields }) => fields[0] === fields[1]).length;
    pairs.push({ source: b, target: c, score: loops > body.length / 2 ? 6 : 3 });
  }
  return pairs;
}

/** Whether "0,5,7" is likelier row 0 with the edge 5–7 than a step of a weighted path or tree. */
function mayBeNumberedEdges(body: readonly Row[]): boolean {
  const isPath = body.slice(0, -1).every(({ fields }) => +fields[1] === +fields[0] + 1);
  const edges = new Set(body.map(({ fields }) => `${fields[1]} ${fields[2]}`));
  const loops = body.filter(({ fields }) => fields[1] === fields[2]).length;
  const isTree = body.every(({ fields }) => +fields[1] < +fields[0]);
  return !isPath && !isTree && body.every(({ fields }) => /^\d+$/.test(fields[2] ?? "")) &&
    loops <= body.length / 10 && edges.size >= 0.9 * body.length;
}
