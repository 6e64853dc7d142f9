/** Finds, from a table's first rows, where its data starts and what its columns hold. */
import { ParseError } from "../../base/errors.ts";
import { missingWeightField } from "../../graph/builder.ts";
import type { Graph } from "../../graph/graph.ts";
import { quote } from "../../graph/values.ts";
import type { ReadContext } from "../reader.ts";
import { looksNumeric } from "./numbers.ts";
import { quoteRow, type Row } from "./rows.ts";

export interface TableColumns {
  /** Rows up to this line are a title or a header. 0 if there are none. */
  readonly lastHeadLine: number;
  /** From the header, if there is one. */
  readonly names?: readonly string[];
  readonly source: number;
  readonly target: number;
  /** -1 if there are no weights. */
  readonly weight: number;
}

const MAX_TITLE_ROWS = 10;

/** Names for an edge's ends. The first three pairs are seldom ids, so a title may precede them. */
const END_NAMES = [
  ["source", "target|destination|dest"],
  ["from", "to"],
  ["src", "dst|dest|tgt|trg"],
  ["origin", "destination|dest"],
  ["start", "end"],
  ["tail", "head"],
  ["parent", "child"],
  ["sender", "receiver|recipient"],
].map((pair) =>
  pair.map((name) => new RegExp(`^(?:node|id)?(?:${name})(?:node|vertex)?(?:id|name)?$`))
);
const SURE_END_NAMES = 3;

/** `commentNames` are the words of a comment above the data, which may be a header. */
export function findColumns(
  rows: readonly Row[],
  context: ReadContext,
  commentNames: readonly string[] = [],
): TableColumns {
  const headRows = countNamedHead(rows) || countGuessedHead(rows);
  const body = rows.slice(headRows);
  const header = rows[headRows - 1]?.fields;
  const width = body[0]?.fields.length ?? 0;
  let names: readonly string[] | undefined;
  if (header && findEnds(header)) {
    // R writes a name before each row, and none for that column in the header.
    const hasRowNames = body.length > 0 &&
      body.every((row) => row.fields.length === header.length + 1);
    names = hasRowNames ? ["", ...header] : header;
  } else if (header && (header.length === width || width === 0)) names = header;
  else if (commentNames.length === width && findEnds(commentNames)) names = commentNames;

  const titleRows = headRows - (names && names !== commentNames ? 1 : 0);
  if (titleRows > 0) {
    context.onNote(`the text on line ${rows[0].line} is skipped as a title: ${quoteRow(rows[0])}`);
  }
  const [source, target] = names ? chooseEnds(names, rows[headRows - 1], context) : [0, 1];
  const weight = chooseWeight(names, body, context);
  const other = 3 - source - target;
  if (names?.length === 3 && names[other] && weight < 0 && holdsNumbers(body, other)) {
    const name = quote(names[other]);
    context.onNote(`the column ${name} is not used as the weight; --weight-field ${name} uses it`);
  }
  return { lastHeadLine: rows[headRows - 1]?.line ?? 0, names, source, target, weight };
}

