import { LimitError } from "../base/errors.ts";

/** Just under the 2²⁴ entries that a `Map` of ids can hold. */
const MAX_VERTICES = 16_000_000;
/** As listed, so there is room for 60 million edges that are each listed in both directions. */
export const MAX_EDGES = 120_000_000;
/** Attribute names times vertices, or times edges. A column has a cell for every one of them. */
const MAX_ATTRIBUTE_CELLS = 120_000_000;

export function checkVertexCount(count: number, line?: number): void {
  if (count > MAX_VERTICES) throw overLimit(count, "vertices", MAX_VERTICES, line);
}

export function checkEdgeCount(count: number, line?: number): void {
  if (count > MAX_EDGES) throw overLimit(count, "edges", MAX_EDGES, line);
}

export function checkAttributeCells(count: number): void {
  if (count > MAX_ATTRIBUTE_CELLS) throw overLimit(count, "attribute cells", MAX_ATTRIBUTE_CELLS);
}

function overLimit(count: number, things: string, limit: number, line?: number): LimitError {
  const [found, most] = [count, limit].map((number) => number.toLocaleString("en"));
  return new LimitError(`${found} ${things} are over the limit of ${most}`, line);
}
