/** A matrix in a table: square, with an entry for each arc, or with two kinds of vertex. */
import { InputError, ParseError } from "../../base/errors.ts";
import { secondSideIds, SIDE } from "../../graph/bipartite.ts";
import { GraphBuilder } from "../../graph/builder.ts";
import { consecutiveIds } from "../../graph/edge_buffer.ts";
import type { Graph } from "../../graph/graph.ts";
import { quote } from "../../graph/values.ts";
import { parseDecimal } from "../bytes/decimal.ts";
import { type ReadContext, withLines } from "../reader.ts";
import type { Dialect } from "./dialect.ts";
import { restore } from "./formula.ts";
import { areRespelled, type MatrixLayout } from "./guess/matrix.ts";
import { doubtAboutPoints, isMissingCell, numberReader, TOTAL } from "./numbers.ts";
import { forEachRow } from "./rows.ts";
import type { RowScanner } from "./scanner.ts";

const TRUTH = new Map([["true", 1], ["false", 0]]);

/** Rows that name the columns' vertices make one set of vertices. Other rows make a second set. */
export function readMatrix(
  bytes: Uint8Array,
  dialect: Dialect,
  layout: MatrixLayout,
  context: ReadContext,
): Graph {
  const { hasRowLabels, columnCount, body } = layout;
  const first = Number(hasRowLabels);
  const builder = new GraphBuilder();
  const entries = new EntryReader(
    body.flatMap(({ fields }) => fields.slice(first)),
    dialect,
    context,
  );
  const rowLabels = new Set<string>();
  let lastLine = 0;
  forEachRow(bytes, dialect, context, (scanner) => {
    if (!(scanner.rowLine >= body[0]?.line)) return;
    const row = rowLabels.size;
    const label = hasRowLabels ? restore(scanner.text(0)) : String(row + 1);
    if (rowLabels.has(label)) throw new InputError(`two rows have the label ${quote(label)}`);
    const count = scanner.count - first;
    if (count > columnCount || (count < columnCount && !dialect.delimiter && count !== row + 1)) {
      throw new InputError(`the row has ${count} entries for ${columnCount} columns`);
    }
    rowLabels.add(label);
    lastLine = scanner.rowLine;
    for (let column = 0; column < count; column++) {
      const weight = entries.read(scanner, first + column);
      if (weight !== 0) builder.edges.add(row, column, weight);
    }
  });
  entries.note();

  const rows = [...rowLabels];
  const columns = layout.labels?.map(restore) ?? consecutiveIds(columnCount, 1).map(String);
  const total = [rows.at(-1), columns.at(-1)].find((label) => TOTAL.test(label ?? ""));
  if (total) {
    context.onNote(`${quote(total)} is read as a vertex; if it adds up the others, remove it`);
  }
  const ids = squareIds(rows, columns, layout, context, lastLine);
  return withLines(
    () => body[0]?.line - 1 || undefined,
    () =>
      ids
        ? asSquare(builder, ids, hasRowLabels && layout.labels ? rows : ids, context)
        : asTwoSides(builder, rows, columns, layout, context),
  );
}

/** The vertices in the columns' order, if the rows are the same vertices. */
function squareIds(
  rows: string[],
  columns: string[],
  { labels, hasRowLabels }: MatrixLayout,
  { bipartite, from }: ReadContext,
  lastLine: number,
): string[] | undefined {
  if (bipartite) return undefined;
  const isSquare = rows.length === columns.length;
  const hint = "; if its rows and columns are different vertices, use --bipartite";
  if (!labels || !hasRowLabels) {
    if (isSquare || from === "matrix") return isSquare ? (labels ? columns : rows) : undefined;
    throw new ParseError(
      `the matrix has ${rows.length} rows and ${columns.length} columns${hint}`,
      lastLine,
    );
  }
  const known = new Set(columns);
  const stranger = rows.find((label) => !known.has(label));
  if (isSquare && stranger === undefined) return columns;
  if (isSquare && areRespelled(columns, rows)) return rows;
  if (!rows.some((label) => known.has(label)) && rows.length > 0) return undefined;
  throw new ParseError(
    stranger === undefined
      ? `the matrix ends after ${rows.length} of ${columns.length} rows${hint}`
      : `the matrix's row labels only partly match its columns: ${quote(stranger)} does not${hint}`,
    lastLine || undefined,
  );
}

/** As in a general Matrix Market matrix, each entry is an arc, so a symmetric pair adds up to one. */
function asSquare(
  builder: GraphBuilder,
  ids: string[],
  rows: string[],
  context: ReadContext,
): Graph {
  const { edges } = builder;
  for (const id of ids) builder.newVertex(id);
  const vertices = rows.map((label) => builder.find(label)!);
  for (let edge = 0; edge < edges.count; edge++) {
    edges.sources[edge] = vertices[edges.sources[edge]];
  }
  builder.directed = true;
  const graph = builder.finishUntyped();
  return context.directed === false ? withoutMirrorImages(graph) : graph;
}

/** An undirected edge has an entry on each side of the diagonal. */
function withoutMirrorImages(graph: Graph): Graph {
  const { ids, sources, targets, weights } = graph;
  const earlier = new Map<number, number>();
  const isKept = sources.map((source, edge) => {
    if (earlier.delete(targets[edge] * ids.length + source) === false) {
      earlier.set(source * ids.length + targets[edge], edge);
      return 1;
    }
    return 0;
  });
  const keep = (_: number, edge: number) => isKept[edge] === 1;
  return {
    ...graph,
    sources: sources.filter(keep),
    targets: targets.filter(keep),
    weights: weights?.filter(keep),
  };
}

function asTwoSides(
  builder: GraphBuilder,
  rows: string[],
  columns: string[],
  { corner, hasRowLabels }: MatrixLayout,
  context: ReadContext,
): Graph {
  const { edges } = builder;
  const rowSide = (hasRowLabels && corner !== "column" && corner) || "row";
  for (const id of [...secondSideIds(columns, rows, "column"), ...rows]) {
    const vertex = builder.newVertex(id);
    builder.vertexAttributes.put(vertex, SIDE, vertex < columns.length ? "column" : rowSide);
  }
  for (let edge = 0; edge < edges.count; edge++) edges.sources[edge] += columns.length;
  if (!context.bipartite) {
    context.onNote("the table is read as a matrix that joins its rows to its columns");
  }
  return builder.finishUntyped();
}

class EntryReader {
  readonly #readNumber: (cell: string) => number;
  readonly #hasGrouping: boolean;
  readonly #context: ReadContext;
  #missing = 0;

  constructor(cells: readonly string[], { delimiter }: Dialect, context: ReadContext) {
    this.#readNumber = numberReader(cells, "the entry", delimiter);
    this.#hasGrouping = cells.some((cell) => /,|\..*\./.test(cell));
    this.#context = context;
    const doubt = doubtAboutPoints(cells, delimiter);
    if (doubt) context.onNote(doubt);
  }

  read(scanner: RowScanner, field: number): number {
    if (scanner.isEmpty(field)) return 0;
    const plain = parseDecimal(scanner.bytes, scanner.starts[field], scanner.ends[field]);
    if (Number.isFinite(plain) && !this.#hasGrouping) return plain;
    const cell = scanner.text(field);
    if (!isMissingCell(cell)) return TRUTH.get(cell.toLowerCase()) ?? this.#readNumber(cell);
    this.#missing++;
    return 0;
  }

  note(): void {
    if (this.#missing > 0) {
      this.#context.onNote(`${this.#missing} of the entries are missing, and are no edges`);
    }
  }
}
