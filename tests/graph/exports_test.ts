import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import cytoscape from "npm:cytoscape@3.35.1";
import Graphology from "npm:graphology@0.26.0";
import { createGraph } from "../../mod.ts";
import { fixedMarks, ownCoordinates, vertexRadii } from "../../src/graph/attributes.ts";
import { edgesOf } from "../formats/support.ts";

describe("what other libraries export", () => {
  it("is read by key from graphology, even where keys look like indices", () => {
    const source = new Graphology();
    for (const key of ["2", "0", "1"]) source.addNode(key, { x: Number(key), y: 5, size: 3 });
    source.addDirectedEdge("2", "0", { weight: 4 });
    source.addUndirectedEdge("0", "1");
    const graph = createGraph(source.export());
    assertEquals([graph.ids, edgesOf(graph)], [["2", "0", "1"], [["2", "0", 4], ["0", "1", 1]]]);
    assertEquals(graph.directed, Uint8Array.of(1, 0));
    assertEquals([...ownCoordinates(graph).positions], [2, 5, 0, 5, 1, 5]);
    assertEquals([...vertexRadii(graph)], [3, 3, 3]);
  });

  it("gives Cytoscape's positions, locks, styled sizes and parents", () => {
    const cy = cytoscape({
      headless: true,
      styleEnabled: true,
      layout: { name: "preset" },
      style: [
        { selector: "node", style: { width: 20, height: 20 } },
        { selector: ".big", style: { width: "data(w)", height: 30, shape: "rectangle" } },
      ],
      elements: [
        { data: { id: "a", w: 40 }, classes: "big", position: { x: 1, y: 2 }, locked: true },
        { data: { id: "b", parent: "p" }, position: { x: 3, y: 4 } },
        { data: { id: "p" } },
        { data: { source: "a", target: "b", weight: 2 } },
      ],
    });
    const inputs = [cy.json(), cy.json(true)];
    const listed = cy.elements().jsons();
    cy.destroy();
    for (const graph of inputs.map((input) => createGraph(input))) {
      assertEquals(edgesOf(graph), [["a", "b", 2]]);
      assertEquals([...ownCoordinates(graph).positions.subarray(0, 4)], [1, 2, 3, 4]);
      assertEquals([[...fixedMarks(graph)], [...graph.groups.membership]], [[1, 0, 0], [
        -1,
        0,
        -1,
      ]]);
      assertEquals([...vertexRadii(graph).subarray(0, 2)], [25, 10]);
    }
    assertEquals(edgesOf(createGraph(listed)), [["a", "b", 2]]);
  });

  it("leaves d3's nodes alone where they have a key or data of their own", () => {
    const nodes = [{ key: "x", data: { id: 7 } }, { key: "y", data: { id: 8 } }];
    assertEquals(edgesOf(createGraph({ nodes, edges: [{ source: 1, target: 0 }] })), [[1, 0]]);
  });
});
