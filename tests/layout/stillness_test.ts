import { assertEquals, assertGreater, assertLess } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  binaryTree,
  grid,
  plantedPartition,
  preferentialAttachment,
  randomTree,
} from "../../examples/generators.ts";
import { layoutSync } from "../../mod.ts";
import { createRandom, randomIndex } from "../../src/base/random.ts";
import {
  apart,
  assertNear,
  crossingsOf,
  edgeLengths,
  medianOf,
  pointOf,
  pointsOf,
} from "../engine.ts";

const KINDS = {
  mesh: grid(40),
  tree: randomTree(1500),
  network: preferentialAttachment(1500),
  "network of communities": plantedPartition(15, 100, 6, 0.1),
};

describe("a warm start from bare coordinates", () => {
  for (const [kind, graph] of Object.entries(KINDS)) {
    for (const model of ["auto", "fr"]) {
      it(`keeps what ${model} made of a ${kind}, with 1% more vertices linked at random`, () => {
        const old = pointsOf(layoutSync(graph, { model, edgeLength: 1 }));
        const random = createRandom(1);
        const added = Array.from({ length: 30 }, (_, i) => old.length + (i >> 1));
        const grown = layoutSync({
          sources: [...graph.sources, ...added],
          targets: [...graph.targets, ...added.map(() => randomIndex(random, old.length))],
        }, { positions: new Map(old.entries()) });
        assertLess(medianOf(old.map((point, vertex) => apart(point, pointOf(grown, vertex)))), 0.5);
      });
    }

    it(`keeps the edge length of a ${kind} twenty times over`, () => {
      let { positions } = layoutSync(graph, { edgeLength: 40 });
      for (let run = 0; run < 20; run++) ({ positions } = layoutSync(graph, { positions }));
      assertNear(medianOf(edgeLengths(graph, { positions, dimensions: 2 })), 40, 0.02);
    });
  }

  it("takes { x, y } by id", () => {
    const old = pointsOf(layoutSync(grid(5), { edgeLength: 40 }));
    const positions = Object.fromEntries(old.map(([x, y], id) => [id, { x, y }]));
    assertEquals(pointsOf(layoutSync(grid(5), { positions, iterations: 0 })), old);
  });
});

describe("a start that says nothing gets a cold layout:", () => {
  const random = createRandom(1);
  const STARTS = {
    "points that nearly coincide": new Float64Array(800).map(() => 5 + 1e-7 * random()),
    "an empty drawing": layoutSync({ edges: [] }),
  };
  for (const [name, positions] of Object.entries(STARTS)) {
    it(name, () => {
      assertEquals(layoutSync(grid(20), { positions }).positions, layoutSync(grid(20)).positions);
    });
  }
});

describe("a grid's corners, pinned on a rectangle, leave no crossings", () => {
  for (const [width, height] of [[1200, 900], [1800, 600], [600, 1800]]) {
    for (const model of ["auto", "fr"]) {
      it(`at ${width} × ${height}, with ${model}`, () => {
        const positions = { 0: [0, 0], 59: [width, 0], 3540: [0, height], 3599: [width, height] };
        const drawing = layoutSync(grid(60), { positions, pin: Object.keys(positions), model });
        assertEquals(crossingsOf(grid(60), drawing), 0);
      });
    }
  }
});

describe("a pin on one axis", () => {
  for (const [axis, name] of ["fx", "fy"].entries()) {
    it(`${name} draws a tree in layers, with room in each and no crossings`, () => {
      const { vertexCount, sources, targets } = binaryTree(5);
      const layerOf = (vertex) => 100 * Math.floor(Math.log2(vertex + 1));
      const graph = {
        nodes: Array.from({ length: vertexCount }, (_, id) => ({ id, [name]: layerOf(id) })),
        links: Array.from(sources, (source, edge) => ({ source, target: targets[edge] })),
      };
      const drawing = layoutSync(graph);
      const points = pointsOf(drawing);
      assertEquals(points.map((point) => point[axis]), points.map((_, vertex) => layerOf(vertex)));
      points.forEach((a, i) => points.slice(0, i).forEach((b) => assertGreater(apart(a, b), 10)));
      assertEquals(crossingsOf(graph, drawing), 0);
    });
  }
});
