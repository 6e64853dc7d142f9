import { assertEquals, assertGreater, assertLess } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { cycle, grid, path } from "../../examples/generators.ts";
import { layoutSync, measure } from "../../mod.ts";
import { assertNear, edgeLengths, medianOf, pointOf, union } from "../engine.ts";

describe("gravity", () => {
  it("keeps the shape that repulsion auto chose", () => {
    const graph = union(grid(16), path(3));
    const score = (repulsion) =>
      measure(graph, layoutSync(graph, { components: "gravity", repulsion }))
        .neighbourhoodPreservation;
    assertLess(score(1), 0.98);
    assertGreater(score("auto"), 0.99);
  });
});
