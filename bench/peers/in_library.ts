/**
 * Lays out one graph within a graph library, by its usual layout or by our adapter:
 * `in_library.ts LIBRARY usual|untwist < graph.json`. Prints the call's time and the positions.
 */
import { cpuUsage } from "node:process";
import untwist from "@untwist/layout/cytoscape";
import * as d3Adapter from "@untwist/layout/d3";
import * as graphologyAdapter from "@untwist/layout/graphology";
import cytoscape from "npm:cytoscape@3.35.1";
import fcose from "npm:cytoscape-fcose@2.2.0";
import { UndirectedGraph } from "npm:graphology@0.26.0";
import library from "npm:graphology-layout-forceatlas2@0.10.1";
import { forceCenter, forceLink, forceManyBody, forceSimulation } from "../../examples/d3.ts";
import { createRandom } from "../../src/base/random.ts";

type Point = { x?: number; y?: number };

/** A graph in a library, the two ways to lay it out, and where its nodes then are. */
interface Setup {
  usual(): unknown;
  untwist(): Promise<unknown>;
  points(): Point[];
}

// Its types describe an ES module, though it is CommonJS.
const forceAtlas2 = library as unknown as typeof library.default;

const { vertexCount, edges }: { vertexCount: number; edges: [number, number][] } =
  await new Response(Deno.stdin.readable).json();
const vertices = Array.from({ length: vertexCount }, (_, vertex) => vertex);

const SETUPS: Record<string, () => Setup> = {
  graphology() {
    const graph = new UndirectedGraph();
    const random = createRandom(1);
    for (const vertex of vertices) graph.addNode(vertex, { x: random(), y: random() });
    for (const [source, target] of edges) graph.addEdge(source, target);
    const settings = forceAtlas2.inferSettings(graph);
    return {
      usual: () => forceAtlas2.assign(graph, { iterations: 500, settings }),
      untwist: () => graphologyAdapter.assign(graph),
      points: () => vertices.map((vertex) => graph.getNodeAttributes(vertex)),
    };
  },

  Cytoscape() {
    cytoscape.use(fcose);
    cytoscape.use(untwist);
    const elements = [
      ...vertices.map((vertex) => ({ data: { id: `${vertex}` } })),
      ...edges.map(([source, target]) => ({ data: { source: `${source}`, target: `${target}` } })),
    ];
    const cy = cytoscape({
      headless: true,
      styleEnabled: true,
      elements,
      layout: { name: "null" },
    });
    const run = (name: string) => {
      const layout = cy.layout({ name, animate: false } as cytoscape.LayoutOptions);
      const stopped = layout.promiseOn("layoutstop");
      layout.run();
      return stopped;
    };
    return {
      usual: () => run("fcose"),
      untwist: () => run("untwist"),
      points: () => cy.nodes().map((node) => node.position()),
    };
  },

  d3() {
    const nodes = vertices.map((): Point => ({}));
    const links = edges.map(([source, target]) => ({ source, target }));
    return {
      usual: () =>
        forceSimulation(nodes).force("link", forceLink(links)).force("charge", forceManyBody())
          .force("center", forceCenter()).stop().tick(300),
      untwist: () => d3Adapter.assign(nodes, links),
      points: () => nodes,
    };
  },
};

const setup = SETUPS[Deno.args[0]]();
const before = cpuUsage();
await setup[Deno.args[1] as "usual" | "untwist"]();
const { user, system } = cpuUsage(before);
const positions = setup.points().flatMap(({ x, y }) => [x, y]);
console.log(JSON.stringify({ seconds: (user + system) / 1e6, positions }));
Deno.exit();
