import { assertEquals, assertGreater, assertLess, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  binaryTree,
  cycle,
  grid,
  path,
  preferentialAttachment,
  shuffled,
} from "../../examples/generators.ts";
import { layoutSync, measure } from "../../mod.ts";
import { drawingEnergy } from "../../src/layout/energy.ts";
import { createGraph } from "../../src/graph/create.ts";
import { crossingsOf, relativeError } from "../engine.ts";

const measured = (graph, options) => measure(graph, layoutSync(graph, options));

describe("untwisting", () => {
  for (const [rows, columns] of [[10, 500], [4, 300], [3, 500]]) {
    for (const [order, renumber] of [["its own", (graph) => graph], ["random", shuffled]]) {
      it(`leaves a ${rows} × ${columns} strip in ${order} order flat for nine seeds of ten`, () => {
        const strip = renumber(grid(rows, columns));
        const flat = Array.from({ length: 10 }, (_, i) => layoutSync(strip, { seed: i + 1 }))
          .filter((drawing) => crossingsOf(strip, drawing) === 0);
        assertGreater(flat.length, 8);
      });
    }
  }
});

describe("steeper repulsion", () => {
  for (
    const [name, graph] of [["tree", binaryTree(8)], [
      "graph with hubs",
      preferentialAttachment(3000),
    ]]
  ) {
    it(`lowers its own energy on a ${name}`, () => {
      const steep = { repulsion: 2 };
      const energyOf = (drawing) =>
        drawingEnergy(createGraph(graph), { ...drawing, units: "given" }, steep);
      assertLess(energyOf(layoutSync(graph, steep)), energyOf(layoutSync(graph, { model: "fr" })));
    });

    it(`auto keeps far more neighbours together on a ${name}`, () => {
      const [plain, auto] = [1, "auto"].map((repulsion) => measured(graph, { repulsion }));
      assertGreater(auto.neighbourhoodPreservation, 1.5 * plain.neighbourhoodPreservation);
    });
  }

  it("auto leaves alone a drawing that it cannot improve", () => {
    assertEquals(
      layoutSync(cycle(80), { repulsion: "auto" }).positions,
      layoutSync(cycle(80)).positions,
    );
  });
});

describe("effort", () => {
  it("buys a lower energy", () => {
    const graph = preferentialAttachment(4000);
    const [fast, normal, best] = ["fast", "normal", "best"].map((effort) =>
      measured(graph, { effort, model: "fr" }).energy
    );
    assertLess(normal, fast);
    assertLess(best, normal);
  });
});

describe("the paper's methods", () => {
  const mesh = shuffled(grid(10));
  const lowest = measured(mesh, { effort: "best" }).energy;

  for (const solver of ["lbfgs", "fr"]) {
    for (const init of ["random", "sa", "cn", "cn-batch"]) {
      it(`${solver} from ${init} finds the flat mesh for some seed`, () => {
        const energies = [1, 2, 3, 4].map((seed) => measured(mesh, { solver, init, seed }).energy);
        assertLess(Math.min(...energies), lowest + 0.1);
      });
    }

    it(`${solver} takes nearly the same steps with Barnes–Hut`, () => {
      const [exact, rough] = [0, 0.6].map((theta) =>
        layoutSync(grid(20), { solver, theta, iterations: 3 }).positions
      );
      assertGreater(relativeError(rough, exact), 0);
      assertLess(relativeError(rough, exact), 0.01);
    });

    it(`${solver} stops at a cap on iterations, and says so`, () => {
      const { converged, stats } = layoutSync(mesh, { solver, iterations: 7 });
      assertEquals([converged, stats.history.length], [false, 7]);
    });
  }

  it("say at the start when they would take hours", () => {
    const controller = new AbortController();
    try {
      layoutSync(path(300_000), {
        solver: "lbfgs",
        signal: controller.signal,
        onNote: (note) => controller.abort(note),
      });
    } catch (note) {
      assertMatch(note, /n², and may need \d+ hours/);
    }
    assertEquals(controller.signal.aborted, true);
  });
});

describe("the measured energy", () => {
  for (const dimensions of [2, 3]) {
    it(`of a large graph is within 10⁻⁵·n of the exact sum, in ${dimensions}D`, () => {
      const graph = preferentialAttachment(5000);
      const drawing = layoutSync(graph, { dimensions });
      // Two more axes, all zero, make the sum exact.
      const padded = new Float64Array(5000 * (dimensions + 2));
      drawing.positions.forEach((x, i) => padded[i + 2 * Math.floor(i / dimensions)] = x);
      const exact = measure(graph, { positions: padded, dimensions: dimensions + 2 }).energy;
      assertLess(Math.abs(measure(graph, drawing).energy - exact), 1e-5 * 5000);
    });
  }
});
