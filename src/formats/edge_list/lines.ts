import { ParseError } from "../../base/errors.ts";
import { EdgeBuffer } from "../../graph/edge_buffer.ts";
import type { Graph } from "../../graph/graph.ts";
import { parseDecimal } from "../bytes/decimal.ts";
import { DIRECT_CODES, IdTable } from "../bytes/id_table.ts";
import { LineScanner, type PlainEdges } from "../bytes/line_scanner.ts";
import { type ReadContext, splitAtBlanks, withLines } from "../reader.ts";
import { missingWeightsNote } from "../table/table.ts";
import { looksNumeric, numberReader } from "../table/numbers.ts";
import type { Row } from "../table/rows.ts";

const COMMENT_MARKS = "#%";
/** KONECT's lines have two ends, then perhaps a weight, then perhaps a time. */
const MAX_OPTIONAL_FIELDS = 4;

/** Reads the lines of an edge list from its bytes, once `body`, its first rows, has shown their form. */
export class EdgeLines {
  readonly #scanner: LineScanner;
  readonly #ids: IdTable;
  readonly #edges: EdgeBuffer;
  readonly #context: ReadContext;
  readonly #first: Row | undefined;
  readonly #isWeighted: boolean;
  readonly #readWeight: (cell: string) => number;
  /** Then 1.234 may be over a thousand, and every weight needs `#readWeight`. */
  readonly #hasCommas: boolean;
  readonly #weightEntry: RegExp;
  #unweighted = 0;

  constructor(bytes: Uint8Array, body: readonly Row[], isWeighted: boolean, context: ReadContext) {
    const weights = isWeighted ? body.map((row) => row.fields[2]) : [];
    const field = context.weightField?.replace(/\W/g, "\\$&") ?? "weight";
    this.#scanner = new LineScanner(bytes);
    this.#ids = new IdTable(bytes);
    // No edge takes fewer than four bytes, and pages that are never written cost nothing.
    this.#edges = new EdgeBuffer((bytes.length >> 2) + 1);
    this.#context = context;
    this.#first = body[0];
    this.#isWeighted = isWeighted;
    this.#readWeight = numberReader(weights, "the weight");
    this.#hasCommas = weights.some((weight) => weight?.includes(","));
    this.#weightEntry = new RegExp(`['"]${field}['"]:\\s*(?:np\\.\\w+\\()?([^,})]*)`);
  }

  read(lastHeadLine: number, comments: readonly string[]): Graph {
    const scanner = this.#scanner;
    const edges = this.#edges;
    const fields = this.#first?.fields.length ?? 2;
    const isFast = fields === 2 || (fields > 2 && this.#isWeighted && !this.#hasCommas);
    const plain: PlainEdges = {
      first: 0,
      sourceCount: DIRECT_CODES,
      targetCount: DIRECT_CODES,
      targetOffset: 0,
      fields,
      limit: Infinity,
    };
    withLines(() => scanner.line, () => {
      while (scanner.line <= lastHeadLine && !scanner.done) scanner.nextLine();
      for (let wasPlain = isFast;;) {
        if (wasPlain) scanner.readPlainEdges(edges, plain);
        if (!scanner.findRecord(COMMENT_MARKS)) return;
        const edge = this.#readLine();
        wasPlain = isFast && (fields > 2 || !edges.weights) && edges.sources[edge] < DIRECT_CODES;
      }
    });
    if (edges.weights && this.#unweighted > 0) {
      this.#context.onNote(missingWeightsNote(this.#unweighted));
    }
    if (/^bip\b/.test(comments[0])) this.#separateSides();
    const isDirected = comments.some((comment) => /^(?:asym|directed)\b/i.test(comment));
    return edges.toGraph(this.#ids.renumber(edges, this.#context.onNote), isDirected);
  }

  #readLine(): number {
    const scanner = this.#scanner;
    const source = this.#readId("the edge's first end");
    const target = this.#readId("the edge's second end");
    let fields = 2;
    let weight: number | undefined;
    for (; scanner.hasField() && !scanner.sees("#{"); fields++) {
      scanner.quotableField("a field");
      if (fields === 2 && (this.#isWeighted || this.#first?.fields.length === 2)) {
        weight = this.#currentWeight();
      }
    }
    if (fields === 2 && scanner.sees("{")) {
      scanner.restOfLine();
      const entry = this.#weightEntry.exec(scanner.text())?.[1];
      if (entry !== undefined) weight = this.#readWeight(entry);
    }
    const expected = this.#first?.fields.length ?? fields;
    const isOptional = weight !== undefined || (fields === 2 && this.#isWeighted);
    const mayDiffer = this.#context.isChosen ||
      (isOptional && Math.max(fields, expected) <= MAX_OPTIONAL_FIELDS);
    if (fields !== expected && !mayDiffer) this.#failOnWidth(fields);
    if (weight === undefined) this.#unweighted++;
    scanner.nextLine();
    return this.#edges.add(source, target, weight);
  }

  #failOnWidth(fields: number): never {
    const { fields: { length }, line } = this.#first!;
    this.#scanner.fail(
      `the line has ${fields} fields but line ${line} has ${length}; put quotes round ids that ` +
        "have spaces, or name the format with --from",
    );
  }

  #readId(what: string): number {
    const scanner = this.#scanner;
    const inset = scanner.quotableField(what) ? 1 : 0;
    return this.#ids.code(scanner.start + inset, scanner.at - inset);
  }

  #currentWeight(): number | undefined {
    const scanner = this.#scanner;
    const weight = this.#hasCommas ? NaN : parseDecimal(scanner.bytes, scanner.start, scanner.at);
    if (Number.isFinite(weight)) return weight;
    const [cell] = splitAtBlanks(scanner.text());
    return this.#isWeighted || looksNumeric(cell) ? this.#readWeight(cell) : undefined;
  }

  /** KONECT numbers both sides of a bipartite graph from 1. Here the second follows the first. */
  #separateSides(): void {
    const { sources, targets, count } = this.#edges;
    const firstSide = sources.subarray(0, count).reduce((a, b) => Math.max(a, b), 0);
    for (let edge = 0; edge < count; edge++) {
      if ((targets[edge] += firstSide) < DIRECT_CODES) continue;
      throw new ParseError(
        `the ids of a "bip" file must be numbers that add up to under ${DIRECT_CODES}`,
      );
    }
    this.#context.onNote(
      `the graph is bipartite, so ${firstSide} is added to each second end's id`,
    );
  }
}
