import { assertAlmostEquals, assertEquals, assertGreater, assertLess } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { cycle, grid, shuffled } from "../../examples/generators.ts";
import { coordinateNewton, layoutSync, measure } from "../../mod.ts";
import { assignByHalving } from "../../src/placement/batch_newton.ts";
import { NewtonStep } from "../../src/placement/newton_step.ts";
import { Sites } from "../../src/placement/sites.ts";
import { createRandom, randomPermutation } from "../../src/base/random.ts";
import { apart, assertNear, edgeLengths, medianOf, pointsOf, setUp } from "../engine.ts";

const startOf = (graph, init) => layoutSync(graph, { init, solver: "lbfgs", iterations: 0 });

function leastDistance(points) {
  return Math.min(...points.map((a, i) => Math.min(...points.slice(0, i).map((b) => apart(a, b)))));
}

describe("the lattice", () => {
  for (const [dimensions, kissingNumber] of [[2, 6], [3, 12], [4, 24], [5, 40]]) {
    const sites = new Sites(dimensions, 1500);
    const points = pointsOf({ positions: sites.points, dimensions });

    it(`has ${kissingNumber} nearest sites in ${dimensions}D, as the densest packing does`, () => {
      const touching = points.slice(1).filter((point) => apart(point, points[0]) < 1 + 1e-9);
      assertEquals(touching.length, kissingNumber);
      assertAlmostEquals(leastDistance(points.slice(0, 300)), 1, 1e-9);
    });

    it(`rounds to the site that brute force finds, in ${dimensions}D`, () => {
      const random = createRandom(dimensions);
      for (let trial = 0; trial < 300; trial++) {
        const target = Array.from({ length: dimensions }, () => 2 * random() - 1);
        const distances = points.map((point) => apart(point, target));
        assertEquals(
          sites.nearest(Float64Array.from(target)),
          distances.indexOf(Math.min(...distances)),
        );
      }
    });
  }

  it("has no site for a point beyond its outermost shell", () => {
    assertEquals(new Sites(2, 19).nearest(Float64Array.of(3, 0)), -1);
  });
});

describe("the Newton step", () => {
  it("halves a single edge, since f′/f″ of d³ is d/2", () => {
    const { level, positions, random } = setUp([[0, 1, 5]]);
    const step = new NewtonStep(level, 2);
    positions.set([4, 6, 0, 0]);
    step.aim(positions, 0, 0, random);
    assertLess(apart([...step.target], [2, 3]), 1e-12);
  });
});

describe("the first placements", () => {
  const mesh = shuffled(grid(12));
  const energyFrom = (init) => measure(mesh, startOf(mesh, init)).energyAtBestScale;

  for (const init of ["cn", "cn-batch"]) {
    it(`${init} gives each vertex its own lattice site, at the best scale`, () => {
      const start = startOf(mesh, init);
      const points = pointsOf(start);
      const spacing = leastDistance(points);
      assertGreater(spacing, 0);
      // Squared distances on the hexagonal lattice are whole numbers: q² + qr + r².
      for (const point of points) {
        const squared = (apart(point, points[0]) / spacing) ** 2;
        assertAlmostEquals(squared, Math.round(squared), 1e-6);
      }
      const { energy, energyAtBestScale } = measure(mesh, start);
      assertNear(energy, energyAtBestScale, 1e-5);
    });

    it(`${init} starts far lower than a random placement`, () => {
      assertLess(energyFrom(init), energyFrom("random") / 2);
    });
  }

  it("sa orders a cycle round the unit circle", () => {
    const ring = shuffled(cycle(40));
    const start = startOf(ring, "sa");
    const points = pointsOf(start);
    const centre = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / 40);
    for (const point of points) assertAlmostEquals(apart(point, centre), 1, 1e-6);
    assertLess(medianOf(edgeLengths(ring, start)), 2.1 * 2 * Math.PI / 40);
  });

  it("coordinateNewton is the cn start, and takes an edge length", () => {
    assertEquals(coordinateNewton(mesh).positions, startOf(mesh, "cn").positions);
    assertNear(medianOf(edgeLengths(mesh, coordinateNewton(mesh, { edgeLength: 30 }))), 30, 1e-6);
  });

  it("the batch's assignment pairs each point with its own copy", () => {
    const random = createRandom(3);
    const points = Float64Array.from({ length: 200 }, random);
    const [a, b] = [0, 1].map(() => ({ points, order: randomPermutation(random, 100) }));
    assignByHalving(a, b, 2, 0);
    assertEquals(a.order, b.order);
  });
});
