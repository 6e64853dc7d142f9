/** ngraph.forcelayout with its default physics, until it reports that it is stable. */
import createLayout from "npm:ngraph.forcelayout@3.3.1";
import createGraph from "npm:ngraph.graph@20.1.2";
import { readGraph, writePositions } from "./files.ts";

/** Large graphs never become stable, and the manual leaves the number of steps to the caller. */
const MAX_STEPS = 500;

const { vertexCount, edges } = readGraph();
const graph = createGraph();
for (const [source, target] of edges) graph.addLink(source, target);
const layout = createLayout(graph);
for (let step = 0; step < MAX_STEPS; step++) if (layout.step()) break;
writePositions(Array.from({ length: vertexCount }, (_, vertex) => layout.getNodePosition(vertex)));
