import { squaredDistance } from "../geometry/points.ts";
import type { Adjacency } from "../graph/adjacency.ts";
import { median } from "../numbers.ts";

type Rows = Pick<Adjacency, "size" | "offsets" | "neighbours">;

/** An estimate needs no more edges than this. */
const SAMPLE_SIZE = 1000;

/** The median length of every `stride`th edge. NaN when there is none. */
export function medianEdgeLength(
  { size, offsets, neighbours }: Rows,
  positions: Float64Array,
  dimensions: number,
  stride: number = 1,
): number {
  const lengths = new Float64Array(Math.ceil(offsets[size] / 2 / stride));
  for (let vertex = 0, edge = 0; vertex < size; vertex++) {
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      if (neighbours[arc] > vertex || edge++ % stride !== 0) continue;
      lengths[(edge - 1) / stride] = Math.sqrt(
        squaredDistance(positions, dimensions, vertex, neighbours[arc]),
      );
    }
  }
  return median(lengths);
}

/** Nearly the median, from a sample. */
export function typicalEdgeLength(rows: Rows, positions: Float64Array, dimensions: number): number {
  return medianEdgeLength(
    rows,
    positions,
    dimensions,
    1 + Math.floor(rows.neighbours.length / 2 / SAMPLE_SIZE),
  );
}
