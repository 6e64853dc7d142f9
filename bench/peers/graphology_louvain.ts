// Prints the modularity that graphology's Louvain method reaches on an edge list, and its seconds.
import graphology from "npm:graphology@0.26.0";
import louvain from "npm:graphology-communities-louvain@2.0.2";

const edges = Deno.readTextFileSync(Deno.args[0]).trim().split("\n").map((line) => line.split(" "));
// Building its graph is timed too, as `findCommunities` would have to.
const began = performance.now();
const graph = new graphology.UndirectedGraph();
for (const [source, target] of edges) graph.mergeEdge(source, target);
// @ts-expect-error The package's types do not describe its CommonJS export.
const { modularity } = louvain.detailed(graph);
console.log(modularity, (performance.now() - began) / 1000);
