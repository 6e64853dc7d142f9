/** Parts of the method whose loss a finished drawing seldom shows, each tried where it matters. */
import { assertEquals, assertGreater, assertLess } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { grid, path, randomTree } from "../../examples/generators.ts";
import { createGraph, layoutSync, measure } from "../../mod.ts";
import { reorder } from "../../src/base/geometry/points.ts";
import { Run } from "../../src/base/run.ts";
import { powerLaw } from "../../src/forces/power_law.ts";
import { loadComponent, prepareTask } from "../../src/layout/component.ts";
import { checkOptions } from "../../src/layout/settings.ts";
import { buildHierarchy } from "../../src/multilevel/hierarchy.ts";
import { refine } from "../../src/multilevel/refine.ts";
import { buildMerges, minimise } from "../../src/passes/minimise.ts";
import { applyPasses } from "../../src/passes/pass.ts";
import { chooseStart, coarseRefinement } from "../../src/passes/starts.ts";
import { untwist } from "../../src/passes/untwist/untwist.ts";
import { Pool } from "../../src/wasm/pool.ts";
import { assertNear, crossingsOf, distance, finish, pointsOf, union } from "../engine.ts";

/** A connected graph as a component that is ready for its passes, and a way to read its drawing. */
function load(input, start?, options = {}) {
  const graph = createGraph(input);
  const task = finish(prepareTask(graph, checkOptions(options), new Pool(2), new Run({})));
  const { order, rank } = task.components;
  const component = loadComponent(task, { from: 0, to: order.length });
  if (start) component.positions.set(reorder(start, order, 2));
  finish(applyPasses(component, [buildMerges]));
  const read = () => ({ positions: reorder(component.positions, rank, 2), dimensions: 2 });
  return { component, read };
}

describe("the coarsest levels", () => {
  it("rest under a repulsion that does not fall with distance", () => {
    const inLine = Float64Array.from({ length: 40 }, (_, at) => at % 2 ? 0 : at);
    const { component, read } = load(path(20), inLine);
    const refinement = coarseRefinement(load(path(5000)).component, component.level);
    finish(refine(component, component, { ...refinement, theta: 0, iterations: 100 }));
    // An edge pulls with d², against 1 for each pair that it parts. With P = 1 the ratio is 1.6.
    assertNear(distance(read(), 9, 10) / distance(read(), 0, 1), Math.sqrt(10 * 10 / 19), 0.05);
  });
});

describe("several starts", () => {
  it("end no higher than the first of them alone, and often lower", () => {
    const gains = [1, 2, 3, 4, 5].map((seed) => {
      const tree = randomTree(60, seed);
      const [one, many] = [1, 8].map((starts) => {
        const { component, read } = load(tree);
        component.schedule = { ...component.schedule, starts, fewStarts: starts };
        finish(chooseStart(component, buildHierarchy(component.pool, component), "cn"));
        return measure(tree, read()).energyAtBestScale;
      });
      return one - many;
    });
    assertGreater(Math.min(...gains), -0.01);
    assertGreater(Math.max(...gains), 0.05);
  });
});

describe("untwisting", () => {
  it("never raises the energy of a Möbius ladder, whose twist can only be moved", () => {
    const rungs = 60;
    const ladder = Array.from({ length: 2 * rungs }, (_, v) => [v, (v + 1) % (2 * rungs)]);
    for (let v = 0; v < rungs; v++) ladder.push([v, v + rungs]);
    const energyOf = (drawing) => measure(ladder, drawing).energyAtBestScale;
    const atRest = layoutSync(ladder, { model: "fr" });
    for (let seed = 1; seed <= 20; seed++) {
      const { component, read } = load(ladder, atRest.positions, { iterations: 2 });
      component.mayHaveTwists = true;
      finish(applyPasses(component, [untwist(seed)]));
      assertLess(energyOf(read()), energyOf(atRest) + 1e-3);
    }
  });
});

describe("the soft core of a steep repulsion", () => {
  it("lets two vertices that all but meet part without throwing the others about", () => {
    const mesh = grid(20);
    const { positions } = layoutSync(mesh, { repulsion: 2, edgeLength: 1 });
    positions.set([positions[2 * 211] + 1e-6, positions[2 * 211 + 1] + 1e-6], 2 * 210);
    const { component, read } = load(mesh, positions, { iterations: 15 });
    finish(applyPasses(component, [minimise(powerLaw(2))]));
    assertLess(crossingsOf(mesh, read()), 15);
  });
});

describe("new vertices in a warm start", () => {
  const mesh = grid(30);
  const hosts = [0, 29, 100, 465, 700, 899];
  const leaves = hosts.map((_, i) => mesh.vertexCount + i);
  const grown = { sources: [...mesh.sources, ...hosts], targets: [...mesh.targets, ...leaves] };
  const old = () => layoutSync(mesh, { model: "fr", edgeLength: 1 });

  for (const limit of [{ iterations: 0 }, { timeLimit: 1e-9 }]) {
    it(`start beside their neighbours, as ${JSON.stringify(limit)} shows`, () => {
      const start = layoutSync(grown, { positions: old(), ...limit });
      hosts.forEach((host, i) => assertLess(distance(start, host, leaves[i]), 2));
    });
  }

  it("drag no old vertex after them", () => {
    const before = old();
    const after = pointsOf(layoutSync(grown, { positions: before }));
    pointsOf(before).forEach(([x, y], vertex) => {
      assertLess(Math.hypot(after[vertex][0] - x, after[vertex][1] - y), 0.5);
    });
  });
});

describe("a drawing of several components", () => {
  it("has converged only if each of them has", () => {
    const converges = (...parts) => layoutSync(union(...parts), { iterations: 8 }).converged;
    assertEquals([converges(path(2), path(2)), converges(grid(30), path(2))], [true, false]);
  });

  it("has the history of the largest", () => {
    const { history } = layoutSync(union(path(7), grid(6), path(9))).stats;
    assertGreater(history.length, 0);
    assertEquals(new Set(history.map(({ vertices }) => vertices)), new Set([36]));
  });
});
