import { assert, assertEquals, assertGreater, assertLess, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { complete, cycle, grid, path } from "../../examples/generators.ts";
import { createGraph, InputError, layoutSync, OptionError, parseGraph } from "../../mod.ts";
import { createRandom } from "../../src/base/random.ts";
import {
  apart,
  assertNear,
  crossingsOf,
  distance,
  edgeLengths,
  medianOf,
  pointOf,
  union,
  withWeights,
} from "../engine.ts";

function withLengths(input, lengthOf) {
  const graph = createGraph(input);
  const km = Array.from(
    graph.sources,
    (source, edge) => lengthOf(edge, source, graph.targets[edge]),
  );
  return { ...graph, edgeAttributes: new Map([["km", km]]) };
}

/** The greatest ratio of drawn to wanted length, over the least. */
function distortion(graph, options) {
  const wanted = graph.edgeAttributes.get("km");
  const ratios = edgeLengths(graph, layoutSync(graph, { lengthField: "km", ...options }))
    .map((length, edge) => length / wanted[edge]);
  return Math.max(...ratios) / Math.min(...ratios);
}

describe("wanted lengths", () => {
  const forest = withLengths(union(path(9), cycle(12), path(2), path(2)), (edge) => 1 + edge % 4);
  const CASES = [{}, { dimensions: 3 }, { dimensions: 4 }, { solver: "lbfgs" }, { solver: "fr" }];
  for (const options of CASES) {
    it(`hold across components with ${JSON.stringify(options)}`, () => {
      assertLess(distortion(forest, options), 1.01);
    });
  }

  it("hold within a component under gravity", () => {
    const graph = withLengths(union(path(9), path(1)), (edge) => 1 + edge % 4);
    assertLess(distortion(graph, { components: "gravity" }), 1.01);
  });

  it("recover a map from its table of distances", () => {
    const random = createRandom(3);
    const towns = Array.from({ length: 25 }, () => [3 * random(), random()]);
    assertLess(distortion(withLengths(complete(25), (_, a, b) => apart(towns[a], towns[b]))), 1.02);
  });

  it("stretch a mesh and leave it flat", () => {
    const graph = withLengths(grid(30), (_, a, b) => Math.abs(a - b) === 1 ? 3 : 1);
    assertLess(distortion(graph), 1.05);
    assertEquals(crossingsOf(graph, layoutSync(graph, { lengthField: "km" })), 0);
  });

  it("hold between pins", () => {
    const graph = withLengths(path(4), (edge) => [1, 1, 4][edge]);
    const options = { positions: { 0: [0, 0], 3: [60, 0] }, pin: [0, 3] };
    assertLess(distortion(graph, options), 1.02);
    assertEquals(pointOf(layoutSync(graph, { lengthField: "km", ...options }), 3), [60, 0]);
  });

  it("leave twins a point each", () => {
    const edges = [[0, 1], ...[2, 3, 4, 5].flatMap((twin) => [[twin, 0], [twin, 1]])];
    const drawing = layoutSync(withLengths(edges, () => 1), { lengthField: "km", edgeLength: 1 });
    for (let a = 2; a <= 5; a++) {
      for (let b = 2; b < a; b++) assertGreater(distance(drawing, a, b), 0.1);
    }
  });

  it("come from DOT's len, which is 1 by default, and are the mean of repeats", async () => {
    const graph = await parseGraph("digraph { a -> b; b -> c [len=2]; c -> b [len=6] }");
    const drawing = layoutSync(graph);
    assertNear(distance(drawing, 1, 2), 4 * distance(drawing, 0, 1), 0.01);
    assert(drawing.hasLengths);
  });

  it("do not come unasked from a table's len, where heavier stays shorter", async () => {
    const drawing = layoutSync(await parseGraph("source,target,weight,len\na,b,8,9\nb,c,1,1\n"));
    assertLess(distance(drawing, 0, 1), distance(drawing, 1, 2));
  });

  it("may be the weights, as in a matrix of distances", () => {
    const drawing = layoutSync([[0, 1, 1], [1, 2, 5]], { lengthField: "weight" });
    assertNear(distance(drawing, 1, 2), 5 * distance(drawing, 0, 1), 0.01);
  });

  it("may be 0 or missing, with notes", () => {
    const notes = [];
    const graph = withLengths(path(5), (edge) => [0, 2, "NA", 8][edge]);
    const drawing = layoutSync(graph, { lengthField: "km", onNote: (note) => notes.push(note) });
    assertLess(distance(drawing, 0, 1), 0.01 * distance(drawing, 1, 2));
    assertNear(distance(drawing, 2, 3), distance(drawing, 1, 2), 0.01);
    assertEquals(notes.length, 2);
  });

  it("must be numbers from 0 up, in a column that exists", () => {
    const graph = withLengths(path(2), () => -3);
    assertThrows(() => layoutSync(graph, { lengthField: "km" }), InputError, "from 0 to 1");
    assertThrows(() => layoutSync(graph, { lengthField: "miles" }), OptionError, 'there are "km"');
  });
});

describe("negative weights", () => {
  /** Two camps of 40, with a few friendships and many feuds between them. */
  const random = createRandom(1);
  const edges = Array.from({ length: 700 }, () => {
    const [a, b] = [random(), random()].map((x) => Math.floor(80 * x));
    return [a, b, a < 40 === b < 40 || random() < 0.3 ? 1 : -1];
  });
  const camps = createGraph(edges);
  const feudRatio = (negative) => {
    const lengths = edgeLengths(camps, layoutSync(camps, { negative }));
    const [feuds, friendships] = [-1, 1].map((sign) =>
      lengths.filter((_, i) => edges[i][2] === sign)
    );
    return medianOf(feuds) / medianOf(friendships);
  };

  it("push camps farther apart than dropping them does", () => {
    assertLess(feudRatio("absolute"), 1.2);
    assertGreater(feudRatio("drop"), 1.2);
    assertGreater(feudRatio("repel"), 1.25 * feudRatio("drop"));
  });

  it("bring nearly every vertex to its own camp, which its friendships alone do not", () => {
    const strays = (negative) => {
      const drawing = layoutSync(camps, { negative });
      return camps.ids.filter((id, vertex) => {
        const [, nearest] = [...camps.ids.keys()]
          .sort((a, b) => distance(drawing, vertex, a) - distance(drawing, vertex, b));
        return camps.ids[nearest] < 40 !== id < 40;
      }).length;
    };
    assertLess(strays("repel"), strays("drop") / 3);
  });

  it("part camps that nothing else joins", () => {
    const triangles = [[0, 1], [1, 2], [2, 0], [3, 4], [4, 5], [5, 3], [0, 3, -1], [1, 4, -1]];
    const drawing = layoutSync(triangles, { negative: "repel" });
    assertEquals([drawing.stats.edges, drawing.stats.components], [8, 1]);
    for (const a of [0, 1, 2]) {
      for (const b of [3, 4, 5]) {
        assertGreater(distance(drawing, a, b), 2 * distance(drawing, 0, 1));
      }
    }
  });

  it("are no edges when dropped", () => {
    const { stats } = layoutSync(withWeights(path(4), (edge) => edge - 0.5), { negative: "drop" });
    assertEquals([stats.edges, stats.components], [2, 2]);
  });

  it("get a note, unless the user has chosen", () => {
    const notesOf = (negative) => {
      const notes = [];
      layoutSync([[0, 1, -1]], { negative, onNote: (note) => notes.push(note) });
      return notes;
    };
    assert(notesOf(undefined)[0].includes("signs"));
    assertEquals(notesOf("absolute"), []);
  });
});
