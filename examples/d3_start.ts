/**
 * Gives d3-force an untangled start. From its own spiral it leaves a large grid folded; from ours
 * it has only to settle, and dragging and its other forces work as before.
 *
 *     deno run examples/d3_start.ts
 */
import { layout, measure } from "@untwist/layout";
import { forceLink, forceManyBody, forceSimulation } from "./d3.ts";
import { grid, shuffled } from "./generators.ts";

/** d3-force's default length for a link. */
const LINK_DISTANCE = 30;
const TICKS = 300;

type Node = { id: number; x?: number; y?: number };

const { vertexCount, sources, targets } = shuffled(grid(30));
const graph = {
  nodes: Array.from({ length: vertexCount }, (_, id): Node => ({ id })),
  links: Array.from(sources, (source, edge) => ({ source, target: targets[edge] })),
};

/** d3-force changes the objects that it is given, so it gets copies. */
function crossingsAfterD3(start: Node[]): number {
  const nodes = structuredClone(start);
  forceSimulation(nodes)
    .force("link", forceLink(structuredClone(graph.links)))
    .force("charge", forceManyBody())
    .stop()
    .tick(TICKS);
  const positions = Float64Array.from(nodes.flatMap(({ x, y }) => [x!, y!]));
  return measure(graph, { positions, dimensions: 2 }).crossings;
}

const { positions } = await layout(graph, { edgeLength: LINK_DISTANCE });
const placed = graph.nodes.map((node, i) => ({
  ...node,
  x: positions[2 * i],
  y: positions[2 * i + 1],
}));

console.log(`from d3's start: ${crossingsAfterD3(graph.nodes)} crossings`);
console.log(`from untwist's start: ${crossingsAfterD3(placed)} crossings`);
