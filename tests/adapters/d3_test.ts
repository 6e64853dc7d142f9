import { assert, assertEquals, assertLess, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assign } from "@untwist/layout/d3";
import { forceLink, forceManyBody, forceSimulation } from "../../examples/d3.ts";
import { InputError } from "../../mod.ts";
import { distance, judge, namedGrid } from "./support.ts";

const GRID = namedGrid(10);

function d3Graph(idField = "id") {
  const nodes = GRID.ids.map((id) => ({ [idField]: id }));
  const links = GRID.edges.map(([source, target]) => ({ source, target }));
  return { nodes, links, pointOf: (id) => nodes.find((node) => node[idField] === id) };
}

describe("the d3 adapter", () => {
  it("gives a start that a simulation keeps untangled, and leaves the links alone", async () => {
    const { nodes, links, pointOf } = d3Graph();
    await assign(nodes, links);
    assertEquals(judge(GRID, pointOf), { crossings: 0, edgeLength: 30 });
    assertEquals(links, d3Graph().links);
    forceSimulation(nodes).force("link", forceLink(links).id(({ id }) => id))
      .force("charge", forceManyBody()).stop().tick(100);
    assertEquals(judge(GRID, pointOf).crossings, 0);
  });

  it("follows the nodes that forceLink has put in the links, and stops them", async () => {
    const { nodes, links, pointOf } = d3Graph("code");
    forceSimulation(nodes).force("link", forceLink(links).id(({ code }) => code)).stop().tick(3);
    await assign(nodes, links, { edgeLength: 55 });
    assertEquals(judge(GRID, pointOf), { crossings: 0, edgeLength: 55 });
    assert(nodes.every(({ vx, vy }) => vx === 0 && vy === 0));
  });

  it("takes indices for ends, holds fx and fy, and sets z", async () => {
    const nodes = [{ fx: 400, fy: 300, fz: 5 }, {}, {}];
    await assign(nodes, [{ source: 0, target: 2 }, { source: 2, target: 1 }], { dimensions: 3 });
    assertEquals([nodes[0].x, nodes[0].y, nodes[0].z], [400, 300, 5]);
    assertLess(distance(nodes[0], nodes[2]), 31);
  });

  it("spreads nodes that have no links by about an edge length", async () => {
    const nodes = [{}, {}, {}, {}];
    await assign(nodes, []);
    for (const node of nodes.slice(1)) assertLess(15, distance(nodes[0], node));
  });

  it("changes nothing when a link is wrong", async () => {
    const nodes = [{ id: "a" }];
    await assertRejects(() => assign(nodes, [{ source: "a", target: "b" }]), InputError, '"b"');
    assertEquals(nodes, [{ id: "a" }]);
  });
});
