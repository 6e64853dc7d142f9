/** Writes a generated or extracted graph in the plainest form that each program reads. */
import type { EdgeArrays } from "./generators.ts";

export type GraphFormat = "mtx" | "dot" | "edges";

const LINES_PER_WRITE = 1 << 16;

const SYNTAX: Record<GraphFormat, (graph: EdgeArrays) => Iterable<string>> = {
  *mtx({ vertexCount, sources, targets }) {
    yield "%%MatrixMarket matrix coordinate pattern symmetric";
    yield `${vertexCount} ${vertexCount} ${sources.length}`;
    for (const [edge, source] of sources.entries()) {
      yield `${Math.max(source, targets[edge]) + 1} ${Math.min(source, targets[edge]) + 1}`;
    }
  },
  *dot({ vertexCount, sources, targets }) {
    yield "graph { node [shape=point]";
    for (let vertex = 0; vertex < vertexCount; vertex++) yield `${vertex}`;
    for (const [edge, source] of sources.entries()) yield `${source} -- ${targets[edge]}`;
    yield "}";
  },
  *edges({ sources, targets }) {
    for (const [edge, source] of sources.entries()) yield `${source} ${targets[edge]}`;
  },
};

export function writeGraphFile(path: string, format: GraphFormat, graph: EdgeArrays): void {
  Deno.writeTextFileSync(path, "");
  const lines: string[] = [];
  const flush = () => Deno.writeTextFileSync(path, lines.splice(0).join(""), { append: true });
  for (const line of SYNTAX[format](graph)) {
    if (lines.push(line + "\n") === LINES_PER_WRITE) flush();
  }
  flush();
}
