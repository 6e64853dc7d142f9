import { assert, assertEquals, assertGreater, assertLess } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as generate from "../../examples/generators.ts";
import { createGraph, layoutSync, measure } from "../../mod.ts";
import { buildAdjacency } from "../../src/graph/adjacency.ts";
import { countCrossings } from "../../src/metrics/crossings.ts";
import {
  apart,
  assertNear,
  crossingsOf,
  distance,
  edgeLengths,
  medianOf,
  pointOf,
  pointsOf,
  union,
  withWeights,
} from "../engine.ts";

const { binaryTree, complete, cycle, grid, grid3d, path, shuffled, star } = generate;

describe("the smallest graphs", () => {
  it("no vertices give an empty drawing", () => {
    const { positions, ids, converged } = layoutSync({ edges: [] });
    assertEquals([positions.length, ids.length, converged], [0, 0, true]);
  });

  it("one vertex is at the origin", () => {
    assertEquals([...layoutSync(path(1)).positions], [0, 0]);
  });

  for (const [repulsion, weight] of [[1, 1], [1, 8], [1, 1e-12], [1, 1e12], [1.5, 3], [2, 16]]) {
    it(`one edge of weight ${weight} rests at k / a^(1/(P + 2)), for P = ${repulsion}`, () => {
      const drawing = layoutSync([[0, 1, weight]], { repulsion });
      assertNear(distance(drawing, 0, 1), Math.SQRT1_2 / weight ** (1 / (repulsion + 2)), 1e-5);
    });
  }

  it("isolated vertices fill a compact patch", () => {
    const points = pointsOf(layoutSync(union(...Array(100).fill(path(1)))));
    const distances = points.flatMap((a, i) => points.slice(0, i).map((b) => apart(a, b)));
    assertLess(Math.max(...distances), 15 * Math.min(...distances));
  });
});

describe("known shapes", () => {
  for (const leaves of [6, 34, 20_000]) {
    it(`a star of ${leaves} has its leaves all round the hub`, () => {
      const [hub, ...rest] = pointsOf(layoutSync(star(leaves)));
      const angles = rest.map(([x, y]) => Math.atan2(y - hub[1], x - hub[0])).sort((a, b) => a - b);
      const gaps = angles.map((angle, i) => (angles[i + 1] ?? angles[0] + 2 * Math.PI) - angle);
      assertLess(Math.max(...gaps), Math.max(2 * 2 * Math.PI / leaves, 0.02));
    });
  }

  it("a cycle is a circle", () => {
    const drawing = layoutSync(cycle(300));
    const diameters = Array.from({ length: 150 }, (_, i) => distance(drawing, i, i + 150));
    assertLess(Math.max(...diameters) / Math.min(...diameters), 1.02);
  });

  for (const [name, graph] of [["a path of 500", path(500)], ["a 316 × 316 grid", grid(316)]]) {
    it(`${name} has no crossings, and lies along x`, () => {
      const mixed = shuffled(graph);
      const drawing = layoutSync(mixed);
      assertEquals(crossingsOf(mixed, drawing), 0);
      const [wide, high] = [0, 1].map((axis) =>
        pointsOf(drawing).reduce((sum, point) => sum + point[axis] ** 2, 0)
      );
      assertGreater(wide, 0.999 * high);
    });
  }

  it("a binary tree reaches a lower energy than the paper's best, −375.96", () => {
    assertLess(measure(binaryTree(9), layoutSync(binaryTree(9), { model: "fr" })).energy, -375.96);
  });

  it("a complete graph is an even disc", () => {
    const lengths = edgeLengths(complete(60), layoutSync(complete(60)));
    assertLess(Math.max(...lengths), 12 * Math.min(...lengths));
  });

  it("comes out at the scale where its energy is least", () => {
    const { energy, energyAtBestScale } = measure(grid(20), layoutSync(grid(20)));
    assertNear(energy, energyAtBestScale, 1e-7);
  });
});

