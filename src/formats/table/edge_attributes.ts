/** What a table's rows say about their edges besides the ends: weights, directions and the rest. */
import { Columns, missingWeightField } from "../../graph/builder.ts";
import type { EdgeBuffer } from "../../graph/edge_buffer.ts";
import type { Graph } from "../../graph/graph.ts";
import { checkAttributeCells } from "../../graph/limits.ts";
import { toBoolean } from "../../graph/values.ts";
import { parseDecimal } from "../bytes/decimal.ts";
import type { ReadContext } from "../reader.ts";
import { CellColumn, nameColumns } from "./cells.ts";
import { parseDictionary } from "./dictionary.ts";
import type { EdgeColumns } from "./guess/columns.ts";
import { doubtAboutPoints, isMissingCell, looksNumeric, numberReader } from "./numbers.ts";
import { cellsOf, type Sample } from "./sample.ts";
import type { RowScanner } from "./scanner.ts";

/** Gephi's words in its Type column. */
const DIRECTIONS = new Map([["directed", true], ["undirected", false]]);
/** Most dictionaries hold a weight and nothing else, and need not become text. */
const WEIGHT_ENTRY = new TextEncoder().encode("{'weight': ");

interface KeptColumn {
  readonly column: number;
  readonly name: string;
  readonly cells: CellColumn;
}

export class EdgeAttributes {
  /** Whether each weight is a plain decimal and nothing else needs keeping. */
  readonly isPlain: boolean;
  readonly #edges: EdgeBuffer;
  readonly #columns: EdgeColumns;
  readonly #context: ReadContext;
  readonly #delimiter: string | undefined;
  readonly #kept: KeptColumn[];
  readonly #entries = new Columns();
  readonly #readNumber: (cell: string) => number;
  /** Then 1.234 may be over a thousand, and every weight needs `#readNumber`. */
  readonly #hasGrouping: boolean;
  /** In a list of two columns, the one in which a later row may have a weight after all. */
  readonly #lateWeight: number;
  #unweighted = 0;

