import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { InputError } from "../../src/base/errors.ts";
import {
  edgeColors,
  fixedMarks,
  ownCoordinates,
  vertexColors,
  vertexLabels,
  vertexRadii,
} from "../../src/graph/attributes.ts";
import { createGraph } from "../../src/graph/create.ts";

const graphOf = (...nodes) => createGraph({ nodes, links: [] });

describe("attribute conventions", () => {
  it("find nothing in a bare graph", () => {
    for (
      const find of [
        ownCoordinates,
        fixedMarks,
        vertexRadii,
        vertexLabels,
        vertexColors,
        edgeColors,
      ]
    ) {
      assertEquals(find(createGraph([[1, 2]])), undefined);
    }
  });

  it("take fx and fy before x and y, and need both axes", () => {
    const graph = graphOf({ x: 1, y: "2", fx: null }, { x: 1, y: 2, fx: 0, fy: 0 }, { x: 5 }, {
      x: 1,
      y: 2,
      z: 3,
    });
    const positions = Float64Array.of(1, 2, 0, 0, 0, 0, NaN, NaN, NaN, 1, 2, 3);
    assertEquals(ownCoordinates(graph), { positions, dimensions: 3 });
  });

  it("name the vertex whose coordinate is not a finite number", () => {
    for (const y of [NaN, Infinity, "north"]) {
      assertThrows(
        () => ownCoordinates(graphOf({ id: "a", x: 0, y })),
        InputError,
        'y of vertex "a"',
      );
    }
  });

  it("know each mark of a fixed vertex", () => {
    const graph = graphOf({ fixed: true }, { pin: "true" }, { fx: 0, fy: 0 }, { fx: 1 }, {
      fixed: "false",
    });
    assertEquals([...fixedMarks(graph)], [1, 1, 1, 0, 0]);
  });

  it("give the circle that covers each vertex", () => {
    const box = { width: 6, height: 8 };
    const graph = graphOf({ size: 3 }, { r: "2" }, box, { ...box, shape: "ellipse" }, { size: -1 });
    assertEquals([...vertexRadii(graph)], [3, 2, 5, 4, NaN]);
  });

  it("take Gephi's r, g and b for a colour, not a radius", () => {
    const graph = graphOf({ r: 255, g: 0, b: 16 });
    assertEquals([vertexColors(graph), vertexRadii(graph)], [["#ff0010"], undefined]);
  });

  it("prefer a label to a name, and a fill to an outline", () => {
    const graph = graphOf({ Label: 7, name: "n", color: "black", fillcolor: "red:blue" }, {
      name: "m",
    }, {});
    assertEquals([vertexLabels(graph), vertexColors(graph)], [["7", "m", undefined], [
      "red",
      undefined,
      undefined,
    ]]);
    assertEquals(edgeColors(createGraph([{ source: 0, target: 1, color: "teal" }])), ["teal"]);
  });
});
