/** Settles what each column of a table of edges holds. The user's word comes before any guess. */
import { ParseError } from "../../../base/errors.ts";
import { missingWeightField } from "../../../graph/builder.ts";
import { quote } from "../../../graph/values.ts";
import { type ReadContext, splitAtBlanks } from "../../reader.ts";
import { isDictionary } from "../dictionary.ts";
import { cellsOf, leadingComments, numericShare, type Row, type Sample } from "../sample.ts";
import { choose, USUAL } from "./choose.ts";
import { type Columns, scoreEnds } from "./ends.ts";
import { hasRowNames, headerScore, lacksCorner } from "./header.ts";
import { areDefaultNames, arePaired, areQualifiedEnds, isLengthName, namedEnds } from "./names.ts";

const MAX_LISTED_NAMES = 12;

export interface EdgeColumns extends Columns {
  readonly header?: Row;
  readonly source: number;
  readonly target: number;
  /** Each of these is -1 if the table has none. */
  readonly weight: number;
  readonly length: number;
  readonly dictionary: number;
}

/** `rows` are the sample's, below any title. */
export function findColumns(
  rows: readonly Row[],
  sample: Sample,
  context: ReadContext,
): EdgeColumns {
  const header = hasHeader(rows, sample, context) ? rows[0] : undefined;
  const columns = describeColumns(header, rows.slice(header ? 1 : 0), sample);
  const { names, body } = columns;
  const [source, target] = findEnds(columns, header, sample, context);
  const dictionary = Array.from({ length: columns.width }, (_, column) => cellsOf(body, column))
    .findIndex((cells, column) => column > 1 && cells.length > 0 && cells.every(isDictionary));
  const length = findColumn(context.lengthField, columns, header);
  const ends = { ...columns, header, source, target, length, dictionary };
  const weight = findWeight(ends, context);

  if (
    header && !namedEnds(names ?? []) && context.header !== "yes" && context.source === undefined
  ) {
    const [first, second] = [source, target].map((column) => nameOf(column, columns));
    context.onNote(
      `line ${header.line} is read as a header, with ${first} and ${second} as the ends`,
    );
  }
  suggestSides(ends, context);
  if (weight < 0 && length < 0) suggestOnlyNumbers(ends, context);
  return { ...ends, weight };
}

function hasHeader(
  [first, ...body]: readonly Row[],
  sample: Sample,
  context: ReadContext,
): boolean {
  if (!first) return false;
  if (context.header === "yes" || context.header === "no") return context.header === "yes";
  const asked = [context.source, context.target, context.weightField, context.lengthField];
  const isAskedFor = (name: string) =>
    !/^\d+$/.test(name) &&
    asked.some((other) => String(other ?? "").toLowerCase() === name.toLowerCase());
  if (first.fields.some((name) => name && isAskedFor(name))) return true;
  return choose(`line ${first.line}`, [
    {
      value: true,
      score: headerScore(first, body, sample),
      description: "as a header",
      flags: "--header yes",
    },
    { value: false, score: USUAL, description: "as an edge", flags: "--header no" },
  ], first.line);
}

export function describeColumns(
  header: Row | undefined,
  body: readonly Row[],
  sample: Sample,
): Columns {
  if (!header) {
    const { delimiter } = sample.dialect;
    const comment = leadingComments(sample).at(-1) ?? "";
    const words = delimiter ? comment.split(delimiter).map((name) => name.trim()) : [];
    const names = words.length > 1 ? words : splitAtBlanks(comment);
    const width = body[0]?.width ?? 2;
    const isHeader = names.length === width && namedEnds(names);
    return { body, names: isHeader ? names : undefined, first: 0, width };
  }
  const names = lacksCorner(header, body) ? ["", ...header.fields] : header.fields;
  const first = Number(hasRowNames({ ...header, fields: names }));
  const isOwn = !areDefaultNames(names.slice(first), header.isQuoted);
  return { body, names: isOwn ? names : undefined, first, width: names.length };
}

