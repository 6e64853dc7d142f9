/** graphology's ForceAtlas2 with `inferSettings`, which turns Barnes–Hut on for large graphs. */
import { UndirectedGraph } from "npm:graphology@0.26.0";
import library from "npm:graphology-layout-forceatlas2@0.10.1";
import { createRandom } from "../../src/base/random.ts";
import { readGraph, writePositions } from "./files.ts";

// Its types describe an ES module, though it is CommonJS.
const forceAtlas2 = library as unknown as typeof library.default;

/** It has no test of convergence, and the manual leaves the number of iterations to the caller. */
const ITERATIONS = 500;

const { vertexCount, edges } = readGraph();
const graph = new UndirectedGraph();
const random = createRandom(1);
for (let vertex = 0; vertex < vertexCount; vertex++) {
  graph.addNode(vertex, { x: random(), y: random() });
}
for (const [source, target] of edges) graph.addEdge(source, target);
forceAtlas2.assign(graph, { iterations: ITERATIONS, settings: forceAtlas2.inferSettings(graph) });
writePositions(Array.from({ length: vertexCount }, (_, vertex) => graph.getNodeAttributes(vertex)));
