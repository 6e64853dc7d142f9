/** Checks on a list of edges for what would otherwise be misread, or dropped, in silence. */
import type { Graph } from "../../graph/graph.ts";
import { quote } from "../../graph/values.ts";
import { type ReadContext, splitAtBlanks } from "../reader.ts";
import type { EdgeColumns } from "./guess/columns.ts";
import { areDefaultNames } from "./guess/names.ts";
import { looksNumeric } from "./numbers.ts";
import { cellsOf, failAt, isKey, quoteRow, type Row, type Sample } from "./sample.ts";

/** Seconds since 1970, from 1990 on. */
const EARLIEST_TIMESTAMP = 6e8;

function isSettled({ from, source, target }: ReadContext): boolean {
  return (from ?? source ?? target) !== undefined;
}

/** Refuses lines whose second field is no end at all, as in "a -> b". */
export function checkForm(sample: Sample, columns: EdgeColumns, context: ReadContext): void {
  const { body, header, weight, dictionary } = columns;
  if (header || isSettled(context) || sample.dialect.delimiter !== undefined) return;
  if (dictionary > 2 || (weight < 0 && body.length > 1 && areNamesWithSpaces(body))) {
    failAt(body[0], "the ids seem to have spaces; put quotes round them, or separate them by tabs");
  }
  const middles = new Set(cellsOf(body, 1));
  const [middle] = middles;
  if (middles.size > 1 || cellsOf(body, 2).length === 0 || /[\p{L}\p{N}]/u.test(middle)) return;
  failAt(
    body[0],
    `every line has ${quote(middle)} as its second field; use --source 1 --target 3, ` +
      "or --from edges if that is an end",
  );
}

/** Whether the third and fourth fields of a line are together the first two of another. */
function areNamesWithSpaces(body: readonly Row[]): boolean {
  const firsts = new Set(body.map(({ fields }) => fields.slice(0, 2).join(" ")));
  return body.some(({ fields }) =>
    !looksNumeric(fields[2] ?? "0") && firsts.has(fields.slice(2, 4).join(" "))
  );
}

export function noteDoubts(
  graph: Graph,
  sample: Sample,
  columns: EdgeColumns,
  context: ReadContext,
): void {
  const { body, header, names } = columns;
  if (body.length === 0) return context.onNote("the file lists no edges");
  if (header || names) return;
  if (context.header !== "no") noteDoubtfulHeader(graph, body[0], sample, context);
  if (graph.weights?.every((weight) => weight > EARLIEST_TIMESTAMP && Number.isInteger(weight))) {
    context.onNote("the third column is read as weights; if it holds times, use --weights none");
  }
  if (isSettled(context)) return;
  noteFurtherFields(sample, columns, context);
  if (sample.dialect.delimiter === undefined) checkCountLine(graph, body[0], context);
}

/** A first row whose ends are in no other edge may be a header that nothing gave away. */
function noteDoubtfulHeader(graph: Graph, first: Row, sample: Sample, context: ReadContext): void {
  const { ids, sources, targets } = graph;
  if (context.from !== undefined || sources.length < 2) return;
  const recurs = (ends: Uint32Array) => ends.includes(0, 1) || ends.includes(targets[0], 1);
  const isDoubtful = typeof ids[0] === "string" && !looksNumeric(ids[0])
    ? !recurs(sources) && !recurs(targets)
    : sample.isExport && areDefaultNames(first.fields, false);
  if (!isDoubtful) return;
  context.onNote(
    `line ${first.line}, ${
      quoteRow(first)
    }, is read as an edge; if it is a header, use --header yes`,
  );
}

function noteFurtherFields(sample: Sample, columns: EdgeColumns, context: ReadContext): void {
  const { body, source, target, weight, length, dictionary } = columns;
  const used = [source, target, length, dictionary];
  const further = body.flatMap(({ fields }) =>
    fields.filter((_, at) => at > target && !used.includes(at))
  );
  const ends = new Set([...cellsOf(body, source), ...cellsOf(body, target)]);
  const known = further.filter((cell) => ends.has(cell)).length / further.length;
  const isRagged = body.some(({ fields }) => fields.length !== body[0].fields.length);
  // Small weights are all ids too, so numbers must also have the shape of lists.
  const mayBeEnds = weight < 0
    ? known >= 0.5
    : known === 1 && isKey(body, 0) && (isRagged || columns.width > 3);
  if (mayBeEnds) {
    context.onNote(
      "the fields after the second are not read as ends, though they name vertices; " +
        "for lists of neighbours, use --from adjacency",
    );
  } else if (weight < 0 && further.length > 0 && sample.dialect.delimiter === undefined) {
    context.onNote(
      "the fields after the second are ignored; put quotes round ids that have spaces",
    );
  }
}

/** Some files start with their counts, "n m" or "n n m", which would pass for an edge. */
function checkCountLine({ ids, sources }: Graph, first: Row, context: ReadContext): void {
  const counts = first.fields.map(Number);
  const rest = sources.length - 1;
  if (rest === 0 || counts.at(-1) !== rest) return;
  const largest = Math.max(counts[0], counts.length === 3 ? counts[1] : 0);
  if (!ids.every((id) => typeof id === "number" && (id <= largest || id === rest))) return;
  const doubt = `${quoteRow(first)} may count the vertices and edges`;
  if (counts.length === 3 && counts[0] === counts[1]) {
    failAt(
      first,
      `${doubt}; add a %%MatrixMarket banner above it, or read it as an edge with --from edges`,
    );
  }
  context.onNote(`line ${first.line} is read as an edge, but ${doubt}; if so, put a # before it`);
}

/** Counts the comments that have the form of an edge whose first id starts with # or %. */
export class CommentedRows {
  readonly #delimiter: string | undefined;
  readonly #columns: EdgeColumns;
  #count = 0;
  #example = "";

  constructor({ dialect }: Sample, columns: EdgeColumns) {
    this.#delimiter = dialect.delimiter;
    this.#columns = columns;
  }

  add(text: string, line: number): void {
    if (!/^[#%][^\s#%]/.test(text)) return;
    const { body, width } = this.#columns;
    const fields = this.#delimiter ? text.split(this.#delimiter) : splitAtBlanks(text);
    if (fields.length !== width || width < 2) return;
    // Above the data, such a line is more often a header.
    if (line < body[0]?.line && !body.some((row) => row.fields.includes(fields[1]))) return;
    if (this.#count++ === 0) this.#example = `line ${line}, ${quote(text)}`;
  }

  note({ onNote }: ReadContext): void {
    if (this.#count === 0) return;
    const others = this.#count > 1 ? ` and ${this.#count - 1} more like it` : "";
    onNote(
      `skipped as a comment: ${this.#example}${others}; put quotes round an id that starts with # or %`,
    );
  }
}
