import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "npm:fast-check@5.0.1";
import { grid } from "../../examples/generators.ts";
import { layoutSync } from "../../mod.ts";
import { pointOf, pointsOf } from "../engine.ts";

/** With loops, repeats, zero weights and isolated vertices. */
const graphs = fc.integer({ min: 1, max: 150 }).chain((vertexCount) => {
  const vertex = fc.nat(vertexCount - 1);
  const weight = fc.constantFrom(0, 0.01, 1, 1, 2.5, 100);
  const edges = fc.array(fc.tuple(vertex, vertex, weight), {
    maxLength: 3 * vertexCount,
    size: "max",
  });
  return fc.tuple(edges, fc.boolean()).map(([edges, isWeighted]) => ({
    vertexCount,
    sources: Uint32Array.from(edges, (edge) => edge[0]),
    targets: Uint32Array.from(edges, (edge) => edge[1]),
    weights: isWeighted ? Float64Array.from(edges, (edge) => edge[2]) : undefined,
  }));
});

const options = fc.record({
  seed: fc.integer(),
  dimensions: fc.constantFrom(2, 2, 3, 4),
  effort: fc.constantFrom("fast", "normal"),
  init: fc.constantFrom("cn", "cn-batch", "sa", "random"),
  solver: fc.constantFrom("multilevel", "multilevel", "lbfgs", "fr"),
  repulsion: fc.constantFrom(1, 1.4, 2, "auto"),
  components: fc.constantFrom("pack", "pack", "gravity"),
  iterations: fc.constantFrom(0, 1, 30),
  edgeLength: fc.constantFrom(1e-3, 50),
  removeOverlap: fc.boolean(),
}, { requiredKeys: ["seed"] })
  .filter(({ repulsion, solver = "multilevel" }) =>
    repulsion !== "auto" || solver === "multilevel"
  );

const holds = (property) => fc.assert(property, { seed: 1, numRuns: 120 });

describe("on random graphs, with any options", () => {
  it("every vertex has finite coordinates, and a point of its own", async () => {
    await holds(fc.property(graphs, options, (graph, chosen) => {
      const drawing = layoutSync(graph, chosen);
      assert(drawing.positions.every(Number.isFinite));
      assertEquals(new Set(pointsOf(drawing).map(String)).size, graph.vertexCount);
    }));
  });

  it("the same seed gives the same bytes, and the arguments stay as they were", async () => {
    await holds(fc.property(graphs, options, (graph, chosen) => {
      const before = structuredClone([graph, chosen]);
      assertEquals(layoutSync(graph, chosen).positions, layoutSync(graph, chosen).positions);
      assertEquals(structuredClone([graph, chosen]), before);
    }));
  });

  it("pins come back bit for bit", async () => {
    const coordinate = fc.double({ min: -1e6, max: 1e6, noNaN: true });
    const pins = fc.array(fc.tuple(fc.nat(), coordinate, coordinate), {
      minLength: 1,
      maxLength: 6,
    });
    await holds(fc.property(graphs, options, pins, (graph, chosen, list) => {
      const positions = new Map(list.map(([vertex, x, y]) => [vertex % graph.vertexCount, [x, y]]));
      const drawing = layoutSync(graph, { ...chosen, positions, pin: [...positions.keys()] });
      assert(drawing.positions.every(Number.isFinite));
      for (const [vertex, point] of positions) {
        assertEquals(pointOf(drawing, vertex).slice(0, 2), point);
      }
    }));
  });
});

describe("another seed", () => {
  it("gives other bytes", () => {
    assertNotEquals(
      layoutSync(grid(9), { seed: 1 }).positions,
      layoutSync(grid(9), { seed: 2 }).positions,
    );
  });
});
