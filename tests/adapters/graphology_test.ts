import { assert, assertEquals, assertLess } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assign } from "@untwist/layout/graphology";
import { MultiGraph } from "npm:graphology@0.26.0";
import { distance, judge, namedGrid } from "./support.ts";

const GRID = namedGrid(10);

function graphologyGrid(attributes = {}) {
  const graph = new MultiGraph();
  for (const id of GRID.ids) graph.addNode(id, { ...attributes });
  for (const [source, target] of GRID.edges) graph.addEdge(source, target);
  return graph;
}

describe("the graphology adapter", () => {
  it("sets x and y by the nodes' size, keeps the rest, and tells sigma once", async () => {
    const graph = graphologyGrid({ size: 10, color: "red", x: 0, y: 0 });
    const events = [];
    graph.on("eachNodeAttributesUpdated", ({ hints }) => events.push(hints.attributes));
    await assign(graph);
    const pointOf = (id) => graph.getNodeAttributes(id);
    assertEquals(judge(GRID, pointOf), { crossings: 0, edgeLength: 60 });
    assertEquals([events, pointOf("v3").color], [[["x", "y"]], "red"]);
  });

  it("places nodes whose keys are numbers out of order", async () => {
    const graph = new MultiGraph();
    const path = [7, 2, 10, 0, 5];
    path.slice(1).forEach((key, step) => graph.mergeEdge(path[step], key));
    await assign(graph);
    const reach = path.map((key) => distance(...[7, key].map((at) => graph.getNodeAttributes(at))));
    assertEquals(reach, reach.toSorted((a, b) => a - b));
  });

  it("draws heavier edges shorter", async () => {
    const graph = new MultiGraph();
    graph.mergeEdge("a", "b", { calls: 20 });
    graph.mergeEdge("b", "c", { calls: 1 });
    await assign(graph, { weightField: "calls" });
    const [a, b, c] = graph.mapNodes((_, attributes) => attributes);
    assertLess(distance(a, b), 0.8 * distance(b, c));
  });

  it("takes its scale from fixed nodes, which stay", async () => {
    const graph = new MultiGraph();
    graph.mergeEdge("a", "b");
    graph.mergeEdge("b", "c");
    graph.mergeNode("a", { x: 0, y: 0, fixed: true });
    graph.mergeNode("c", { x: 1, y: 0, fixed: true });
    await assign(graph);
    assertEquals(graph.getNodeAttributes("c"), { x: 1, y: 0, fixed: true });
    assertLess(distance(graph.getNodeAttributes("b"), { x: 0.5, y: 0 }), 0.5);
  });

  it("copes with nodes that come and go while it runs", async () => {
    const graph = graphologyGrid();
    const running = assign(graph);
    graph.dropNode("v0");
    graph.addNode("late");
    await running;
    assertEquals(graph.getNodeAttributes("late"), {});
    assert(Number.isFinite(graph.getNodeAttribute("v1", "x")));
  });
});
