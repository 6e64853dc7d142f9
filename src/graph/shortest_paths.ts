import type { Rows } from "./adjacency.ts";

/** Dijkstra's distances from one vertex, where `lengths` has one for each arc. */
export function shortestPaths(
  { size, offsets, neighbours }: Rows,
  lengths: Float64Array,
  source: number,
): Float64Array {
  const distances = new Float64Array(size).fill(Infinity);
  // A binary heap from index 1, and each vertex's index in it.
  const heap = new Uint32Array(size + 1);
  const places = new Uint32Array(size);
  let count = 0;
  const rise = (vertex: number, at: number): void => {
    for (; at > 1 && distances[heap[at >> 1]] > distances[vertex]; at >>= 1) {
      places[heap[at] = heap[at >> 1]] = at;
    }
    places[heap[at] = vertex] = at;
  };
  distances[source] = 0;
  rise(source, ++count);
  while (count > 0) {
    const vertex = heap[1];
    const last = heap[count--];
    let at = 1;
    for (let child = 2; child <= count; at = child, child *= 2) {
      if (child < count && distances[heap[child + 1]] < distances[heap[child]]) child++;
      places[heap[at] = heap[child]] = at;
    }
    rise(last, at);
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      const other = neighbours[arc];
      if (distances[vertex] + lengths[arc] >= distances[other]) continue;
      distances[other] = distances[vertex] + lengths[arc];
      rise(other, places[other] || ++count);
    }
  }
  return distances;
}