function simplify(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

export function findEnds(
  names: readonly string[],
  pairs = END_NAMES,
): [number, number] | undefined {
  const simple = names.map(simplify);
  for (const pair of pairs) {
    const [source, target] = pair.map((pattern) => simple.findIndex((name) => pattern.test(name)));
    if (source >= 0 && target >= 0) return [source, target];
  }
}

/** The number of rows up to a header that names the ends, or 0. */
function countNamedHead(rows: readonly Row[]): number {
  return 1 + rows.slice(0, MAX_TITLE_ROWS + 1).findIndex(({ fields }, index) => {
    const ends = findEnds(fields, index === 0 ? END_NAMES : END_NAMES.slice(0, SURE_END_NAMES));
    if (!ends) return false;
    // In a flow network, "source" and "target" can be vertices. Then other edges name them too.
    const others = rows.filter((row) => ends.some((end) => row.fields[end] !== fields[end]));
    return !ends.some((end) =>
      others.some((row) => ends.some((at) => row.fields[at] === fields[end]))
    );
  });
}

/** The number of leading rows that are unlike all the rest. */
function countGuessedHead(rows: readonly Row[]): number {
  for (let count = Math.min(MAX_TITLE_ROWS, rows.length - 1); count > 0; count--) {
    const body = rows.slice(count).map((row) => row.fields);
    if (rows.slice(0, count).every((row) => standsApart(row.fields, body, count))) return count;
  }
  return 0;
}

function standsApart(
  fields: readonly string[],
  body: (readonly string[])[],
  peers: number,
): boolean {
  const [first, second, third] = fields;
  const recurs = (id: string) => body.some((row) => row[0] === id || row[1] === id);
  if (looksNumeric(first) || recurs(first) || body[0].length < 2) return false;
  if (second === undefined || (peers === 1 && simplify(second) === "weight" && !recurs(second))) {
    return true;
  }
  if (first === "") return !recurs(second);
  const isText = (cell?: string) => Boolean(cell) && !looksNumeric(cell!);
  if (isText(third) && body.every((row) => !isText(row[2]))) {
    return !isText(second) || !recurs(second);
  }
  if (!isText(second) || recurs(second)) return false;
  const hasNumberedEnds = body.every((row) => !isText(row[0]) && !isText(row[1]));
  return (hasNumberedEnds && body.length > peers) || isNumberedPair(first, second, body);
}

/** Such as node1 and node2, or "Gene A" and "Gene B", above ids that are of another kind. */
function isNumberedPair(first: string, second: string, body: (readonly string[])[]): boolean {
  const [, stem, suffix] = /^(.{2,})([1a])$/.exec(simplify(first)) ?? [];
  if (!stem || simplify(second) !== stem + (suffix === "1" ? "2" : "b")) return false;
  return !body.some((row) => row.some((cell) => simplify(cell).startsWith(stem)));
}

function chooseEnds(names: readonly string[], header: Row, context: ReadContext): [number, number] {
  const named = findEnds(names);
  if (named) return named;
  // pandas writes a column of row numbers, without a name, before the others.
  const first = names[0] === "" ? 1 : 0;
  const [source, target] = names.slice(first);
  if (!target || simplify(source) === "id" || [source, target].map(simplify).includes("weight")) {
    throw new ParseError(
      `the header ${quoteRow(header)} has no source and target; a graph needs a table of edges`,
      header.line,
    );
  }

  context.onNote(
    `line ${header.line} is read as a header, with ${quote(source)} and ${
      quote(target)
    } as the ends`,
  );
  return [first, first + 1];
}

function chooseWeight(
  names: readonly string[] | undefined,
  body: readonly Row[],
  { weightField }: ReadContext,
): number {
  const find = (wanted: string) =>
    names?.findIndex((name) => name.toLowerCase() === wanted.toLowerCase()) ?? -1;
  if (weightField !== undefined) {
    if (find(weightField) >= 0) return find(weightField);
    const column = Number(weightField) - 1;
    if (column >= 2 && body.some((row) => column in row.fields)) return column;
    if (body.length === 0) return -1;
    if (names || weightField !== "weight") throw missingWeightField(weightField, names ?? []);
  }
  if (find("weight") >= 0) return find("weight");
  const column = names ? find("value") : 2;
  return holdsNumbers(body, column) ? column : -1;
}

/** Half is enough, so that a stray word among weights is refused and does not hide them all. */
function holdsNumbers(body: readonly Row[], column: number): boolean {
  const cells = body.map((row) => row.fields[column]).filter(Boolean);
  return cells.length > 0 && cells.filter(looksNumeric).length >= cells.length / 2;
}

/** A first row whose ends are in no other edge may be a header that nothing gave away. */
export function noteDoubtfulHeader(
  { ids, sources, targets }: Graph,
  first: Row,
  context: ReadContext,
): void {
  const isText = (id: unknown) => typeof id === "string" && !looksNumeric(id);
  if (context.isChosen || sources.length < 2 || !isText(ids[0])) return;
  const recurs = (ends: Uint32Array) => ends.includes(0, 1) || ends.includes(targets[0], 1);
  if (recurs(sources) || recurs(targets)) return;
  context.onNote(
    `line ${first.line}, ${quoteRow(first)}, is read as an edge; ` +
      "if it is a header, name its columns source and target",
  );
}
