import { assert, assertEquals, assertGreater, assertLess, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { grid, preferentialAttachment, randomTree } from "../../examples/generators.ts";
import { createSimulation, InputError, layout } from "../../mod.ts";
import { createRandom, randomIndex } from "../../src/base/random.ts";
import {
  apart,
  assertNear,
  distance,
  edgeLengths,
  medianOf,
  pointOf,
  pointsOf,
} from "../engine.ts";

const UNIT = { edgeLength: 1 };
const KINDS = {
  mesh: { graph: grid(45), farHops: 10 },
  tree: { graph: randomTree(2000), farHops: 10 },
  network: { graph: preferentialAttachment(2000), farHops: 3 },
};

function settle(simulation) {
  for (let step = 0; !simulation.isSettled; step++) {
    assertLess(step, 2000, "it does not settle");
    simulation.step();
  }
  return simulation.drawing();
}

function moves(before, after) {
  return pointsOf(before).map((point, vertex) => apart(point, pointOf(after, vertex)));
}

function hopsFrom({ vertexCount, sources, targets }, source) {
  const hops = Array(vertexCount).fill(Infinity);
  hops[source] = 0;
  for (let round = 0; round < 12; round++) {
    sources.forEach((a, edge) => {
      const b = targets[edge];
      [hops[a], hops[b]] = [Math.min(hops[a], hops[b] + 1), Math.min(hops[b], hops[a] + 1)];
    });
  }
  return hops;
}

describe("a simulation", () => {
  it("starts settled, as the layout with the same options", async () => {
    const options = { seed: 3, dimensions: 3, model: "fr" };
    using simulation = await createSimulation(grid(8), options);
    assert(simulation.isSettled);
    assertEquals(simulation.positions, (await layout(grid(8), options)).positions);
  });

  it("gives copies of its drawing", async () => {
    using simulation = await createSimulation(grid(3));
    simulation.drawing().positions.fill(7);
    assertEquals(simulation.positions.includes(7), false);
  });
});

describe("dragging", () => {
  for (const [kind, { graph, farHops }] of Object.entries(KINDS)) {
    it(`takes the neighbours along, smoothly, and leaves the rest of a ${kind} still`, async () => {
      using simulation = await createSimulation(graph, UNIT);
      const before = simulation.drawing();
      const vertex = 1012;
      const [x, y] = pointOf(before, vertex);
      for (let step = 1, last = before; step <= 60; step++) {
        simulation.pin(vertex, [x + step / 10, y]);
        simulation.step();
        const now = simulation.drawing();
        assertLess(Math.max(...moves(last, now)), 1);
        last = now;
      }
      const after = settle(simulation);
      const hops = hopsFrom(graph, vertex);
      const moved = moves(before, after);
      assertEquals(pointOf(after, vertex), [x + 6, y]);
      assertGreater(Math.max(...moved.filter((_, other) => hops[other] === 1)), 1);
      assertLess(medianOf(moved.filter((_, other) => hops[other] > farHops)), 0.2);
    });
  }

  it("is undone by letting go", async () => {
    using simulation = await createSimulation(grid(10), UNIT);
    const before = simulation.drawing();
    simulation.pin(0, [30, 30]);
    assertGreater(moves(before, settle(simulation))[1], 5);
    simulation.unpin(0);
    assertLess(Math.max(...moves(before, settle(simulation))), 0.01);
  });

  it("leaves an axis that has null free", async () => {
    using simulation = await createSimulation(grid(5), UNIT);
    const [, y] = pointOf(simulation.drawing(), 12);
    simulation.pin(12, [3, null]);
    simulation.pin(13, [4, y + 5]);
    const [x, movedY] = pointOf(settle(simulation), 12);
    assertEquals(x, 3);
    assertGreater(movedY, y + 1);
  });

  it("ends with no overlap, where that was asked for", async () => {
    const { sources, targets } = grid(6);
    const graph = {
      nodes: Array.from({ length: 36 }, (_, id) => ({ id, radius: 10 })),
      links: Array.from(sources, (source, edge) => ({ source, target: targets[edge] })),
    };
    using simulation = await createSimulation(graph, { removeOverlap: true });
    simulation.pin(0, pointOf(simulation.drawing(), 21));
    const points = pointsOf(settle(simulation));
    points.forEach((a, i) => points.slice(0, i).forEach((b) => assertGreater(apart(a, b), 19.9)));
  });

  it("takes a group along, though no edge joins its members", async () => {
    const nodes = ["a", "b", "c", "d"].map((id, i) => ({ id, team: i % 2 }));
    const graph = { nodes, edges: [["a", "b"], ["c", "d"]] };
    const pulled = async (options) => {
      using simulation = await createSimulation(graph, { ...UNIT, ...options });
      const before = simulation.drawing();
      simulation.pin("a", [50, 0]);
      return moves(before, settle(simulation))[2];
    };
    assertLess(await pulled({}), 1);
    assertGreater(await pulled({ group: "team" }), 10);
  });
});

describe("an update", () => {
  for (const [kind, { graph }] of Object.entries(KINDS)) {
    it(`adds 1% to a ${kind} at random, and leaves the old vertices still`, async () => {
      const random = createRandom(1);
      const add = Array.from(
        { length: 40 },
        (_, i) => [`new ${i >> 1}`, randomIndex(random, graph.vertexCount)],
      );
      using simulation = await createSimulation(graph, UNIT);
      const before = simulation.drawing();
      simulation.update({ add });
      const after = settle(simulation);
      assertEquals(after.ids.length, graph.vertexCount + 20);
      assert(after.positions.every(Number.isFinite));
      assertLess(medianOf(moves(before, after)), 0.5);
    });
  }

  it("puts a new leaf beside its neighbour", async () => {
    using simulation = await createSimulation(grid(30), UNIT);
    simulation.update({ add: [["leaf", 465]] });
    const length = distance(settle(simulation), 465, 900);
    assert(length > 0.2 && length < 2, `${length}`);
  });

  it("removes vertices with their edges, and edges either way round", async () => {
    using simulation = await createSimulation([["a", "b"], ["b", "c"], ["c", "d"], ["d", "a"]]);
    simulation.update({ remove: { nodes: ["a"], edges: [["c", "b"]] } });
    const { ids, stats, positions } = settle(simulation);
    assertEquals([ids, stats.edges, stats.components, positions.length], [
      ["b", "c", "d"],
      1,
      2,
      6,
    ]);
  });

  it("keeps a pin, though its vertex gets another index", async () => {
    using simulation = await createSimulation(grid(4), UNIT);
    simulation.pin(15, [9, 9]);
    simulation.update({ remove: { nodes: [0] } });
    assertEquals(pointOf(settle(simulation), 14), [9, 9]);
  });

  it("grows a graph from nothing, edge by edge, at the edge length asked for", async () => {
    const tree = randomTree(60);
    using simulation = await createSimulation({ edges: [] }, { edgeLength: 30 });
    tree.sources.forEach((source, edge) => {
      simulation.update({ add: [[source, tree.targets[edge]]] });
      simulation.step();
    });
    const drawing = settle(simulation);
    const indexOf = (id) => drawing.ids.indexOf(id);
    const ends = { sources: tree.sources.map(indexOf), targets: tree.targets.map(indexOf) };
    assertNear(medianOf(edgeLengths(ends, drawing)), 30, 0.1);
  });
});

describe("misuse is named, and changes nothing:", () => {
  const MISUSES = {
    'no vertex has the id "x"': (simulation) => simulation.pin("x", [0, 0]),
    "a list of 2 numbers": (simulation) => simulation.pin("a", [0]),
    "NaN": (simulation) => simulation.pin("a", [0, NaN]),
    'no edge between "a" and "c"': (simulation) =>
      simulation.update({ add: [["a", "z"]], remove: { edges: [["a", "c"]] } }),
    'already a vertex "a"': (simulation) => simulation.update({ add: { nodes: ["a"] } }),
    "takes { add, remove }": (simulation) => simulation.update({ insert: [] }),
  };
  for (const [words, misuse] of Object.entries(MISUSES)) {
    it(words, async () => {
      using simulation = await createSimulation([["a", "b"], ["b", "c"]]);
      const before = simulation.drawing();
      assertThrows(() => misuse(simulation), InputError, words);
      assertEquals([simulation.isSettled, simulation.drawing()], [true, before]);
    });
  }

  it("a step after closing", async () => {
    const simulation = await createSimulation(grid(3));
    simulation[Symbol.dispose]();
    assertThrows(() => simulation.step(), InputError, "closed");
  });
});
