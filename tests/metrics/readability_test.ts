import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { measure } from "../../mod.ts";
import { createRandom } from "../../src/base/random.ts";
import { classAgreement } from "../../bench/measures/classes.ts";
import { neighbourhoodPreservation, twoHopPreservation } from "../../src/metrics/neighbourhoods.ts";
import { separation } from "../../bench/measures/separation.ts";
import { stress } from "../../src/metrics/stress.ts";
import { adjacencyOf } from "./drawings.ts";

const drawn = (points) => ({
  positions: Float64Array.from(points.flat()),
  dimensions: points[0].length,
});
const onLine = (xs) => drawn(xs.map((x) => [x, 0]));
const range = (length) => Array.from({ length }, (_, i) => i);
const pathEdges = (size) => range(size - 1).map((i) => [i, i + 1]);
const path = (size) => adjacencyOf(size, pathEdges(size));

describe("twoHopPreservation", () => {
  it("is 1 for a straight path, and for a star however it is drawn", () => {
    assertEquals(twoHopPreservation(path(9), onLine(range(9))), 1);
    const star = adjacencyOf(5, [[0, 1], [0, 2], [0, 3], [0, 4]]);
    assertEquals(twoHopPreservation(star, onLine([50, 1, 7, 3, 20])), 1);
  });

  it("counts the stranger that a folded path brings near each end", () => {
    // Each end finds one of its two (1/3), and each inner vertex all three.
    const folded = drawn([[0, 0], [5, 0], [5, 1], [0, 1]]);
    assertAlmostEquals(twoHopPreservation(path(4), folded), (1 / 3 + 1 + 1 + 1 / 3) / 4, 1e-12);
  });
});

describe("stress", () => {
  it("is 0 for a straight path at any scale, and 1 when it is one point", () => {
    assertAlmostEquals(stress(path(300), onLine(range(300).map((i) => 7 * i))), 0, 1e-9);
    assertEquals(stress(path(3), onLine([2, 2, 2])), 1);
  });

  it("matches the closed form for a square", () => {
    // Each corner has the ratios 1, 1 and √2/2.
    const square = adjacencyOf(4, [[0, 1], [1, 2], [2, 3], [3, 0]]);
    const expected = 1 - (2 + Math.SQRT1_2) ** 2 / (3 * 2.5);
    assertAlmostEquals(stress(square, drawn([[0, 0], [3, 0], [3, 3], [0, 3]])), expected, 1e-12);
  });

  it("leaves out pairs that no path joins", () => {
    assertAlmostEquals(stress(adjacencyOf(5, [[0, 1], [2, 3]]), onLine([0, 1, 9, 10, 4])), 0);
    assertEquals(stress(adjacencyOf(2, []), onLine([0, 1])), 0);
  });
});

describe("separation", () => {
  it("needs a tenth of the even spacing around a vertex", () => {
    // Four points in a box of 20 × 20 are spaced by 10, so each needs 1.
    const withGap = (gap) => drawn([[0, 0], [20, 20], [0, 20], [gap, 20]]);
    assertEquals(separation(withGap(1.01)), 1);
    assertEquals(separation(withGap(0.99)), 0.5);
  });

  it("takes the cube root in three dimensions", () => {
    const withGap = (gap) => drawn([[0, 0, 0], [40, 10, 10], [0, 10, 0], [gap, 10, 0]]);
    assertEquals(separation(withGap(1.01)), 1);
    assertEquals(separation(withGap(0.99)), 0.5);
  });

  it("counts coincident points on a line, whose box has no area", () => {
    assertEquals(separation(onLine([0, 1, 1, 2])), 0.5);
  });
});

describe("classAgreement", () => {
  const twoClumps = onLine(range(22).map((i) => i < 11 ? i : 100 + i));

  it("loses the one vertex that lies among the other class", () => {
    assertEquals(classAgreement(range(22).map((i) => i < 11), twoClumps), 1);
    assertEquals(classAgreement(range(22).map((i) => i < 10), twoClumps), 21 / 22);
  });

  it("gives half for a tie", () => {
    // In a clump of 6 and 5, each of the 6 sees a tie, and each of the 5 is outvoted.
    assertEquals(classAgreement(range(22).map((i) => i % 11 < 6), twoClumps), 6 / 22);
  });
});

describe("a sampled measure", () => {
  it("is near the whole, even where a few vertices have all the edges", () => {
    const random = createRandom(1);
    const rows = adjacencyOf(30_000, pathEdges(3000));
    const drawing = onLine(range(30_000).map((i) => i + i / 600 * random()));
    const whole = neighbourhoodPreservation(rows, drawing);
    assert(whole > 0.3 && whole < 0.8);
    assertAlmostEquals(neighbourhoodPreservation(rows, drawing, 1000), whole, 0.03);
  });
});

describe("measure", () => {
  const edges = [["a", "b"], ["b", "c"], ["c", "d"]];

  it("gives two-hop preservation and stress", () => {
    // The ratios of distance to hops are 2, 1, 2 for one hop, √5/2 twice for two, and 1/3 for three.
    const folded = measure(edges, drawn([[0, 0], [2, 0], [2, 1], [0, 1]]));
    const sum = 5 + Math.sqrt(5) + 1 / 3;
    assertAlmostEquals(folded.stress, 1 - sum ** 2 / (6 * (9 + 2.5 + 1 / 9)), 1e-12);
    assertAlmostEquals(folded.twoHopPreservation, 2 / 3, 1e-12);
  });

  it("matches a drawing in another order by its ids", () => {
    const shuffled = { ...onLine([2, 0, 3, 1]), ids: ["c", "a", "d", "b"] };
    assertEquals(measure(edges, shuffled), measure(edges, onLine([0, 1, 2, 3])));
  });
});
