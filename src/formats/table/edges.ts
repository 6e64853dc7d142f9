/** A table or a list with an edge in each row, read as a stream once its columns are known. */
import { ParseError } from "../../base/errors.ts";
import { separateSides } from "../../graph/bipartite.ts";
import { EdgeBuffer, MAX_FIRST_CAPACITY } from "../../graph/edge_buffer.ts";
import type { Graph } from "../../graph/graph.ts";
import { type PlainEdges, readPlainEdges } from "../bytes/plain_edges.ts";
import type { ByteSource } from "../bytes/source.ts";
import { decodeText } from "../bytes/text.ts";
import { type ReadContext, withLines } from "../reader.ts";
import { checkForm, CommentedRows, noteDoubts } from "./doubts.ts";
import { EdgeAttributes } from "./edge_attributes.ts";
import { restore } from "./formula.ts";
import type { EdgeColumns } from "./guess/columns.ts";
import { DIRECT_CODES, EndCoder } from "./ids.ts";
import { looksNumeric, TOTAL } from "./numbers.ts";
import { cellsOf, leadingComments, type Sample } from "./sample.ts";
import { RowScanner } from "./scanner.ts";

const SPACE = 0x20;
const APOSTROPHE = 0x27;
/** KONECT's lines have two ends, then perhaps a weight, then perhaps a time. */
const MAX_OPTIONAL_FIELDS = 4;

export async function readEdges(
  source: ByteSource,
  sample: Sample,
  columns: EdgeColumns,
  context: ReadContext,
): Promise<Graph> {
  checkForm(sample, columns, context);
  const head = source.buffered;
  const reader = new EdgeReader(sample, columns, context, head.length);
  const { scanner } = reader;
  const commented = new CommentedRows(sample, columns);
  scanner.onComment = (text, line) => commented.add(text, line);
  await scanner.stream(source, () => withLines(() => scanner.rowLine, () => reader.readRows()));

  const graph = withLineOfBadByte(head, sample, () => reader.finish());
  commented.note(context);
  noteDoubts(graph, sample, columns, context);
  const sides = [columns.source, columns.target].map((column) => columns.names?.[column]);
  return context.bipartite ? separateSides(graph, ...sides) : graph;
}

/** Texts are decoded apart from their rows, so a fault has its line only if `head` shows it. */
function withLineOfBadByte(head: Uint8Array, sample: Sample, finish: () => Graph): Graph {
  try {
    return finish();
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    if (error.line !== undefined && sample.rows.length > 0) decodeText(head, () => {});
    throw new ParseError(error.message);
  }
}

class EdgeReader {
  readonly scanner: RowScanner;
  readonly #sample: Sample;
  readonly #columns: EdgeColumns;
  readonly #context: ReadContext;
  readonly #edges: EdgeBuffer;
  readonly #coder: EndCoder;
  readonly #attributes: EdgeAttributes;
  readonly #plain: PlainEdges | undefined;
  readonly #isDelimited: boolean;
  readonly #firstLine: number;
  /** pandas writes the whole numbers of a column with gaps as 7.0, beside the other end's 7. */
  readonly #floatColumn: number | undefined;
  /** As bytes. A header of numbers has none, since it may be an edge as well. */
  #headerNames: Uint8Array[] = [];
  #loneVertices = 0;

