import { boundingBox, squaredDistance } from "../../src/base/geometry/points.ts";
import type { Placement } from "../../src/graph/drawing.ts";
import { NearestVertices } from "../../src/metrics/nearest_vertices.ts";
import { SAMPLE_SIZE, sampleVertices } from "../../src/metrics/sample.ts";

/** The room that a vertex needs, as a share of the spacing of evenly spread points. */
const CLEARANCE = 0.1;

/**
 * The share of vertices with no other within a tenth of √(the box's area ÷ n), or of the like root
 * in more dimensions. It catches clumps, which flatter neighbourhood preservation.
 */
export function separation(drawing: Placement, sampleSize: number = SAMPLE_SIZE): number {
  const { positions, dimensions } = drawing;
  const size = positions.length / dimensions;
  if (size < 2) return 1;
  const { low, high } = boundingBox(positions, dimensions);
  const volume = high.reduce((product, top, axis) => product * (top - low[axis]), 1);
  const clearance = CLEARANCE * (volume / size) ** (1 / dimensions);
  const nearest = NearestVertices.of(drawing, sampleSize);
  const sample = sampleVertices(size, sampleSize);
  const clear = sample.filter((vertex) =>
    squaredDistance(positions, dimensions, vertex, nearest.search(vertex, 1)[0]) > clearance ** 2
  );
  return clear.length / sample.length;
}
