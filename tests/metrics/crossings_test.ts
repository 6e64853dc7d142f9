import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { countCrossings } from "../../src/metrics/crossings.ts";
import { createRandom, randomIndex } from "../../src/base/random.ts";
import { adjacencyOf, randomEdges } from "./drawings.ts";

function count(points, edges) {
  const positions = Float64Array.from(points.flat());
  const dimensions = points[0]?.length ?? 2;
  return countCrossings(adjacencyOf(points.length, edges), { positions, dimensions });
}

/** Solves for the meeting point of every pair, and asks whether it is inside both. */
function countEveryPair(points, edges) {
  let crossings = 0;
  edges.forEach(([a, b], index) => {
    const [ax, ay] = points[a];
    const ux = points[b][0] - ax;
    const uy = points[b][1] - ay;
    for (const [c, d] of edges.slice(0, index)) {
      if (a === c || a === d || b === c || b === d) continue;
      const [cx, cy] = points[c];
      const vx = points[d][0] - cx;
      const vy = points[d][1] - cy;
      const s = ((cx - ax) * vy - (cy - ay) * vx) / (ux * vy - uy * vx);
      const t = ((cx - ax) * uy - (cy - ay) * ux) / (ux * vy - uy * vx);
      if (s > 0 && s < 1 && t > 0 && t < 1) crossings++;
    }
  });
  return crossings;
}

describe("countCrossings", () => {
  it("finds none without edges", () => {
    assertEquals(count([], []), 0);
    assertEquals(count([[0, 0], [1, 1]], []), 0);
  });

  it("finds one for every four vertices of a complete graph on a circle", () => {
    const n = 90;
    const points = [];
    const edges = [];
    for (let a = 0; a < n; a++) {
      points.push([Math.cos(2 * Math.PI * a / n), Math.sin(2 * Math.PI * a / n)]);
      for (let b = 0; b < a; b++) edges.push([a, b]);
    }
    assertEquals(count(points, edges), n * (n - 1) * (n - 2) * (n - 3) / 24);
  });

  it("does not count edges that touch or lie along each other", () => {
    assertEquals(count([[0, 0], [2, 0], [1, 0], [1, 1]], [[0, 1], [2, 3]]), 0);
    assertEquals(count([[0, 0], [2, 0], [1, 0], [3, 0]], [[0, 1], [2, 3]]), 0);
  });

  const scatters = {
    "scattered points": (random) => [random(), random()],
    "a lattice full of ties": (random) => [randomIndex(random, 7), randomIndex(random, 7)],
    "x and y of points in space": (random) => [random(), random(), random()],
    "points along a curve": (random, i) => [i + 30 * random(), Math.sin(i / 40) + random()],
  };
  for (const [name, scatter] of Object.entries(scatters)) {
    it(`agrees with a test of every pair on ${name}`, () => {
      const random = createRandom(3);
      const points = Array.from({ length: 400 }, (_, i) => scatter(random, i));
      const path = points.slice(1).map((_, i) => [i, i + 1]);
      for (const edges of [randomEdges(random, 400, 2500), path]) {
        assertEquals(count(points, edges), countEveryPair(points, edges));
      }
    });
  }
});
