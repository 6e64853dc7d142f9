/** Pajek's .net and .paj: sections that start with a line such as *Vertices, *Arcs or *Matrix. */
import { InputError } from "../../base/errors.ts";
import { axisName } from "../../graph/attributes.ts";
import { GraphBuilder } from "../../graph/builder.ts";
import type { Graph } from "../../graph/graph.ts";
import { checkVertexCount } from "../../graph/limits.ts";
import { isDecimal, quote, toNumber } from "../../graph/values.ts";
import { decodeEntities, loadEntitiesFor } from "../bytes/entities.ts";
import { forEachLine, type ReadContext, withLines } from "../reader.ts";
import { looksNumeric } from "../table/numbers.ts";
import { decodeText } from "../bytes/text.ts";

/** igraph escapes a quote with a backslash. Pajek has no escapes, so a label may end in one. */
const FIELD = /"(?:[^"\\]|\\.){0,9999}"(?!\S)|"[^"]*"|[^ \t]+/g;
const SHAPE = /^(?:ellipse|box|diamond|triangle|cross|empty|house|man|woman)$/i;
/** The parts of a project file that come after its network. */
const OTHER_SECTION = /^(?:network|partition|vector|permutation|cluster|hierarchy)$/;
const STANDARD_NAMES = new Map([["ic", "color"], ["c", "color"], ["l", "label"]]);

export async function readPajek(bytes: Uint8Array, context: ReadContext): Promise<Graph> {
  const text = decodeText(bytes, context.onNote);
  await loadEntitiesFor(text);
  const network = new Network(context);
  let currentLine = 1;
  return withLines(() => currentLine, () => {
    forEachLine(text, (content, line) => {
      currentLine = line;
      return /^\s*(?:%|$)/.test(content) || network.readLine(content);
    });
    return network.finish();
  });
}

class Network {
  readonly #builder: GraphBuilder;
  readonly #context: ReadContext;
  #vertices: number | undefined;
  /** In a two-mode network, the size of the first mode. */
  #firstMode = 0;
  /** Text above the first section is a title. */
  #readRecord: (fields: string[]) => void = () => {};
  #matrixRowsLeft = 0;

  constructor(context: ReadContext) {
    this.#builder = new GraphBuilder(context.weightField);
    this.#context = context;
  }

  /** Returns false where the network ends. */
  readLine(content: string): boolean {
    const spelled = content.match(FIELD)!;
    const fields = content.includes('"') ? spelled.map(unquote) : spelled;
    if (!spelled[0].startsWith("*")) {
      const isOpen = (field: string) => field[0] === '"' && unquote(field) === field;
      if (spelled.some(isOpen) && this.#vertices !== undefined) {
        throw new InputError("a quote is not closed");
      }
      this.#readRecord(fields);
      return true;
    }
    this.#checkMatrixIsWhole();
    const section = fields[0].slice(1).toLowerCase();
    if (this.#vertices !== undefined && OTHER_SECTION.test(section)) {
      this.#context.onNote(`only the first network is read, up to ${fields[0]}`);
      return false;
    }
    this.#startSection(section, fields.slice(1));
    return true;
  }

  finish(): Graph {
    if (this.#vertices === undefined) throw new InputError("there is no *Vertices line");
    this.#checkMatrixIsWhole();
    this.#builder.dropFlatDepth();
    return this.#builder.finish();
  }

  #startSection(section: string, fields: string[]): void {
    if (section === "network") return void this.#builder.attributes.set("name", fields.join(" "));
    if (section === "vertices" && this.#vertices === undefined) return this.#startVertices(fields);
    if (this.#vertices === undefined) {
      throw new InputError(`${quote(`*${section}`)} comes before *Vertices`);
    }
    const isDirected = section.startsWith("arcs");
    if (section === "arcs" || section === "edges") {
      this.#readRecord = (fields) => this.#readEdge(fields, isDirected);
    } else if (section === "arcslist" || section === "edgeslist") {
      this.#readRecord = ([source, ...targets]) => {
        for (const target of targets) {
          this.#addEdge(this.#index(source), this.#index(target), isDirected);
        }
      };
    } else if (section === "matrix") {
      this.#matrixRowsLeft = this.#firstMode || this.#vertices;
      this.#readRecord = (fields) => this.#readMatrixRow(fields);
    } else throw new InputError(`unexpected section ${quote(`*${section}`)}`);
  }

  #startVertices([count = "", firstMode = "0"]: string[]): void {
    if (!/^\d+$/.test(count)) throw new InputError(`the number of vertices is ${quote(count)}`);
    checkVertexCount(this.#vertices = Number(count));
    this.#firstMode = firstMode === "0" ? 0 : this.#index(firstMode) + 1;
    // Pajek refers to vertices by number alone, so the builder need not look any up.
    for (let id = 1; id <= this.#vertices; id++) this.#builder.ids.push(id);
    this.#readRecord = (fields) => this.#readVertex(fields);
  }

  #readVertex([number, label, ...rest]: string[]): void {
    const vertex = this.#index(number);
    const set = (name: string, value: unknown) =>
      this.#builder.vertexAttributes.put(vertex, name, value);
    set("label", label && decodeEntities(label));
    for (let axis = 0; axis < 3 && isDecimal(rest[0] ?? ""); axis++) {
      set(axisName(axis), toNumber(rest.shift()));
    }
    if (SHAPE.test(rest[0] ?? "")) set("shape", rest.shift());
    readParameters(rest, set);
  }

  #readEdge(fields: string[], isDirected: boolean): void {
    // In a network of several relations, a line may start with its relation's number.
    const [source, target, ...rest] = fields[0].endsWith(":") ? fields.slice(1) : fields;
    if (target === undefined) throw new InputError("the line ends before the edge's second end");
    const edge = this.#addEdge(this.#index(source), this.#index(target), isDirected);
    const set = (name: string, value: unknown) => this.#builder.setEdgeAttribute(edge, name, value);
    if (looksNumeric(rest[0] ?? "") || (rest.length === 1 && !rest[0].startsWith("["))) {
      set("weight", rest.shift());
    }
    readParameters(rest, set);
  }

  #readMatrixRow(fields: string[]): void {
    const rows = this.#firstMode || this.#vertices!;
    const columns = this.#vertices! - this.#firstMode;
    if (this.#matrixRowsLeft === 0) throw new InputError(`the matrix has more than ${rows} rows`);
    if (fields.length < columns) {
      throw new InputError(`the matrix row has ${fields.length} entries, not ${columns}`);
    }
    const row = rows - this.#matrixRowsLeft--;
    if (fields.length > columns && row === 0) {
      this.#context.onNote(`the entries past the matrix's ${columns} columns are ignored`);
    }
    for (let column = 0; column < columns; column++) {
      if (toNumber(fields[column]) === 0) continue;
      const edge = this.#addEdge(row, this.#firstMode + column, this.#firstMode === 0);
      this.#builder.setEdgeAttribute(edge, "weight", fields[column]);
    }
  }

  #checkMatrixIsWhole(): void {
    if (this.#matrixRowsLeft > 0) {
      throw new InputError(`the matrix lacks ${this.#matrixRowsLeft} rows`);
    }
  }

  #addEdge(source: number, target: number, isDirected: boolean): number {
    const edge = this.#builder.edges.add(source, target);
    this.#builder.setDirection(edge, isDirected);
    return edge;
  }

  #index(field: string): number {
    const number = /^\d+$/.test(field) ? Number(field) : 0;
    if (number >= 1 && number <= this.#vertices!) return number - 1;
    throw new InputError(`${quote(field)} is not a vertex number from 1 to ${this.#vertices}`);
  }
}

function unquote(field: string): string {
  return /^".*"$/s.test(field) ? field.slice(1, -1).replace(/\\(["\\])/g, "$1") : field;
}

/** Pairs of a name and a value, such as "ic Green". Spans of time in brackets are passed over. */
function readParameters(fields: string[], set: (name: string, value: unknown) => void): void {
  const pairs = fields.filter((field) => !/^\[.*\]$/.test(field));
  for (let at = 0; at + 1 < pairs.length; at += 2) {
    const name = STANDARD_NAMES.get(pairs[at]) ?? pairs[at];
    const value = pairs[at + 1];
    set(name, name !== "label" && isDecimal(value) ? toNumber(value) : value);
  }
}
