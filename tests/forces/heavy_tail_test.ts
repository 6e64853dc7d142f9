import { assertEquals, assertLess } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { complete, grid, preferentialAttachment } from "../../examples/generators.ts";
import {
  countSharedNeighbours,
  heavyTail,
  heedWeights,
  setTies,
  shareTies,
} from "../../src/forces/heavy_tail.ts";
import { TreeForces } from "../../src/forces/tree_forces.ts";
import { assertNear, distance, relativeError, setUp, withWeights } from "../engine.ts";

const rowOf = (
  { offsets, neighbours },
  vertex,
) => [...neighbours.subarray(offsets[vertex], offsets[vertex + 1])];
const arcsOf = (level) =>
  [...level.charges.keys()].flatMap((from) => rowOf(level, from).map((to) => [from, to]));

describe("the heavy-tailed forces", () => {
  const [spring, rho] = [0.25, 0.7];

  /** The model's E, straight from its definition. The forces are its gradient over λ·k. */
  function energyOf(level, positions, dimensions) {
    const squared = (i, j) => distance({ positions, dimensions }, i, j) ** 2;
    let energy = 0;
    arcsOf(level).forEach(([i, j], arc) => {
      energy += level.weights[arc] * (spring * squared(i, j) + Math.log(1 + squared(i, j))) / 4;
    });
    for (let i = 0; i < level.size; i++) {
      for (let j = 0; j < i; j++) energy += rho / 2 / (1 + squared(i, j));
    }
    return energy;
  }

  function gradientOf({ pool, level, positions }, theta) {
    const gradient = pool.arena.floats(positions.length);
    new TreeForces(pool, level, heavyTail(spring), { theta }, rho / spring / level.k).gradient(
      positions,
      gradient,
    );
    return gradient.map((entry) => entry * spring * level.k);
  }

  for (const dimensions of [2, 3]) {
    it(`are the gradient of their energy, in ${dimensions}D`, () => {
      const scene = setUp(
        withWeights(preferentialAttachment(30), (edge) => 0.5 + edge % 3),
        dimensions,
      );
      const { level, positions } = scene;
      positions.forEach((x, i) => positions[i] = 4 * x);
      const nudged = (i, by) =>
        energyOf(level, positions.map((x, j) => i === j ? x + by : x), dimensions);
      const expected = Array.from(positions, (_, i) => (nudged(i, 1e-6) - nudged(i, -1e-6)) / 2e-6);
      assertLess(relativeError(gradientOf(scene, 0), expected), 1e-5);
    });

    it(`near the exact sum as θ falls, in ${dimensions}D`, () => {
      const scene = setUp(withWeights(grid(50), () => 1e-30), dimensions);
      scene.positions.forEach((x, i) => scene.positions[i] = x * x * 100 ** (2 / dimensions));
      const exact = gradientOf(scene, 0);
      for (const theta of [0.9, 0.3]) {
        assertLess(relativeError(gradientOf(scene, theta), exact), 0.15 * theta ** 2);
      }
    });
  }
});

describe("the heavy tail's weights", () => {
  it("count the neighbours that an edge's ends share", () => {
    const { pool, level } = setUp(preferentialAttachment(3000, 4));
    const expected = arcsOf(level).map(([a, b]) =>
      new Set(rowOf(level, a)).intersection(new Set(rowOf(level, b))).size
    );
    assertEquals([...countSharedNeighbours(pool, level)], expected);
  });

  it("are t·(1/Σt + 1/Σt)/2, with t = (1 + shared)^τ", () => {
    // A triangle with a leaf at vertex 0. For τ = 2, its sides have t = 4, and the sums are 9, 8, 8 and 1.
    const { pool, level } = setUp([[0, 1], [0, 2], [1, 2], [0, 3]]);
    const weights = pool.arena.floats(8);
    setTies(pool, countSharedNeighbours(pool, level), 2, weights);
    shareTies(pool, level, weights);
    const [side, base, stem] = [2 / 9 + 1 / 4, 1 / 2, 1 / 18 + 1 / 2];
    assertLess(relativeError(weights, [side, side, stem, side, base, side, base, stem]), 1e-5);
  });

  it("follow the user's, whatever their unit, up to eightfold either way", () => {
    const { pool, level } = setUp(withWeights(complete(3), (edge) => 50 * [1e-5, 1, 1e5][edge]));
    const factors = pool.arena.floats(6).fill(1);
    heedWeights(pool, level, factors);
    factors.toSorted().forEach((factor, i) => assertNear(factor, [1 / 8, 1, 8][i >> 1], 1e-3));
  });
});
