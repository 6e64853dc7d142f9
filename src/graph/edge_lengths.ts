import { squaredDistance } from "../base/geometry/points.ts";
import type { Rows } from "./adjacency.ts";
import { median } from "../base/numbers.ts";

/** An estimate needs no more edges than this. */
const SAMPLE_SIZE = 1000;

/** NaN when there is no edge. */
export function medianEdgeLength(rows: Rows, positions: Float64Array, dimensions: number): number {
  const { size, offsets, neighbours } = rows;
  const lengths = new Float64Array(offsets[size] / 2);
  for (let vertex = 0, edge = 0; vertex < size; vertex++) {
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      if (neighbours[arc] > vertex) continue;
      lengths[edge++] = Math.sqrt(squaredDistance(positions, dimensions, vertex, neighbours[arc]));
    }
  }
  return median(lengths);
}

/** Nearly the median, from evenly spaced arcs. */
export function typicalEdgeLength(rows: Rows, positions: Float64Array, dimensions: number): number {
  const { size, offsets, neighbours } = rows;
  const arcs = offsets[size];
  if (arcs <= 2 * SAMPLE_SIZE) return medianEdgeLength(rows, positions, dimensions);
  const lengths = new Float64Array(SAMPLE_SIZE);
  for (let i = 0, vertex = 0; i < SAMPLE_SIZE; i++) {
    const arc = Math.floor(i * arcs / SAMPLE_SIZE);
    while (offsets[vertex + 1] <= arc) vertex++;
    lengths[i] = Math.sqrt(squaredDistance(positions, dimensions, vertex, neighbours[arc]));
  }
  return median(lengths);
}
