import { describe, it } from "@std/testing/bdd";
import { grid } from "../../examples/generators.ts";
import { layoutSync, measure } from "../../mod.ts";
import { assertNear } from "../engine.ts";

describe("a repulsion barely above 1", () => {
  for (const solver of ["multilevel", "lbfgs"]) {
    it(`draws as 1 does, with the ${solver} solver`, () => {
      const energyAt = (repulsion) =>
        measure(grid(8), layoutSync(grid(8), { solver, repulsion })).energy;
      for (const excess of [1e-15, 1e-8, 2e-7, 2e-4]) {
        assertNear(energyAt(1 + excess), energyAt(1), 1e-3);
      }
    });
  }
});
