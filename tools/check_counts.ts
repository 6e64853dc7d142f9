/**
 * Checks that each graph in FOLDER/INDEX.tsv has the vertices, edges and components listed there.
 *
 *     deno run -R tools/check_counts.ts FOLDER
 */
import { parseGraph } from "../src/formats/parse.ts";
import { buildAdjacency, edgeCount } from "../src/graph/adjacency.ts";
import { findComponents } from "../src/graph/components.ts";
import type { Graph } from "../src/graph/graph.ts";

const COUNTS = ["vertices", "edges", "components"];

function counts(graph: Graph): string {
  const adjacency = buildAdjacency(graph);
  return [adjacency.size, edgeCount(adjacency), findComponents(adjacency).count].join(", ");
}

/** An index may count edges of weight 0, which a layout leaves out. That is told apart. */
async function check(path: string, listed: string): Promise<"same" | "with zeros" | "wrong"> {
  try {
    // The file's name is withheld, so the format must be found from the content alone.
    const graph = await parseGraph(await Deno.readFile(path));
    const found = counts(graph);
    if (found === listed) return "same";
    const withZeros = counts({ ...graph, weights: undefined }) === listed;
    const reason = withZeros ? "; the index counts its edges of weight 0" : "";
    console.error(`${path}: ${COUNTS.join(", ")} are ${found}, not ${listed}${reason}`);
    return withZeros ? "with zeros" : "wrong";
  } catch (error) {
    console.error(`${path}: ${error}`);
    return "wrong";
  }
}

const [folder] = Deno.args;
if (!folder) {
  console.error("usage: check_counts.ts FOLDER");
  Deno.exit(2);
}
const index = await Deno.readTextFile(`${folder}/INDEX.tsv`);
const [header, ...rows] = index.trim().split(/\r?\n/).map((line) => line.split("\t"));
const tally = { same: 0, "with zeros": 0, wrong: 0 };
for (const row of rows) {
  const [path, ...listed] = ["path", ...COUNTS].map((name) => row[header.indexOf(name)]);
  tally[await check(`${folder}/${path}`, listed.join(", "))]++;
}
console.log(
  `${tally.same} of ${rows.length} graphs have the listed counts, ` +
    `${tally["with zeros"]} only with edges of weight 0, and ${tally.wrong} do not`,
);
Deno.exit(tally.wrong > 0 ? 1 : 0);
