import { assertAlmostEquals, assertEquals, assertLess } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { grid, path, preferentialAttachment } from "../../examples/generators.ts";
import { createForces, withEnergy } from "../../src/forces/create.ts";
import { ExactForces } from "../../src/forces/exact.ts";
import { energyTerms } from "../../src/forces/forces.ts";
import { optimalScale, powerLaw } from "../../src/forces/power_law.ts";
import { withGravity } from "../../src/forces/gravity.ts";
import { TreeForces } from "../../src/forces/tree_forces.ts";
import { assertNear, distance, relativeError, setUp, union, withWeights } from "../engine.ts";

const WEIGHTED = withWeights(preferentialAttachment(40), (edge) => 0.5 + edge % 7);

/** The model's f, straight from its definition. */
function energyOf({ size, offsets, neighbours, weights, charges, k }, positions, exponent) {
  const drawing = { positions, dimensions: positions.length / size };
  let energy = 0;
  for (let i = 0; i < size; i++) {
    for (let arc = offsets[i]; arc < offsets[i + 1]; arc++) {
      energy += weights[arc] * distance(drawing, i, neighbours[arc]) ** 3 / (3 * k) / 2;
    }
    for (let j = 0; j < i; j++) {
      const d = distance(drawing, i, j);
      const potential = exponent === 1 ? -Math.log(d) : d ** (1 - exponent) / (exponent - 1);
      energy += k ** (exponent + 1) * charges[i] * charges[j] * potential;
    }
  }
  return energy;
}

function finiteDifferences(f, positions) {
  const nudged = (i, by) => f(positions.map((x, j) => i === j ? x + by : x));
  return Array.from(positions, (_, i) => (nudged(i, 1e-6) - nudged(i, -1e-6)) / 2e-6);
}

function gradientOf(pool, forces, positions) {
  const gradient = pool.arena.floats(positions.length);
  forces.gradient(positions, gradient);
  return gradient;
}

describe("the gradient and the energy", () => {
  for (const dimensions of [2, 3, 5]) {
    for (const exponent of [0, 1, 1.3, 1.5, 2]) {
      it(`follow the definition in ${dimensions}D with P = ${exponent}`, () => {
        const { pool, level, positions } = setUp(WEIGHTED, dimensions);
        level.charges.forEach((_, i) => level.charges[i] = 1 + i % 3);
        const f = (at) => energyOf(level, at, exponent);
        const law = [powerLaw(exponent), { theta: 0 }];
        const expected = finiteDifferences(f, positions);
        for (
          const forces of [
            createForces(pool, level, ...law),
            new ExactForces(level, ...law, dimensions),
          ]
        ) {
          const gradient = pool.arena.floats(positions.length);
          assertNear(withEnergy(forces)(positions, gradient), f(positions), 1e-5);
          assertLess(relativeError(gradient, expected), 1e-5);
        }
      });
    }
  }

  it("include gravity on each component's centroid", () => {
    const { pool, level, positions } = setUp(union(path(3), path(5)));
    const forces = new ExactForces(level, powerLaw(1), { theta: 0 }, 2);
    const objective = withGravity(withEnergy(forces), Uint32Array.of(0, 3, 8), 2);
    const pull = (at, from, to) =>
      [0, 1].reduce((sum, axis) => {
        const own = at.filter((_, i) => i % 2 === axis).slice(from, to);
        return sum + (to - from) / 2 * (own.reduce((a, b) => a + b) / own.length - 0.5) ** 2;
      }, 0);
    const f = (at) => energyOf(level, at, 1) + pull(at, 0, 3) + pull(at, 3, 8);
    const gradient = pool.arena.floats(positions.length);
    assertNear(objective(positions, gradient), f(positions), 1e-7);
    assertLess(relativeError(gradient, finiteDifferences(f, positions)), 1e-5);
  });

  it("pull as a·d/k when edges are springs", () => {
    const { pool, level, positions } = setUp([[0, 1, 3]]);
    positions.set([0, 0, 2, 0]);
    const forces = new TreeForces(pool, level, { attraction: 1, repulsion: 1 }, { theta: 0 }, 0);
    assertNear(gradientOf(pool, forces, positions)[2], 3 * 2 / level.k, 1e-6);
  });

  it("grow only as 1/d within the soft core", () => {
    const { pool, level, positions } = setUp(withWeights(grid(20), () => 1e-30));
    const forces = new TreeForces(pool, level, powerLaw(2), { theta: 0 });
    forces.soften(positions);
    const [near, nearer] = [2e-4, 1e-4].map((gap) => {
      positions.set([positions[0] + gap, positions[1]], 2);
      const gradient = gradientOf(pool, forces, positions);
      return gradient[0] - gradient[2];
    });
    assertNear(nearer / near, 2, 0.01);
  });
});

