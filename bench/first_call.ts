// first_call.ts layout|communities FILE: prints a score and the seconds of one call in a new process.
import { findCommunities } from "../src/communities/communities.ts";
import { layout, parseGraph } from "../mod.ts";

const [task, fileName] = Deno.args;
const graph = await parseGraph(await Deno.readFile(fileName), { fileName });
const began = performance.now();
const result = await (task === "layout" ? layout(graph) : findCommunities(graph));
const seconds = (performance.now() - began) / 1000;
console.log("modularity" in result ? result.modularity : NaN, seconds);
