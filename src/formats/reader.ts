/** What the readers share. */
import { InputError, LimitError, ParseError } from "../base/errors.ts";
import type { GraphBuilder } from "../graph/builder.ts";
import type { VertexId } from "../graph/graph.ts";
import { quote } from "../graph/values.ts";
import { checkLineLength } from "./limits.ts";
import type { ParseOptions } from "./options.ts";

/** The caller's options, with their defaults. */
export interface ReadContext extends Omit<ParseOptions, "nodes" | "undirected"> {
  readonly fileName: string;
  readonly onNote: (note: string) => void;
}

/** Runs `read`, and gives the faults that building the graph finds the line it had reached. */
export function withLines<T>(currentLine: () => number | undefined, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) throw new ParseError(error.message, currentLine());
    if (error instanceof LimitError && error.line === undefined) {
      throw new LimitError(error.message, currentLine());
    }
    throw error;
  }
}

/** The vertices of a format that declares each one, before or after the edges that name it. */
export class Declarations {
  readonly #builder: GraphBuilder;
  /** The line on which each vertex that is yet to be declared was first named. */
  readonly #awaited = new Map<number, number>();

  constructor(builder: GraphBuilder) {
    this.#builder = builder;
  }

  declare(id: VertexId): number {
    const vertex = this.#awaited.size > 0 ? this.#builder.find(id) : undefined;
    const wasAwaited = vertex !== undefined && this.#awaited.delete(vertex);
    return wasAwaited ? vertex : this.#builder.newVertex(id);
  }

  refer(id: VertexId, line: number): number {
    const count = this.#builder.ids.length;
    const vertex = this.#builder.vertex(id);
    if (vertex === count) this.#awaited.set(vertex, line);
    return vertex;
  }

  /** Throws if an edge named a vertex that was never declared. */
  check(): void {
    for (const [vertex, line] of this.#awaited) {
      throw new ParseError(`no node has the id ${quote(this.#builder.ids[vertex])}`, line);
    }
  }
}

/** Calls `visit` with each line of `text` and its number, until it returns false. */
export function forEachLine(text: string, visit: (content: string, line: number) => unknown): void {
  const lineEnd = /\r\n?|\n/g;
  for (let start = 0, line = 1; start < text.length; line++) {
    const match = lineEnd.exec(text);
    const end = match?.index ?? text.length;
    checkLineLength(end - start, line);
    if (visit(text.slice(start, end), line) === false) return;
    start = match ? lineEnd.lastIndex : text.length;
  }
}

/** Calls `read` with each line that is not blank, trimmed, and gives its faults their lines. */
export function readLines(text: string, read: (content: string) => void): void {
  let current: number | undefined;
  withLines(() => current, () =>
    forEachLine(text, (content, line) => {
      current = line;
      if (/\S/.test(content)) read(content.trim());
    }));
}

/** The fields between blanks, without the double quotes that may enclose one. */
export function splitAtBlanks(content: string): string[] {
  const fields = content.match(/"[^"]*"|[^ \t]+/g) ?? [];
  return fields.map((field) => /^".*"$/.test(field) ? field.slice(1, -1) : field);
}