describe("weights", () => {
  it("make the heavy edge of a 4-cycle the shortest", () => {
    const graph = withWeights(cycle(4), (edge) => edge === 3 ? 10 : 0.1);
    const lengths = edgeLengths(graph, layoutSync(graph));
    assertLess(lengths[3], Math.min(...lengths.slice(0, 3)) / 2);
  });

  it("of zero are no edges", () => {
    const { stats, positions } = layoutSync([[0, 1, 0], [1, 2, 1], [2, 3, 0]]);
    assertEquals([stats.edges, stats.components], [1, 3]);
    assert(positions.every(Number.isFinite));
  });

  it("from 1e-12 to 1e12 keep their order in the lengths of a path", () => {
    const graph = withWeights(path(10), (edge) => 10 ** (3 * edge - 12));
    const notes = [];
    const lengths = edgeLengths(
      graph,
      layoutSync(graph, { weights: "given", onNote: (note) => notes.push(note) }),
    );
    assertEquals(lengths, lengths.toSorted((a, b) => b - a));
    assertGreater(lengths.at(-1), 0);
    assertEquals(notes.length, 1);
  });

  it("that wide and in no order leave every vertex of a mesh its own place", () => {
    const graph = withWeights(grid(30), (edge) => 10 ** (edge * 7 % 25 - 12));
    const drawing = layoutSync(graph, { weights: "given" });
    assert(drawing.positions.every(Number.isFinite));
    assertEquals(new Set(pointsOf(drawing).map(String)).size, 900);
  });
});

describe("components", () => {
  const parts = [
    grid(20),
    cycle(50),
    star(30),
    ...Array.from({ length: 300 }, (_, i) => path(1 + i % 9)),
  ];
  const graph = union(...parts);

  for (const dimensions of [2, 3]) {
    it(`are packed closely, with no overlap and one edge length, in ${dimensions}D`, () => {
      const drawing = layoutSync(graph, { dimensions });
      const points = pointsOf(drawing);
      const boxOf = (own) =>
        own[0].map((_, axis) => {
          const values = own.map((point) => point[axis]);
          return [Math.min(...values), Math.max(...values)];
        });
      const whole = boxOf(points);
      const boxes = parts.map(({ vertexCount }) => boxOf(points.splice(0, vertexCount)));
      boxes.forEach((a, i) => {
        for (const b of boxes.slice(0, i)) {
          assert(a.some(([low, high], axis) => high < b[axis][0] || b[axis][1] < low));
        }
      });
      const lengths = edgeLengths(graph, drawing);
      const length = medianOf(lengths.slice(0, 760));
      assertNear(medianOf(lengths.slice(760, 810)), length, 0.05);
      // The packer gives a piece the same room on every axis after x, so that none hides another.
      const room = ([x, ...rest]) => {
        const [width, ...heights] = [x, ...rest].map(([low, high]) => high - low + 1.5 * length);
        return width * Math.max(...heights) ** heights.length;
      };
      assertLess(room(whole), 2.5 * boxes.reduce((sum, box) => sum + room(box), 0));
    });
  }

  for (const solver of ["multilevel", "lbfgs", "fr"]) {
    it(`stay near each other under gravity, with ${solver}`, () => {
      const few = union(grid(6), cycle(12), path(5), path(1));
      const points = pointsOf(layoutSync(few, { components: "gravity", solver }));
      for (const point of points) assertLess(apart(point, [0.5, 0.5]), 2.5);
      assertEquals(new Set(points.map(String)).size, few.vertexCount);
    });
  }
});

describe("more dimensions", () => {
  for (const dimensions of [2, 3, 4, 10]) {
    it(`K${dimensions + 1} is a regular simplex in ${dimensions}D`, () => {
      const graph = complete(dimensions + 1);
      for (let seed = 1; seed <= 30; seed++) {
        for (const length of edgeLengths(graph, layoutSync(graph, { dimensions, seed }))) {
          assertNear(length, 1 / Math.sqrt(dimensions + 1), 0.01, `seed ${seed}`);
        }
      }
    });
  }

  it("a 20 × 20 × 20 grid is a cube", () => {
    const drawing = layoutSync(grid3d(20), { dimensions: 3 });
    const corner = (bits) =>
      pointOf(drawing, 19 * ((bits & 1) + 20 * (bits >> 1 & 1) + 400 * (bits >> 2)));
    const side = apart(corner(0), corner(1));
    for (let a = 0; a < 8; a++) {
      for (let b = 0; b < a; b++) {
        const axesCrossed = [1, 2, 4].filter((bit) => (a ^ b) & bit).length;
        assertNear(apart(corner(a), corner(b)), side * Math.sqrt(axesCrossed), 0.02);
      }
    }
  });

  it("a mesh is no worse off in 5D than in 2D", () => {
    const [flat, free] = [2, 5].map((dimensions) =>
      measure(grid(14), layoutSync(grid(14), { dimensions })).energy
    );
    assertLess(free, flat + 0.05);
  });
});

describe("a large grid", () => {
  it("has no fold in its rim, which the paper's model presses flat", () => {
    const graph = shuffled(grid(500));
    const rows = buildAdjacency(createGraph(graph));
    for (const seed of [1, 2, 3]) {
      assertEquals(
        countCrossings(rows, layoutSync(graph, { model: "fr", seed })),
        0,
        `seed ${seed}`,
      );
    }
  });
});
