import { assertAlmostEquals, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { neighbourhoodPreservation } from "../../src/metrics/neighbourhoods.ts";
import { createRandom } from "../../src/base/random.ts";
import { adjacencyOf, randomEdges } from "./drawings.ts";

function score(points, edges) {
  const positions = Float64Array.from(points.flat());
  const dimensions = points[0]?.length ?? 2;
  return neighbourhoodPreservation(adjacencyOf(points.length, edges), { positions, dimensions });
}

function scoreBySorting(points, edges) {
  const scores = points.flatMap((point, vertex) => {
    const neighbours = new Set(edges.filter((edge) => edge.includes(vertex)).flat());
    if (!neighbours.delete(vertex)) return [];
    const distances = points.map((other) => Math.hypot(...other.map((x, i) => x - point[i])));
    const byDistance = [...points.keys()].sort((a, b) => distances[a] - distances[b]);
    const nearest = new Set(byDistance.slice(1, neighbours.size + 1));
    return nearest.intersection(neighbours).size / nearest.union(neighbours).size;
  });
  return scores.reduce((sum, value) => sum + value) / scores.length;
}

describe("neighbourhoodPreservation", () => {
  it("is 1 for a cycle on a circle, and without edges", () => {
    const angles = Array.from({ length: 50 }, (_, i) => 2 * Math.PI * i / 50);
    const points = angles.map((angle) => [Math.cos(angle), Math.sin(angle)]);
    assertEquals(score(points, angles.map((_, i) => [i, (i + 1) % 50])), 1);
    assertEquals(score(points, []), 1);
    assertEquals(score([], []), 1);
  });

  it("is 0 when each vertex lies beside a stranger", () => {
    assertEquals(score([[0, 0], [9, 0], [0, 1], [9, 1]], [[0, 1], [2, 3]]), 0);
  });

  it("never takes a vertex for its own nearest point", () => {
    assertEquals(score([[1, 1], [1, 1], [1, 1]], [[0, 1], [1, 2], [2, 0]]), 1);
  });

  for (const dimensions of [2, 3, 7]) {
    it(`agrees with sorting all distances in ${dimensions} dimensions, hubs included`, () => {
      const random = createRandom(dimensions);
      const points = Array.from({ length: 400 }, () => Array.from({ length: dimensions }, random));
      const edges = randomEdges(random, 400, 1200);
      assertAlmostEquals(score(points, edges), scoreBySorting(points, edges), 1e-12);
    });
  }
});
