/** GML, as yEd, Gephi, Cytoscape, igraph and NetworkX write it. */
import { InputError } from "../../base/errors.ts";
import { GraphBuilder } from "../../graph/builder.ts";
import { checkedId } from "../../graph/check.ts";
import type { Graph } from "../../graph/graph.ts";
import { isDecimal, isRecord, quote, toBoolean, toNumber } from "../../graph/values.ts";
import { decodeEntities, loadEntitiesFor } from "../bytes/entities.ts";
import { GRAPHICS_NAMES, ORIGINAL_ID, RENAMED } from "./keys.ts";
import { checkNesting } from "../limits.ts";
import { Declarations, type ReadContext, withLines } from "../reader.ts";
import { decodeText } from "../bytes/text.ts";
import { TextCursor } from "../bytes/text_cursor.ts";

const BLANKS_OR_COMMENT = /\s+|#[^\r\n]*/y;
const KEY = /[\p{L}_][\p{L}\p{N}_.-]*/uy;
const STRING = /"[^"]*"/y;
const WORD = /[^\s[\]"]+/y;
const SPECIAL_NUMBERS = new Map([["inf", Infinity], ["+inf", Infinity], ["-inf", -Infinity], [
  "nan",
  NaN,
]]);

type Item = Record<string, unknown>;

export async function readGml(bytes: Uint8Array, context: ReadContext): Promise<Graph> {
  const text = decodeText(bytes, context.onNote);
  await loadEntitiesFor(text);
  const reader = new GmlReader(text, context);
  return withLines(() => reader.itemLine, () => reader.read());
}

class GmlReader {
  /** Where the node or edge that is being added starts. */
  itemLine: number | undefined;
  readonly #cursor: TextCursor;
  readonly #context: ReadContext;
  readonly #builder: GraphBuilder;
  readonly #vertices: Declarations;
  readonly #originalIds = new Map<number, unknown>();
  readonly #originalNames = new Map<unknown, string>();

  constructor(text: string, context: ReadContext) {
    this.#cursor = new TextCursor(text);
    this.#context = context;
    this.#builder = new GraphBuilder(context.weightField);
    this.#vertices = new Declarations(this.#builder);
  }

  read(): Graph {
    let graphs = 0;
    while (this.#skipBlanks()) {
      const key = this.#cursor.take(KEY) ?? this.#cursor.expected("a key");
      if (key !== "graph" || graphs++ > 0) this.#readValue(1);
      else this.#readList((key) => this.#readGraphEntry(key));
    }
    if (graphs === 0) this.#cursor.fail('there is no "graph [ … ]"');
    if (graphs > 1) this.#context.onNote(`only the first of the ${graphs} graphs is read`);
    this.itemLine = undefined;
    this.#vertices.check();
    this.#builder.dropFlatDepth();
    const graph = this.#builder.finishUntyped();
    if (this.#originalIds.size === 0) return graph;
    const restored = new GraphBuilder();
    graph.ids.forEach((id, vertex) =>
      restored.newVertex(checkedId(this.#originalIds.get(vertex) ?? id))
    );
    return { ...graph, ids: restored.ids };
  }

  #readGraphEntry(key: string): void {
    this.itemLine = this.#cursor.line;
    const value = this.#readValue(2);
    if (key === "node" || key === "edge") {
      if (!isRecord(value)) {
        throw new InputError(`expected a list after ${key}, not ${quote(value)}`);
      }
      if (key === "node") this.#addNode(value);
      else this.#addEdge(value);
    } else if (key === "directed") this.#builder.directed = toBoolean(value) ?? false;
    else if (key === RENAMED && isRecord(value)) {
      this.#originalNames.set(value.key, String(value.name));
    } else if (key !== "multigraph") {
      this.#builder.attributes.set(this.#originalNames.get(key) ?? key, value);
    }
  }

  #addNode({ id, [ORIGINAL_ID]: originalId, ...rest }: Item): void {
    if (id === undefined) throw new InputError("the node has no id");
    const vertex = this.#vertices.declare(checkedId(id));
    if (originalId !== undefined) this.#originalIds.set(vertex, originalId);
    this.#setAttributes(
      rest,
      (name, value) => this.#builder.vertexAttributes.put(vertex, name, value),
    );
  }

  #addEdge({ source, target, ...rest }: Item): void {
    if (source === undefined || target === undefined) {
      throw new InputError(`the edge has no ${source === undefined ? "source" : "target"}`);
    }
    const edge = this.#builder.edges.add(
      this.#vertices.refer(checkedId(source), this.itemLine!),
      this.#vertices.refer(checkedId(target), this.itemLine!),
    );
    this.#setAttributes(rest, (name, value) => this.#builder.setEdgeAttribute(edge, name, value));
  }

  /** An item's own keys come last, so that they win over those of its graphics. */
  #setAttributes(item: Item, set: (name: string, value: unknown) => void): void {
    const { graphics } = item;
    // yEd lists a node's further labels after its first.
    const [LabelGraphics] = [item.LabelGraphics].flat();
    if (isRecord(graphics)) {
      for (const [key, name] of GRAPHICS_NAMES) set(name, graphics[key]);
      const others = Object.entries(graphics).filter(([key]) => !GRAPHICS_NAMES.has(key));
      item.graphics = others.length > 0 ? Object.fromEntries(others) : undefined;
    }
    if (isRecord(LabelGraphics) && LabelGraphics.text !== undefined) {
      item.label = LabelGraphics.text;
      if (Object.keys(LabelGraphics).length === 1 && !Array.isArray(item.LabelGraphics)) {
        item.LabelGraphics = undefined;
      }
    }
    for (const key of Object.keys(item)) set(this.#originalNames.get(key) ?? key, item[key]);
  }

  /** A list becomes an object, in which a key that is repeated holds an array. */
  #readValue(depth: number): unknown {
    const cursor = this.#cursor;
    this.#skipBlanks();
    if (cursor.next === '"') {
      return decodeEntities(
        (cursor.take(STRING) ?? cursor.fail("a quote is not closed")).slice(1, -1),
      );
    }
    if (cursor.next !== "[") return wordValue(cursor.take(WORD) ?? cursor.expected("a value"));
    checkNesting(depth, cursor.line);
    const entries = new Map<string, unknown>();
    this.#readList((key) => {
      const value = this.#readValue(depth + 1);
      const earlier = entries.get(key);
      if (Array.isArray(earlier)) earlier.push(value);
      else entries.set(key, earlier === undefined ? value : [earlier, value]);
    });
    return Object.fromEntries(entries);
  }

  #readList(readEntry: (key: string) => void): void {
    const cursor = this.#cursor;
    if (this.#skipBlanks() !== "[") cursor.expected('"["');
    cursor.at++;
    while (this.#skipBlanks() !== "]") {
      readEntry(cursor.take(KEY) ?? cursor.expected('a key or "]"'));
    }
    cursor.at++;
  }

  /** Returns the next character. */
  #skipBlanks(): string {
    while (this.#cursor.skip(BLANKS_OR_COMMENT));
    return this.#cursor.next;
  }
}

/** A number, unless that would change an id such as 007 or one of twenty digits. */
function wordValue(word: string): unknown {
  if (/^(?:0\d+|-?\d{16,})$/.test(word) && String(Number(word)) !== word) return word;
  return isDecimal(word) ? toNumber(word) : SPECIAL_NUMBERS.get(word.toLowerCase()) ?? word;
}
