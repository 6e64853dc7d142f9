import { assert, assertAlmostEquals, assertEquals, assertLess, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import untwist from "@untwist/layout/cytoscape";
import cytoscape from "npm:cytoscape@3.35.1";
import { OptionError } from "../../mod.ts";
import { distance, judge, namedGrid } from "./support.ts";

cytoscape.use(untwist);

const GRID = namedGrid(8);
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** An instance with styles and animation, and the layout events that it sees. Declare it with `using`. */
function open({ ids, edges }, { style = [], parentOf = () => undefined } = {}) {
  const elements = [
    ...ids.map((id) => ({ data: { id, parent: parentOf(id) } })),
    ...edges.map(([source, target]) => ({ data: { source, target } })),
  ];
  const layout = { name: "preset", fit: false };
  const cy = cytoscape({ headless: true, styleEnabled: true, elements, style, layout });
  cy.events = [];
  cy.on("layoutstart layoutready layoutstop", ({ type }) => cy.events.push(type));
  cy.pointOf = (id) => ({ ...cy.$id(id).position() });
  cy[Symbol.dispose] = () => cy.destroy();
  return cy;
}

const layOut = (elements, options) =>
  elements.layout({ name: "untwist", ...options }).run().promiseOn("layoutstop");

function overlap(a, b) {
  const [p, q] = [a, b].map((node) => node.boundingBox({ includeLabels: false }));
  return Math.min(
    Math.min(p.x2, q.x2) - Math.max(p.x1, q.x1),
    Math.min(p.y2, q.y2) - Math.max(p.y1, q.y1),
  );
}

const pairs = (list) => list.flatMap((a, index) => list.slice(0, index).map((b) => [a, b]));

describe("the Cytoscape layout", { sanitizeOps: false, sanitizeResources: false }, () => {
  it("draws a grid flat, with each event and callback once and in order", async () => {
    using cy = open(GRID);
    const note = (name) => () => cy.events.push(name);
    await layOut(cy, { ready: note("ready"), stop: note("stop"), nodeRepulsion: 4500 });
    assertEquals(judge(GRID, cy.pointOf), { crossings: 0, edgeLength: 80 });
    assertEquals(cy.events, ["layoutstart", "ready", "layoutready", "stop", "layoutstop"]);
  });

  it("keeps nodes apart by the sizes of their style", async () => {
    const big = {
      selector: "#v5, #v6, #v7",
      style: { width: 400, height: 90, shape: "rectangle" },
    };
    using cy = open(GRID, { style: [big] });
    await layOut(cy);
    for (const [a, b] of pairs(cy.nodes().toArray())) assertLess(overlap(a, b), 3);
  });

  it("keeps compound nodes apart, nested ones too, with no stranger inside", async () => {
    // Members are scattered over the grid, so only the grouping can bring them together.
    const parents = {
      inner: "left",
      v0: "left",
      v1: "left",
      v2: "inner",
      v3: "inner",
      v4: "inner",
    };
    for (let vertex = 5; vertex < 14; vertex++) parents[`v${vertex}`] = "right";
    const graph = {
      ids: ["left", "inner", "right", ...GRID.ids],
      edges: [...GRID.edges, ["left", "v40"]],
    };
    using cy = open(graph, { parentOf: (id) => parents[id] });
    await layOut(cy);
    const unrelated = pairs(cy.nodes().toArray())
      .filter(([a, b]) => !a.ancestors().has(b) && !b.ancestors().has(a));
    for (const [a, b] of unrelated) {
      if (a.isParent() || b.isParent()) assertLess(overlap(a, b), 0, `${a.id()}, ${b.id()}`);
    }
  });

  it("draws round locked nodes", async () => {
    using cy = open({ ids: ["a", "b", "c"], edges: [["a", "b"], ["b", "c"]] });
    cy.$id("a").position({ x: 5000, y: -3000 }).lock();
    await layOut(cy);
    assertEquals(cy.pointOf("a"), { x: 5000, y: -3000 });
    assertAlmostEquals(distance(cy.pointOf("a"), cy.pointOf("b")), 80, 5);
  });

  it("lays out a collection alone, within a bounding box", async () => {
    using cy = open({ ids: ["a", "b", "c"], edges: [["a", "b"], ["b", "c"]] });
    await layOut(cy.elements().not("#c"), { boundingBox: { x1: 100, y1: 100, w: 300, h: 300 } });
    const [a, b, c] = ["a", "b", "c"].map(cy.pointOf);
    assertEquals(c, { x: 0, y: 0 });
    assertAlmostEquals(Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y)), 300, 1e-6);
    assertAlmostEquals(distance({ x: a.x + b.x, y: a.y + b.y }, { x: 500, y: 500 }), 0, 1e-6);
  });

  it("starts from the present places unless it is to randomize", async () => {
    using cy = open(GRID);
    await layOut(cy, { randomize: false });
    cy.nodes().shift({ x: 9000, y: 0 });
    const before = cy.pointOf("v9");
    await layOut(cy, { randomize: false });
    assertLess(distance(before, cy.pointOf("v9")), 40);
  });

  it("asks for the view to be fitted, unless told not to", async () => {
    using cy = open(GRID);
    const paddings = [];
    cy.fit = (_, padding) => paddings.push(padding);
    for (const options of [{}, { fit: false }, { padding: 7 }]) await layOut(cy, options);
    assertEquals(paddings, [30, 7]);
  });

  it("animates to the places that it would set at once", async () => {
    using cy = open(GRID);
    using still = open(GRID);
    let atReady;
    await layOut(cy, {
      animate: true,
      animationDuration: 50,
      fit: false,
      ready: () => atReady = cy.pointOf("v9"),
    });
    await layOut(still);
    assertEquals(atReady, { x: 0, y: 0 });
    assertAlmostEquals(distance(cy.pointOf("v9"), still.pointOf("v9")), 0, 1e-6);
    assertEquals(cy.events, ["layoutstart", "layoutready", "layoutstop"]);
  });

  it("stops at once and moves nothing on stop(), and can run again", async () => {
    using cy = open(GRID);
    const layout = cy.layout({ name: "untwist" }).run().stop().stop();
    await pause(100);
    assertEquals([cy.events, cy.pointOf("v9")], [["layoutstart", "layoutstop"], { x: 0, y: 0 }]);
    await layout.run().promiseOn("layoutstop");
    assertEquals(judge(GRID, cy.pointOf).crossings, 0);
  });

  it("stops an animation where it is", async () => {
    using cy = open(GRID);
    const layout = cy.layout({ name: "untwist", animate: true, animationDuration: 5000 });
    await layout.run().promiseOn("layoutready");
    await pause(100);
    layout.stop();
    await pause(50);
    const stopped = cy.pointOf("v9");
    await pause(100);
    assertEquals(cy.pointOf("v9"), stopped);
    assertEquals(cy.events, ["layoutstart", "layoutready", "layoutstop"]);
  });

  it("handles no nodes, and throws for a bad option before it starts", async () => {
    using cy = open({ ids: [], edges: [] });
    assertThrows(() => layOut(cy, { seed: 0.5 }), OptionError, "seed");
    assert(cy.events.length === 0);
    await layOut(cy);
  });
});
