import { assert, assertEquals, assertGreater, assertLess } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { preferentialAttachment } from "../../examples/generators.ts";
import { layoutSync } from "../../mod.ts";
import { removeOverlap } from "../../src/finish/overlap/overlap.ts";
import { createRandom } from "../../src/base/random.ts";

function discsOf(count, place, radius, isPinned = (_) => false) {
  const random = createRandom(5);
  const points = Array.from({ length: count }, (_, i) => place(random, i));
  return {
    positions: Float64Array.from(points.flat()),
    dimensions: points[0]?.length ?? 2,
    radii: Float64Array.from(points, (_, i) => radius(random, i)),
    pinned: Uint8Array.from(points, (_, i) => +isPinned(i)),
  };
}

function separated(discs) {
  const positions = discs.positions.slice();
  for (const _ of removeOverlap(positions, discs.dimensions, discs.radii, discs.pinned));
  assert(positions.every(Number.isFinite));
  return { ...discs, positions };
}

function distance({ positions, dimensions }, a, b) {
  let sum = 0;
  for (let axis = 0; axis < dimensions; axis++) {
    sum += (positions[a * dimensions + axis] - positions[b * dimensions + axis]) ** 2;
  }
  return Math.sqrt(sum);
}

/** The scale that would separate every pair: at most 1 when nothing overlaps. */
function worstOverlap(discs) {
  const { radii, pinned } = discs;
  let worst = 0;
  for (let a = 0; a < radii.length; a++) {
    for (let b = 0; b < a; b++) {
      if ((pinned[a] && pinned[b]) || radii[a] + radii[b] === 0) continue;
      worst = Math.max(worst, (radii[a] + radii[b]) / distance(discs, a, b));
    }
  }
  return worst;
}

function area({ positions }) {
  const [width, height] = [0, 1].map((axis) => {
    const values = positions.filter((_, i) => i % 2 === axis).sort();
    return values.at(-1) - values[0];
  });
  return width * height;
}

const square = (random) => [random(), random()];
const mixed = (random) => 5 + 25 * random() ** 4;
/** A jittered lattice whose rim is squeezed, as forces leave it. */
const cushion = (random, i) =>
  [i % 100, Math.floor(i / 100)].map((line) => Math.sin((line + random() / 2 - 50) / 40));

describe("removeOverlap", () => {
  const cases = {
    "no discs": discsOf(0, square, mixed),
    "two discs at one point": discsOf(2, () => [3, 4], mixed),
    "thousands at one point": discsOf(3000, () => [3, 4], mixed),
    "discs on one line": discsOf(1000, (_, i) => [i * i, 0], () => 900),
    "a tight clump in a roomy drawing": discsOf(
      3000,
      (random, i) => square(random).map((x) => x * (i < 800 ? 1e-6 : 5000)),
      mixed,
    ),
    "a giant among dwarfs": discsOf(2000, square, (_, i) => i === 0 ? 0.4 : 0.005),
    "points without size among discs": discsOf(1000, square, (_, i) => i % 2),
    "balls in 3 dimensions": discsOf(2000, (random) => Array.from({ length: 3 }, random), mixed),
    "balls in 10 dimensions": discsOf(500, (random) => Array.from({ length: 10 }, random), mixed),
    "discs round pins": discsOf(2000, square, () => 0.012, (i) => i % 10 === 0),
    "a few discs inside a wall of pins": discsOf(1000, square, () => 0.05, (i) => i >= 100),
    "discs on two pins at one point": discsOf(50, () => [-0, 0.1], mixed, (i) => i < 2),
  };
  for (const [name, discs] of Object.entries(cases)) {
    it(`separates ${name}, and moves no pin`, () => {
      const result = separated(discs);
      assertLess(worstOverlap(result), 1 + 1e-12);
      const isPinned = (_, i) => discs.pinned[Math.floor(i / discs.dimensions)];
      assertEquals(result.positions.filter(isPinned), discs.positions.filter(isPinned));
    });
  }

  it("needs less area than scaling for 10,000 mixed sizes, and keeps the shape", () => {
    const discs = discsOf(10_000, cushion, mixed);
    const result = separated(discs);
    assertLess(worstOverlap(result), 1 + 1e-12);
    assertLess(area(result), area(discs) * worstOverlap(discs) ** 2 / 10);
    const discArea = discs.radii.reduce((sum, radius) => sum + Math.PI * radius ** 2, 0);
    assertGreater(discArea / area(result), 0.3);
    for (let i = 0; i < 9500; i++) {
      if (i % 100 < 95) assertLess(result.positions[2 * i], result.positions[2 * (i + 5)]);
      assertLess(result.positions[2 * i + 1], result.positions[2 * (i + 500) + 1]);
    }
  });

  it("needs less area than scaling even on a lattice, when the sizes differ", () => {
    const discs = discsOf(2500, (_, i) => [i % 50, Math.floor(i / 50)], (random) => 1 + random());
    assertLess(area(separated(discs)), 0.95 * area(discs) * worstOverlap(discs) ** 2);
  });

  it("only scales a lattice of equal discs", () => {
    const discs = discsOf(900, (_, i) => [i % 30, Math.floor(i / 30)], () => 2);
    const result = separated(discs);
    assertLess(worstOverlap(result), 1);
    assertLess(area(result), 1.0001 * (29 * 4) ** 2);
  });

  it("moves nothing when nothing overlaps, however tight the fit", () => {
    const discs = discsOf(900, (_, i) => [i % 30, Math.floor(i / 30)], () => 0.5);
    assertEquals(separated(discs).positions, discs.positions);
  });

  it("leaves alone the discs that are far from the only overlap", () => {
    const discs = discsOf(900, (_, i) => i ? [i % 30, Math.floor(i / 30)] : [0.9, 0], () => 0.3);
    assertEquals(separated(discs).positions.slice(200), discs.positions.slice(200));
  });

  it("moves a disc that is pinned on one axis along the other", () => {
    const discs = discsOf(300, (random, i) => [i % 3 * 100, random()], mixed, () => true);
    const pins = discs.positions.map((x, i) => i % 2 ? NaN : x);
    for (const _ of removeOverlap(discs.positions, 2, discs.radii, discs.pinned, { pins }));
    assertLess(worstOverlap({ ...discs, pinned: [] }), 1);
    assertEquals(discs.positions.map((x, i) => i % 2 ? NaN : x), pins);
  });

  it("ends where the discs are too small for their coordinates to tell apart", () => {
    separated(discsOf(200, () => [1e30, 1e30], () => 1e-30));
  });

  it("gives way to the time limit, and says so", () => {
    const notes = [];
    const options = { removeOverlap: true, timeLimit: 1e-9, onNote: (note) => notes.push(note) };
    const { positions, converged } = layoutSync(preferentialAttachment(5000), options);
    assert(positions.every(Number.isFinite) && !converged);
    assertEquals(notes, ["the time limit came before all overlap was removed"]);
  });

  it("gives the same result every time", () => {
    const discs = cases["thousands at one point"];
    assertEquals(separated(discs).positions, separated(discs).positions);
  });
});
