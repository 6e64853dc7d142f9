import { assert, assertEquals, assertLess } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { grid, path, randomTree } from "../../examples/generators.ts";
import { layoutSync } from "../../mod.ts";
import { apart, pointOf, pointsOf, union } from "../engine.ts";

describe("pins that nearly coincide", () => {
  for (const dimensions of [2, 3]) {
    it(`give a finite drawing under gravity and steep repulsion, in ${dimensions}D`, () => {
      const graph = union(randomTree(40), path(3), grid(3));
      for (const gap of [1e-300, 1e-20, 1e-12, 1e-10, 1e-9, 1e-8, 1e-6]) {
        const positions = { 0: [0, 0], 39: [gap, 0], 40: [100, 1] };
        const options = {
          positions,
          pin: [0, 39],
          components: "gravity",
          repulsion: 2,
          dimensions,
        };
        const drawing = layoutSync(graph, options);
        assert(drawing.positions.every(Number.isFinite));
        assertEquals(pointOf(drawing, 39).slice(0, 2), [gap, 0]);
      }
    });
  }

  it("leave an old drawing its scale", () => {
    const old = pointsOf(layoutSync(grid(12), { edgeLength: 30 }));
    for (const gap of [1e-13, 1e-9, 1e-6]) {
      const positions = { ...old, 1: [old[0][0] + gap, old[0][1]] };
      const drawing = layoutSync(grid(12), { positions, pin: [0, 1] });
      assertLess(apart(pointOf(drawing, 143), old[143]), 30, `gap ${gap}`);
    }
  });
});
