import { assertEquals, assertLess } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { grid, preferentialAttachment, shuffled } from "../../examples/generators.ts";
import { layoutSync } from "../../mod.ts";
import { crossingsOf } from "../engine.ts";

const pinned = { positions: { 0: [0, 0], 899: [300, 300] }, pin: [0, 899] };

describe("a cap on iterations", () => {
  const CASES = {
    "alone": {},
    "with steep repulsion": { repulsion: 2 },
    "with automatic repulsion": { repulsion: "auto" },
    "with pins and an edge length": { ...pinned, edgeLength: 3 },
    "with pins and L-BFGS": { ...pinned, solver: "lbfgs", init: "random" },
  };
  for (const [name, options] of Object.entries(CASES)) {
    it(`counts every iteration of the finest level, ${name}`, () => {
      for (const iterations of [1, 3, 8]) {
        const { stats } = layoutSync(grid(30), { ...options, iterations });
        assertLess(stats.history.filter(({ vertices }) => vertices === 900).length, iterations + 1);
      }
    });
  }

  it("is used up by a drawing that has not converged", () => {
    const { stats, converged } = layoutSync(preferentialAttachment(900), {
      iterations: 30,
      effort: "best",
    });
    assertEquals([converged, stats.history.filter(({ vertices }) => vertices === 900).length], [
      false,
      30,
    ]);
  });

  it("still lets a strip untwist", () => {
    const strip = shuffled(grid(4, 300));
    const twisted = [1, 2, 3, 4, 5, 6].filter((seed) =>
      crossingsOf(strip, layoutSync(strip, { seed, iterations: 400 })) > 0
    );
    assertEquals(twisted, []);
  });
});
