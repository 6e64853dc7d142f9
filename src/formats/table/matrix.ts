/** An adjacency matrix in a table, with the vertices' names along its top and its left side. */
import { InputError, ParseError } from "../../base/errors.ts";
import { GraphBuilder } from "../../graph/builder.ts";
import type { Graph } from "../../graph/graph.ts";
import { quote } from "../../graph/values.ts";
import { restore } from "./formula.ts";
import { type ReadContext, withLines } from "../reader.ts";
import { findEnds } from "./columns.ts";
import { looksNumeric, numberReader } from "./numbers.ts";
import { readRows, type Row, type Table } from "./rows.ts";

const MAX_TITLE_ROWS = 5;

/** The row of column labels, with a first cell for the corner, if the table is such a matrix. */
export function findMatrixHeader(sample: readonly Row[]): Row | undefined {
  for (const [index, { fields, line }] of sample.slice(0, MAX_TITLE_ROWS + 1).entries()) {
    const body = sample.slice(index + 1);
    if (findEnds(fields) || body.length === 0) return undefined;
    const cells = body.flatMap((row) => row.fields.slice(1)).filter(Boolean);
    const numericShare = cells.length === 0 ? 1 : cells.filter(looksNumeric).length / cells.length;
    if (fields.length > 1 && numericShare > 0.5) {
      const hasBlankCorner = fields[0] === "" && numericShare >= 0.9;
      if (hasBlankCorner || namesRows(fields.slice(1), body)) return { fields, line };
      // R leaves out the corner.
      const isOneShort = body.some((row) => row.fields.length === fields.length + 1);
      if (isOneShort && namesRows(fields, body)) return { fields: ["", ...fields], line };
    }
    if (fields.length > 1 && fields.length >= body[0].fields.length) return undefined;
  }
}

/** Whether each row starts with a different one of the labels, which are not all numbers. */
function namesRows(labels: readonly string[], rows: readonly Row[]): boolean {
  const unused = new Set(labels);
  return rows.length > 1 && !labels.every(looksNumeric) &&
    rows.every((row) => unused.delete(row.fields[0]));
}

/** A square of numbers without labels would read as a list of edges, and a wrong one. */
export function refuseUnlabelledMatrix(sample: readonly Row[], context: ReadContext): void {
  const size = sample[0]?.fields.length ?? 0;
  const isSquare = sample.length === size || (size > sample.length && sample.length > 20);
  const isZeroOrOne = (cell: string) => Number(cell) === 0 || Number(cell) === 1;
  const fits = ({ fields }: Row, index: number) =>
    fields.length === size && fields.every(looksNumeric) &&
    (Number(fields[index]) === 0 || fields.every(isZeroOrOne));
  if (context.isChosen || size < 3 || !isSquare || !sample.every(fits)) return;
  throw new ParseError(
    "this looks like an adjacency matrix without labels; add a first row and column of names, " +
      "or read each line as an edge with --from edges or --from csv",
    sample[0].line,
  );
}

/** Rows that name the columns' vertices make one set of vertices. Other rows make a second set. */
export function readMatrix(
  table: Table,
  header: Row,
  sample: readonly Row[],
  context: ReadContext,
): Graph {
  const builder = new GraphBuilder();
  const { edges } = builder;
  const labels = header.fields.slice(1).map(restore);
  withLines(() => header.line, () => labels.forEach((label) => builder.newVertex(label)));
  const cells = sample.filter((row) => row.line > header.line).flatMap((row) =>
    row.fields.slice(1)
  );
  const readWeight = numberReader(cells, "the entry", table.delimiter);
  const rowVertices = new Set<number>();
  let isBipartite: boolean | undefined;
  let lastLine = header.line;

  readRows(table, header.line, ({ fields, line }) => {
    const vertex = builder.vertex(restore(fields[0]));
    isBipartite ??= vertex >= labels.length;
    if (rowVertices.has(vertex)) {
      throw new InputError(`two rows have the label ${quote(fields[0])}`);
    }
    if (isBipartite !== vertex >= labels.length) {
      throw new InputError(
        `the matrix's row labels, such as ${quote(fields[0])}, only partly match its columns; ` +
          "if this is a table of edges, name its columns source and target",
      );
    }
    if (fields.length > labels.length + 1) {
      throw new InputError(`the row has ${fields.length - 1} entries for ${labels.length} columns`);
    }
    rowVertices.add(vertex);
    lastLine = line;
    for (let column = 1; column < fields.length; column++) {
      const weight = fields[column] ? readWeight(fields[column]) : 0;
      if (weight !== 0) edges.add(vertex, column - 1, weight);
    }
  });

  if (isBipartite) {
    context.onNote("the table is read as a matrix that joins its rows to its columns");
  } else if (rowVertices.size < labels.length) {
    throw new ParseError(
      `the matrix ends after ${rowVertices.size} of ${labels.length} rows`,
      lastLine,
    );
  }
  // As in a general Matrix Market matrix, each entry is an arc, so a symmetric pair adds up to one.
  builder.directed = !isBipartite;
  return builder.finishUntyped();
}