  constructor(sample: Sample, columns: EdgeColumns, context: ReadContext, knownBytes: number) {
    const { body, source, target, weight, width } = columns;
    const { delimiter = " " } = sample.dialect;
    const allMatch = (column: number, pattern: RegExp) =>
      cellsOf(body, column).every((cell) => pattern.test(cell));
    const isNumbered = (column: number) => allMatch(column, /^\d{1,8}(?:\.0)?$/);
    const areNumbered = isNumbered(source) && isNumbered(target);
    this.scanner = new RowScanner(sample.dialect);
    this.#sample = sample;
    this.#columns = columns;
    this.#context = context;
    // No edge takes fewer than four bytes, and pages that are never written cost nothing.
    this.#edges = new EdgeBuffer(Math.min(knownBytes >> 2, MAX_FIRST_CAPACITY));
    this.#coder = new EndCoder(this.#edges, areNumbered);
    this.#attributes = new EdgeAttributes(this.#edges, columns, sample, context);
    this.#isDelimited = delimiter !== " ";
    this.#firstLine = body[0]?.line ?? (columns.header?.line ?? 0) + 1;
    this.#floatColumn = [[source, target], [target, source]].find(([column, other]) =>
      allMatch(column, /^\d+\.0$/) && allMatch(other, /^\d+$/) && cellsOf(body, column).length > 0
    )?.[0];
    const isPlain = areNumbered && this.#attributes.isPlain && source === 0 && target === 1 &&
      weight === (width > 2 ? 2 : -1) && /^[\0-~]$/.test(delimiter);
    this.#plain = !isPlain ? undefined : {
      first: 0,
      sourceCount: DIRECT_CODES,
      targetCount: DIRECT_CODES,
      targetOffset: 0,
      fields: width,
      delimiter: this.#isDelimited ? delimiter.charCodeAt(0) : SPACE,
      limit: Infinity,
    };
  }

  readRows(): void {
    const { scanner } = this;
    const edges = this.#edges;
    const plain = this.#plain;
    while (scanner.next()) {
      if (scanner.rowLine < this.#firstLine) {
        this.#passHeadRow();
        continue;
      }
      this.#readRow();
      if (!plain || (plain.fields === 2 && edges.weights)) continue;
      const { count } = edges;
      readPlainEdges(scanner, edges, plain);
      if (plain.fields === 2) this.#attributes.addUnweighted(edges.count - count);
    }
    this.#coder.flush();
  }

  finish(): Graph {
    const { onNote } = this.#context;
    const comments = (this.#sample.dialect.delimiter ?? "\t") === "\t"
      ? leadingComments(this.#sample)
      : [];
    if (/^bip\b/.test(comments[0]) && !this.#context.bipartite) this.#numberSecondSide();
    if (this.#loneVertices > 0) {
      onNote(`${this.#loneVertices} of the rows have one end only, and add a vertex but no edge`);
    }
    const isDirected = comments.some((comment) => /^(?:asym|directed)\b/i.test(comment));
    return this.#attributes.finish(this.#edges.toGraph(this.#coder.finish(onNote), isDirected));
  }

  #passHeadRow(): void {
    const { scanner } = this;
    const { header } = this.#columns;
    if (scanner.rowLine !== header?.line || header.fields.every(looksNumeric)) return;
    this.#headerNames = header.fields.map((_, field) => scanner.unescaped(field).slice());
  }

  #readRow(): void {
    const { scanner } = this;
    const { bytes, starts, ends } = scanner;
    const { source, target, width } = this.#columns;
    if (scanner.isEmpty(source) || scanner.isEmpty(target)) return this.#readLoneVertex();
    if (this.#repeatsHeader()) return;
    const needsCare = scanner.escaped.size > 0 || this.#floatColumn !== undefined ||
      bytes[starts[source]] === APOSTROPHE || bytes[starts[target]] === APOSTROPHE;
    const edge = needsCare
      ? this.#edges.add(this.#codeOf(source), this.#codeOf(target))
      : this.#coder.addEdge(bytes, starts[source], ends[source], starts[target], ends[target]);
    const hasWeight = this.#attributes.read(scanner, edge);
    if (scanner.count !== width) this.#checkWidth(hasWeight);
  }

  /** Files that were joined end to end repeat their header. */
  #repeatsHeader(): boolean {
    const { scanner } = this;
    const names = this.#headerNames;
    for (let field = 0; field < names.length; field++) {
      if (!scanner.equals(field, names[field])) return false;
    }
    return names.length > 0;
  }

  #codeOf(field: number): number {
    const text = this.scanner.text(field);
    const bytes = this.scanner.unescaped(field);
    const isGuarded = this.#isDelimited && restore(text) !== text;
    const isFloat = field === this.#floatColumn && text.endsWith(".0");
    return this.#coder.code(bytes, isGuarded ? 1 : 0, bytes.length - (isFloat ? 2 : 0));
  }

  /** A cell that is there but empty leaves the other end alone. A row that stops short is damage. */
  #readLoneVertex(): void {
    const { scanner } = this;
    const { source, target } = this.#columns;
    const end = [source, target].find((field) => !scanner.isEmpty(field));
    if (!this.#isDelimited && scanner.width <= Math.max(source, target)) {
      scanner.fail(
        "the line ends before the edge's second end; for lists of neighbours, use --from adjacency",
      );
    }
    if (end === undefined || scanner.width <= Math.max(source, target)) {
      scanner.fail(`the row has no ${end === source ? "target" : "source"}`);
    }
    if (!scanner.isEmpty(this.#columns.weight) && TOTAL.test(scanner.text(end!))) {
      return this.#context.onNote(`line ${scanner.rowLine} is skipped as a row of sums`);
    }
    this.#coder.addLoneVertex(this.#codeOf(end!));
    this.#loneVertices++;
  }

  #checkWidth(hasWeight: boolean): void {
    const { count } = this.scanner;
    const { width, header, weight, dictionary, body } = this.#columns;
    const { from, source } = this.#context;
    const isOptional = hasWeight || (count === 2 && Math.max(weight, dictionary) >= 0);
    if (this.#isDelimited) {
      if (count < width || (!header && (source !== undefined || (hasWeight && count === 3)))) {
        return;
      }
      this.scanner.fail(
        `the row has ${count} fields, not ${width}; put quotes round text with a delimiter`,
      );
    }
    if (header ? count < width : from !== undefined || source !== undefined) return;
    if (isOptional && Math.max(count, width) <= MAX_OPTIONAL_FIELDS && !header) return;
    this.scanner.fail(
      `the line has ${count} fields but line ${
        (header ?? body[0]).line
      } has ${width}; put quotes ` +
        "round ids that have spaces, or name the format with --from",
    );
  }

  /** KONECT numbers both sides of a bipartite graph from 1. Here the second follows the first. */
  #numberSecondSide(): void {
    const { sources, targets, count } = this.#edges;
    const firstSide = sources.subarray(0, count).reduce((a, b) => Math.max(a, b), 0);
    for (let edge = 0; edge < count; edge++) {
      if ((targets[edge] += firstSide) < DIRECT_CODES && this.#coder.areNumbered) continue;
      throw new ParseError(
        `the ids of a "bip" file must be numbers that add up to under ${DIRECT_CODES}; or use --bipartite`,
      );
    }
    this.#context.onNote(
      `the graph is bipartite, so ${firstSide} is added to each second end's id`,
    );
  }
}