  constructor(edges: EdgeBuffer, columns: EdgeColumns, sample: Sample, context: ReadContext) {
    const { weight, dictionary, names, width } = columns;
    const weights = cellsOf(columns.body, weight);
    this.#edges = edges;
    this.#columns = columns;
    this.#context = context;
    this.#delimiter = sample.dialect.delimiter;
    this.#kept = keptColumns(columns, this.#delimiter !== undefined, context);
    this.#readNumber = numberReader(weights, "the weight", this.#delimiter);
    this.#hasGrouping = weights.some((cell) => /,|\..*\./.test(cell));
    this.#lateWeight = !names && width === 2 && weight < 0 && columns.length < 0 ? 2 : -1;
    this.isPlain = this.#kept.length === 0 && dictionary < 0 && !this.#hasGrouping;
    if (weight >= 0) edges.useWeights();
    const doubt = doubtAboutPoints(weights, this.#delimiter);
    if (doubt) context.onNote(doubt);
  }

  /** Takes what the scanner's row says about `edge`, and says whether that has a weight. */
  read(scanner: RowScanner, edge: number): boolean {
    const { weight: column, dictionary } = this.#columns;
    let weight: number | undefined;
    if (column >= 0) weight = this.#readWeight(scanner, column);
    else if (dictionary >= 0) weight = this.#readDictionary(scanner, dictionary, edge);
    else if (scanner.count > 2 && looksNumeric(scanner.text(this.#lateWeight))) {
      weight = this.#readWeight(scanner, this.#lateWeight);
    }
    if (weight === undefined) this.#unweighted++;
    else this.#edges.useWeights()[edge] = weight;
    const kept = this.#kept;
    for (let at = 0; at < kept.length; at++) kept[at].cells.add(scanner, kept[at].column);
    if (kept.length > 0) checkAttributeCells(kept.length * edge);
    return weight !== undefined;
  }

  /** Counts edges that were read elsewhere, without weights. */
  addUnweighted(count: number): void {
    this.#unweighted += count;
  }

  finish(graph: Graph): Graph {
    const { onNote, weightField } = this.#context;
    const attributes = this.#entries.padded(graph.sources.length);
    for (const { column, name, cells } of this.#kept) {
      const isMeasure = column === this.#columns.weight || column === this.#columns.length;
      const values = cells.values(name, isMeasure, this.#delimiter, onNote);
      if (values) attributes.set(name, values);
    }
    if (weightField !== undefined && !graph.weights && graph.sources.length > 0) {
      throw missingWeightField(weightField, [...attributes.keys()]);
    }
    if (graph.weights && this.#unweighted > 0) onNote(missingWeightsNote(this.#unweighted));
    return {
      ...graph,
      directed: takeDirections(attributes) ?? graph.directed,
      edgeAttributes: attributes,
    };
  }

  #readWeight(scanner: RowScanner, column: number): number | undefined {
    if (scanner.isEmpty(column)) return undefined;
    const plain = parseDecimal(scanner.bytes, scanner.starts[column], scanner.ends[column]);
    if (Number.isFinite(plain) && !this.#hasGrouping) return plain;
    const cell = scanner.text(column);
    return isMissingCell(cell) ? undefined : this.#readNumber(cell);
  }

  #readDictionary(scanner: RowScanner, column: number, edge: number): number | undefined {
    const field = this.#context.weightField?.toLowerCase() ?? "weight";
    if (field === "weight" && scanner.startsWith(column, WEIGHT_ENTRY)) {
      const start = scanner.starts[column] + WEIGHT_ENTRY.length;
      const only = parseDecimal(scanner.bytes, start, scanner.ends[column] - 1);
      if (Number.isFinite(only)) return only;
    }
    const text = scanner.text(column);
    let weight: number | undefined;
    for (const [name, value] of text ? parseDictionary(text) : []) {
      const isWeight = name.toLowerCase() === field;
      if (isWeight && value !== undefined) weight = this.#readNumber(String(value));
      if (!isWeight || field !== "weight") this.#entries.put(edge, name, value);
    }
    return weight;
  }
}

export function missingWeightsNote(count: number): string {
  return `${count} of the edges have no weight and count as 1; --weights none ignores all weights`;
}

/** Between blanks, a column that has no name is kept only if it was asked for. */
function keptColumns(
  columns: EdgeColumns,
  isDelimited: boolean,
  context: ReadContext,
): KeptColumn[] {
  const { names, first, width, source, target, weight, length, dictionary } = columns;
  const nameOf = (column: number) => {
    const isOwn = names?.[column]?.toLowerCase() === context.lengthField?.toLowerCase();
    if (column === length && !isOwn) return context.lengthField!;
    return names?.[column] ?? (column === weight ? "weight" : "");
  };
  const kept = Array.from({ length: Math.max(width, length + 1) }, (_, column) => column).filter((
    column,
  ) =>
    column === length || (column >= first && ![source, target, dictionary].includes(column) &&
      (names || isDelimited) && !(column === weight && /^weight$/i.test(nameOf(column))))
  );
  return nameColumns(kept, nameOf).map((name, at) => ({
    column: kept[at],
    name,
    cells: new CellColumn(),
  }));
}

/** Takes the cells that give directions out of the attributes. */
function takeDirections(attributes: Map<string, unknown[]>): Graph["directed"] | undefined {
  const meanings = {
    type: (value: unknown) => DIRECTIONS.get(String(value).toLowerCase()),
    directed: toBoolean,
  };
  let flags: Uint8Array | undefined;
  for (const [name, meaningOf] of Object.entries(meanings)) {
    const values = attributes.get(name) ?? [];
    const known = new Map([...new Set(values)].map((value) => [value, meaningOf(value)]));
    values.forEach((value, edge) => {
      if (known.get(value) === undefined) return;
      (flags ??= new Uint8Array(values.length))[edge] = Number(known.get(value));
      values[edge] = undefined;
    });
    if (values.every((value) => value === undefined)) attributes.delete(name);
  }
  return flags && (flags.includes(1 - flags[0]) ? flags : flags[0] === 1);
}
