import type { VertexId } from "./graph.ts";

/** Finds vertices by id. Ids that are the same as text are the same. */
export function indexIds(ids: readonly VertexId[]): (id: VertexId) => number | undefined {
  const key = (id: VertexId): VertexId =>
    typeof id === "string" && String(Number(id)) === id ? Number(id) : id;
  const indices = new Map<VertexId, number>();
  ids.forEach((id, vertex) => indices.set(key(id), vertex));
  return (id) => indices.get(key(id));
}