function findEnds(
  columns: Columns,
  header: Row | undefined,
  sample: Sample,
  context: ReadContext,
): [number, number] {
  const line = (header ?? columns.body[0])?.line;
  // No column has the number 0, so it is pandas's name for one, and then so is 1.
  const areNames = context.source === "0" || context.target === "0";
  const [source, target] = (["source", "target"] as const).map((end) => {
    const column = findColumn(context[end], columns, header, areNames);
    if (column >= 0 || context[end] === undefined) return column;
    throw new ParseError(`--${end} ${quote(context[end])} is not among ${listOf(columns)}`, line);
  });
  if (source >= 0 && source === target) {
    throw new ParseError(`--source and --target are both ${nameOf(source, columns)}`, line);
  }
  if (source >= 0 && target >= 0) return [source, target];

  const pairs = scoreEnds(columns, sample.isExport).flatMap(({ source: a, target: b, score }) => {
    const ends: [number, number] = source === b || target === a ? [b, a] : [a, b];
    const [first, second] = ends.map((column) => spell(column, columns));
    if ((source >= 0 && ends[0] !== source) || (target >= 0 && ends[1] !== target)) return [];
    const flags = `--source ${first} --target ${second}`;
    return [{ value: ends, score, description: `from ${first} to ${second}`, flags }];
  });
  if (pairs.length > 0) return choose(`the edges in ${listOf(columns)}`, pairs, line);
  if (!header && source < 0 && target < 0) return [0, 1];
  throw new ParseError(
    `there is no source and target among ${listOf(columns)}; name them with --source and --target`,
    line,
  );
}

/** By name in any case, else by number from 1. A header of numbers gives no names. */
function findColumn(
  wanted: string | number | undefined,
  columns: Columns,
  header?: Row,
  isName = false,
): number {
  if (wanted === undefined) return -1;
  const text = String(wanted);
  const isNumber = !isName && /^[1-9]\d*$/.test(text);
  const own = columns.names ?? (isNumber ? [] : header?.fields ?? []);
  const names = typeof wanted === "number" ? [] : own;
  const exact = names.indexOf(text);
  const named = exact >= 0
    ? exact
    : names.findIndex((name) => name.toLowerCase() === text.toLowerCase());
  if (named >= 0) return named + columns.width - names.length;
  const width = Math.max(columns.width, ...columns.body.map((row) => row.width));
  return isNumber && (Number(text) <= width || columns.body.length === 0) ? Number(text) - 1 : -1;
}

function findWeight(columns: Omit<EdgeColumns, "weight">, { weightField }: ReadContext): number {
  const { names, body, header, source, target, length, dictionary } = columns;
  const isFree = (column: number) => ![-1, source, target, dictionary].includes(column);
  const asked = findColumn(weightField, columns, header);
  if (isFree(asked)) return asked;
  // The field is then a key in those dictionaries.
  if (dictionary >= 0) return -1;
  if (weightField !== undefined && body.length > 0 && (names || weightField !== "weight")) {
    throw missingWeightField(weightField, names ?? []);
  }
  const named = findColumn("weight", columns);
  if (isFree(named) && named !== length) return named;
  const column = names ? findColumn("value", columns) : Math.max(source, target) + 1;
  // Half is enough, so that a stray word among weights is refused and does not hide them all.
  return isFree(column) && column !== length && numericShare(body, column) >= 0.5 ? column : -1;
}

/** Users and films may each be numbered from 1, and user 1 then seems to be joined to itself. */
function suggestSides(columns: Omit<EdgeColumns, "weight">, context: ReadContext): void {
  const { names, body, source, target } = columns;
  if (!names || context.bipartite !== undefined || numericShare(body, source) < 1) return;
  const [first, second] = [names[source] ?? "", names[target] ?? ""];
  if (namedEnds([first, second]) || arePaired(first, second) || areQualifiedEnds(first, second)) {
    return;
  }
  if (!body.some(({ fields }) => fields[source] === fields[target])) return;
  context.onNote(
    `${quote(first)} and ${quote(second)} share ids; if they are different things, use --bipartite`,
  );
}

/** A table whose one other column holds numbers may have been meant to use them. */
function suggestOnlyNumbers(columns: Omit<EdgeColumns, "weight">, context: ReadContext): void {
  const { names, body, first, source, target } = columns;
  const other = 3 * first + 3 - source - target;
  if (names?.length !== first + 3 || !names[other] || !(numericShare(body, other) >= 0.5)) return;
  const name = nameOf(other, columns);
  context.onNote(
    isLengthName(names[other])
      ? `the column ${name} is not used; --length-field ${name} makes it each edge's length`
      : `the column ${name} is not used as the weight; --weight-field ${name} uses it`,
  );
}

function nameOf(column: number, { names }: Columns): string {
  return names?.[column] ? quote(names[column]) : `column ${column + 1}`;
}

/** As it is typed after a flag. */
function spell(column: number, { names }: Columns): string {
  const name = names?.[column] ?? "";
  const isPlain = /^\p{L}[\p{L}\p{N}_.]{0,39}$/u.test(name) && names!.indexOf(name) === column;
  return isPlain ? name : String(column + 1);
}

function listOf({ names, width }: Columns): string {
  if (!names) return `the ${width} columns`;
  const more = names.length > MAX_LISTED_NAMES ? "…" : "";
  return `the columns ${names.slice(0, MAX_LISTED_NAMES).map(quote).join(", ")}${more}`;
}
