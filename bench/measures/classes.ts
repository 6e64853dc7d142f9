import type { Placement } from "../../src/graph/drawing.ts";
import { NearestVertices } from "../../src/metrics/nearest_vertices.ts";
import { SAMPLE_SIZE, sampleVertices } from "../../src/metrics/sample.ts";

const VOTERS = 10;

/**
 * The share of vertices whose ten nearest points vote for their own class, over a sample. A class
 * that ties with others for the most votes counts as its chance in a draw between them.
 */
export function classAgreement(classes: ArrayLike<unknown>, drawing: Placement): number {
  if (classes.length < 2) return 1;
  const voters = Math.min(VOTERS, classes.length - 1);
  const nearest = NearestVertices.of(drawing, SAMPLE_SIZE);
  const sample = sampleVertices(classes.length, SAMPLE_SIZE);
  let sum = 0;
  for (const vertex of sample) {
    const votes = new Map<unknown, number>();
    for (const voter of nearest.search(vertex, voters)) {
      votes.set(classes[voter], (votes.get(classes[voter]) ?? 0) + 1);
    }
    const counts = [...votes.values()];
    const most = Math.max(...counts);
    if (votes.get(classes[vertex]) !== most) continue;
    sum += 1 / counts.filter((count) => count === most).length;
  }
  return sum / sample.length;
}
