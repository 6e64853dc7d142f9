import { InputError } from "../base/errors.ts";
import { EdgeBuffer } from "./edge_buffer.ts";
import type { Graph, VertexId } from "./graph.ts";
import { checkAttributeCells, checkVertexCount } from "./limits.ts";
import { isCanonicalInteger, isMissing, quote, toBoolean, toNumber } from "./values.ts";

/** The attributes that stay text even where they look like numbers. */
export const ALWAYS_TEXT = /label$|color$|^name$/i;

/** Attribute columns that grow as values arrive. */
export class Columns extends Map<string, unknown[]> {
  put(row: number, name: string, value: unknown): void {
    if (value === undefined) return;
    let column = this.get(name);
    if (!column) this.set(name, column = []);
    checkAttributeCells(this.size * (row + 1));
    while (column.length < row) column.push(undefined);
    column[row] = value;
  }

  padded(rows: number): Map<string, unknown[]> {
    checkAttributeCells(this.size * rows);
    for (const column of this.values()) while (column.length < rows) column.push(undefined);
    return new Map(this);
  }
}

/** Collects vertices by id, edges and attributes, in any order, and makes a graph of them. */
export class GraphBuilder {
  readonly ids: VertexId[] = [];
  readonly edges = new EdgeBuffer();
  readonly vertexAttributes = new Columns();
  readonly attributes = new Map<string, unknown>();
  /** The direction of the edges that state none of their own. */
  directed = false;

  readonly #edgeAttributes = new Columns();
  readonly #directions: (boolean | undefined)[] = [];
  readonly #indices = new Map<VertexId, number>();
  readonly #weightField: string | undefined;
  /** Whether each attribute name seen so far is the weight's. */
  readonly #isWeightName = new Map<string, boolean>();

  constructor(weightField?: string) {
    this.#weightField = weightField;
  }

  /** The index of the vertex with this id, if there is one. */
  find(id: VertexId): number | undefined {
    return this.#indices.get(keyOf(id));
  }

  /** The index of the vertex with this id, which is added if it is new. */
  vertex(id: VertexId): number {
    const key = keyOf(id);
    let index = this.#indices.get(key);
    if (index === undefined) {
      checkVertexCount(this.ids.length + 1);
      this.#indices.set(key, index = this.ids.push(id) - 1);
    }
    return index;
  }

  /** Adds a vertex whose id must be new. */
  newVertex(id: VertexId): number {
    const count = this.ids.length;
    if (this.vertex(id) < count) throw new InputError(`two vertices have the id ${quote(id)}`);
    return count;
  }

  setDirection(edge: number, directed: boolean): void {
    this.#directions[edge] = directed;
  }

  /** Sets an attribute. The weight field also sets the weight, and `directed` the direction. */
  setEdgeAttribute(edge: number, name: string, value: unknown): void {
    if (value === undefined) return;
    if (name === "directed" && toBoolean(value) !== undefined) {
      return this.setDirection(edge, toBoolean(value)!);
    }
    if (this.#holdsWeight(name)) {
      if (!isMissing(value)) this.edges.useWeights()[edge] = checkedWeight(value);
      if (name.toLowerCase() === "weight") return;
    }
    this.#edgeAttributes.put(edge, name, value);
  }

  /** Removes a z that is the same everywhere, as programs write it for a flat drawing. */
  dropFlatDepth(): void {
    const depths = new Set(this.vertexAttributes.get("z"));
    depths.delete(undefined);
    if (depths.size <= 1 && !this.vertexAttributes.has("x4")) this.vertexAttributes.delete("z");
  }

  /** For formats without types: a column whose every cell prints as a number becomes numbers. */
  findNumbers(): void {
    const printsBack = (cell: unknown) =>
      cell === undefined || String(toNumber(cell)) === String(cell);
    for (const [name, column] of [...this.vertexAttributes, ...this.#edgeAttributes]) {
      if (ALWAYS_TEXT.test(name) || column.includes("NaN") || !column.every(printsBack)) continue;
      column.forEach((cell, row) => column[row] = cell === undefined ? cell : Number(cell));
    }
  }

  /** The graph, with its ids as they were given. */
  finish(): Graph {
    if (!this.edges.weights) this.#findOtherWeights();
    return {
      ...this.edges.toGraph(this.ids, this.#direction()),
      vertexAttributes: this.vertexAttributes.padded(this.ids.length),
      edgeAttributes: this.#edgeAttributes.padded(this.edges.count),
      attributes: this.attributes,
    };
  }

  /** The graph of a format in which every id is text. */
  finishUntyped(): Graph {
    return { ...this.finish(), ids: typedIds(this.ids) };
  }

  #holdsWeight(name: string): boolean {
    let holds = this.#isWeightName.get(name);
    if (holds === undefined) {
      holds = name.toLowerCase() === (this.#weightField ?? "weight").toLowerCase();
      this.#isWeightName.set(name, holds);
    }
    return holds;
  }

  /** Falls back on `value` where that is a column of numbers, unless a field was asked for. */
  #findOtherWeights(): void {
    const names = [...this.#edgeAttributes.keys()];
    if (this.#weightField !== undefined && this.edges.count > 0) {
      throw missingWeightField(this.#weightField, names);
    }
    const name = names.find((name) => name.toLowerCase() === "value");
    const values = name === undefined ? [] : this.#edgeAttributes.get(name)!;
    const isText = (value: unknown) => typeof value !== "number" && Number.isNaN(toNumber(value));
    if (values.some((value) => !isMissing(value) && isText(value))) return;
    values.forEach((value, edge) => {
      if (!isMissing(value)) this.edges.useWeights()[edge] = checkedWeight(value);
    });
  }

  #direction(): Graph["directed"] {
    if (this.#directions.length === 0) return this.directed;
    const flags = new Uint8Array(this.edges.count)
      .map((_, edge) => Number(this.#directions[edge] ?? this.directed));
    return flags.includes(1 - flags[0]) ? flags : flags[0] === 1;
  }
}

/** The same key for 7 and "7". Integers stay numbers, which hash faster than text. */
function keyOf(id: VertexId): VertexId {
  if (typeof id === "string") return isCanonicalInteger(id) ? Number(id) : id;
  return Number.isInteger(id) && Math.abs(id) < 1e15 ? id : String(id);
}

/** Numbers if every id is a canonical integer, and otherwise text. */
export function typedIds(ids: VertexId[]): VertexId[] {
  const areIntegers = ids.every((id) => typeof id === "number" || isCanonicalInteger(id));
  if (areIntegers) return ids.map(Number);
  return ids.every((id) => typeof id === "string") ? ids : ids.map(String);
}

function checkedWeight(value: unknown): number {
  const weight = toNumber(value);
  if (Number.isFinite(weight)) return weight;
  throw new InputError(`the weight ${quote(value)} is not a finite number`);
}

export function missingWeightField(field: string, names: readonly string[]): InputError {
  const known = names.length ? `; there are ${names.slice(0, 10).map(quote).join(", ")}` : "";
  return new InputError(`no edge has the weight field ${quote(field)}${known}`);
}
