import { assert, assertEquals, assertGreater, assertLess, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as generate from "../../examples/generators.ts";
import { layout, layoutSync, measure, OptionError } from "../../mod.ts";
import {
  apart,
  assertNear,
  crossingsOf,
  edgeLengths,
  medianOf,
  pointsOf,
  withWeights,
} from "../engine.ts";

const { complete, cycle, grid, path, preferentialAttachment, randomTree, shuffled, star } =
  generate;

/** A grid with each edge divided in four. */
function roads(side) {
  const { sources, targets } = grid(side);
  return [...sources].flatMap((source, edge) => {
    const stops = [source, `${edge}a`, `${edge}b`, `${edge}c`, targets[edge]];
    return stops.slice(1).map((stop, i) => [stops[i], stop]);
  });
}

const KINDS = {
  "a network": preferentialAttachment(6000),
  "a tree": randomTree(13_000),
  "a strip": shuffled(grid(5, 200)),
};
const extentOf = (points, axis) =>
  Math.max(...points.map((p) => p[axis])) - Math.min(...points.map((p) => p[axis]));

describe("the default model", () => {
  for (const [name, graph] of Object.entries(KINDS)) {
    for (const dimensions of name === "a strip" ? [2] : [2, 3]) {
      it(`keeps far more neighbours together than the paper's on ${name}, in ${dimensions}D`, () => {
        const [plain, auto] = ["fr", undefined].map((model) =>
          layoutSync(graph, { model, dimensions })
        );
        assertEquals([plain.model, auto.model], ["fr", "heavy-tail"]);
        const [before, after] = [plain, auto].map((drawing) => measure(graph, drawing));
        assertGreater(after.neighbourhoodPreservation, before.neighbourhoodPreservation + 0.25);
        assertLess(after.stress, before.stress + 0.06);
        assertNear(after.energy, after.energyAtBestScale, 1e-5);
      });
    }
  }

  it("draws roads flat, with every stop beside its neighbours", () => {
    const { crossings, neighbourhoodPreservation } = measure(roads(45), layoutSync(roads(45)));
    assertEquals(crossings, 0);
    assertGreater(neighbourhoodPreservation, 0.95);
  });

  for (const side of [20, 100]) {
    it(`draws a ${side} × ${side} grid as an even square that stands on a side`, () => {
      const graph = shuffled(grid(side));
      const drawing = layoutSync(graph);
      const lengths = edgeLengths(graph, drawing).sort((a, b) => a - b);
      assertEquals(crossingsOf(graph, drawing), 0);
      const paper = edgeLengths(graph, layoutSync(graph, { model: "fr" })).sort((a, b) => a - b);
      const spread = (sorted) =>
        Math.log(sorted.at(-sorted.length / 20) / sorted.at(sorted.length / 20));
      assertLess(spread(lengths), 0.6 * spread(paper));
      for (const axis of [0, 1]) {
        assertNear(extentOf(pointsOf(drawing), axis), side * medianOf(lengths), 0.1);
      }
    });
  }

  const PLAIN = {
    "a path": path(300),
    "a cycle": cycle(300),
    "a star": star(300),
    "a small grid": grid(7),
    "a clique": complete(40),
  };
  for (const [name, graph] of Object.entries(PLAIN)) {
    it(`leaves ${name} as the paper's model draws it, unless the heavy tail is named`, () => {
      const drawing = layoutSync(graph);
      assertEquals([drawing.model, drawing.positions], [
        "fr",
        layoutSync(graph, { model: "fr" }).positions,
      ]);
      assertEquals(layoutSync(graph, { model: "heavy-tail" }).model, "heavy-tail");
    });
  }

  for (
    const [name, plain] of Object.entries({
      mesh: grid(30),
      tree: randomTree(900),
      network: preferentialAttachment(900),
    })
  ) {
    it(`draws the heavier edges of a ${name} shorter`, () => {
      const graph = withWeights(plain, (edge) => edge % 3 === 0 ? 10 : 1);
      const drawing = layoutSync(graph);
      const [heavy, light] = [10, 1].map((weight) =>
        medianOf(edgeLengths(graph, drawing).filter((_, edge) => graph.weights[edge] === weight))
      );
      assertEquals(drawing.model, "heavy-tail");
      assertLess(heavy, 0.8 * light);
    });
  }

  it("gives the same bytes on any number of threads", async () => {
    for (const graph of [preferentialAttachment(15_000, 4), randomTree(15_000)]) {
      const expected = layoutSync(graph).positions;
      const { positions } = await layout(graph, { threads: 3 });
      assert(positions.every((x, i) => x === expected[i]));
    }
  });

  it("says whether it came to rest", () => {
    for (const graph of [grid(30), preferentialAttachment(900)]) {
      const options = [{}, { model: "heavy-tail", iterations: 4 }, { timeLimit: 1e-6 }];
      assertEquals(options.map((own) => layoutSync(graph, own).converged), [true, false, false]);
    }
  });

  it("winds a long tail round the body that it hangs from", () => {
    const { sources, targets } = complete(20);
    const tail = Array.from({ length: 60 }, (_, i) => [19 + i, 20 + i]);
    const graph = [...Array.from(sources, (source, edge) => [source, targets[edge]]), ...tail];
    const points = pointsOf(layoutSync(graph));
    assertGreater(
      extentOf(points.slice(0, 20), 0),
      0.12 * Math.max(extentOf(points, 0), extentOf(points, 1)),
    );
    const step = apart(points[50], points[51]);
    for (let a = 25; a < 80; a++) {
      for (let b = 0; b < a - 1; b++) assertGreater(apart(points[a], points[b]), step);
    }
  });
});

describe("the paper's own options", () => {
  const graph = grid(12, 13);
  for (
    const options of [{ repulsion: 1.5 }, { solver: "fr" }, { components: "gravity" }, {
      dimensions: 4,
    }]
  ) {
    it(`${JSON.stringify(options)} means its model, and contradicts the heavy tail`, () => {
      assertEquals(layoutSync(graph, options).model, "fr");
      assertThrows(
        () => layoutSync(graph, { ...options, model: "heavy-tail" }),
        OptionError,
        "model",
      );
    });
  }

  it("a cap on iterations means its model unless another is named", () => {
    const models = [undefined, "auto"].map((model) =>
      layoutSync(graph, { model, iterations: 50 }).model
    );
    assertEquals(models, ["fr", "heavy-tail"]);
  });
});
