import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { buildAdjacency, edgeCount } from "../../src/graph/adjacency.ts";
import { findComponents } from "../../src/graph/components.ts";

function graphOf(size, edges, directed = false) {
  return {
    ids: Array.from({ length: size }, (_, i) => i),
    sources: Uint32Array.from(edges, (edge) => edge[0]),
    targets: Uint32Array.from(edges, (edge) => edge[1]),
    weights: edges[0].length > 2 ? Float64Array.from(edges, (edge) => edge[2]) : undefined,
    directed,
  };
}

describe("the graph that the layout sees", () => {
  it("has one edge of weight 1 for an unweighted edge that is listed often", () => {
    const adjacency = buildAdjacency(graphOf(2, [[0, 1], [1, 0], [0, 1], [1, 1]]));
    assertEquals([edgeCount(adjacency), adjacency.weights], [1, undefined]);
  });

  it("adds repeats by absolute value and counts an arc half", () => {
    const edges = [[0, 1, 2], [1, 0, -4]];
    assertEquals([...buildAdjacency(graphOf(2, edges)).weights], [6, 6]);
    assertEquals([...buildAdjacency(graphOf(2, edges, true)).weights], [3, 3]);
    assertEquals([...buildAdjacency(graphOf(2, edges, Uint8Array.of(0, 1))).weights], [4, 4]);
  });

  it("has no edge for a zero weight, even when weights are ignored", () => {
    const adjacency = buildAdjacency(graphOf(3, [[0, 1, 0], [1, 2, 5]]), "none");
    assertEquals([edgeCount(adjacency), findComponents(adjacency).count], [1, 2]);
  });

  it("ignores weights that span over six decades, with a note, unless they are asked for", () => {
    const graph = graphOf(3, [[0, 1, 1e-4], [1, 2, 1e4]]);
    const notes = [];
    assertEquals(buildAdjacency(graph, "auto", (note) => notes.push(note)).weights, undefined);
    assertMatch(notes[0], /ignored/);
    assertEquals(buildAdjacency(graph, "given").weights.length, 4);
  });
});