describe("Barnes–Hut repulsion", () => {
  /** Clusters within clusters, with edges too weak to hide an error in the repulsion. */
  function clustered(dimensions) {
    const scene = setUp(withWeights(path(3000), () => 1e-30), dimensions);
    const { positions } = scene;
    positions.forEach((x, i) =>
      positions[i] = x ** 3 + (Math.floor(i / dimensions) % 5) * (i % dimensions)
    );
    return scene;
  }

  for (const dimensions of [2, 3]) {
    for (const exponent of [1, 2]) {
      it(`nears the exact sum as θ falls, in ${dimensions}D with P = ${exponent}`, () => {
        const { pool, level, positions } = clustered(dimensions);
        const exact = new ExactForces(level, powerLaw(exponent), { theta: 0 }, dimensions);
        const expected = gradientOf(pool, exact, positions);
        const energy = exact.repulsion(positions);
        for (const theta of [0.9, 0.5, 0.2]) {
          // The expansions leave out the terms of θ³ and beyond.
          const bound = 0.04 * theta ** 3;
          const tree = new TreeForces(pool, level, powerLaw(exponent), { theta });
          assertLess(
            relativeError(gradientOf(pool, tree, positions), expected),
            bound,
            `θ ${theta}`,
          );
          assertNear(tree.repulsion(positions), energy, bound, `θ ${theta}`);
        }
      });
    }
  }

  it("keeps its precision far from the origin", () => {
    const { pool, level, positions } = clustered(2);
    const law = [powerLaw(1), { theta: 0.5 }];
    const expected = gradientOf(pool, new TreeForces(pool, level, ...law), positions);
    positions.forEach((x, i) => positions[i] = x + 1000);
    const moved = gradientOf(pool, new TreeForces(pool, level, ...law), positions);
    assertLess(relativeError(moved, expected), 0.01);
  });

  it("sorts its points anew when a wild step is taken back", () => {
    const { pool, level, positions, random } = clustered(2);
    const law = [powerLaw(1), { theta: 0.9 }];
    const expected = gradientOf(pool, new TreeForces(pool, level, ...law), positions);
    const forces = new TreeForces(pool, level, ...law);
    const wild = pool.arena.doubles(positions.length);
    wild.forEach((_, i) => wild[i] = 1e4 * random());
    gradientOf(pool, forces, wild);
    assertEquals([...gradientOf(pool, forces, positions)], [...expected]);
  });
});

describe("the optimal scale", () => {
  for (const exponent of [0, 1, 1.5, 2]) {
    it(`is the one that a search finds, for P = ${exponent}`, () => {
      const { level, positions } = setUp(WEIGHTED);
      const at = (scale) => energyOf(level, positions.map((x) => x * scale), exponent);
      let low = 1e-3;
      let high = 1e3;
      while (high / low > 1 + 1e-7) {
        const third = Math.cbrt(high / low);
        if (at(low * third) < at(high / third)) high /= third;
        else low *= third;
      }
      const terms = energyTerms(
        new ExactForces(level, powerLaw(exponent), { theta: 0 }, 2),
        positions,
      );
      assertAlmostEquals(optimalScale(terms), low, 1e-5);
    });
  }
});
