/**
 * `deno task bench:adapters [--cap SECONDS] [FILE…]`: each adapter beside the layout that its library's
 * users have now. The time is the processor's, over all threads, for the first call in a process.
 */
import { fromFileUrl } from "@std/path";
import { type EdgeArrays, grid, preferentialAttachment, shuffled } from "../examples/generators.ts";
import { measure } from "../mod.ts";
import { positiveNumber, readFlags } from "./flags.ts";
import { describeMachine, figure, table } from "./markdown.ts";
import { loadSubjects } from "./subjects.ts";

const RUNNER = fromFileUrl(new URL("peers/in_library.ts", import.meta.url));
const USUAL_LAYOUTS = { graphology: "ForceAtlas2", Cytoscape: "fcose", d3: "d3-force" };

const USAGE = `deno task bench:adapters [--cap SECONDS] [FILE…]

  --cap  the processor's seconds after which a layout is ended (default 120)`;

const { flags, operands: files } = readFlags(USAGE, { cap: "120" });
const cap = String(Math.ceil(positiveNumber("cap", flags.cap)));

const subjects = files.length > 0 ? await loadSubjects(files, "all") : [
  { name: "grid", graph: shuffled(grid(32)) },
  { name: "attachment", graph: shuffled(preferentialAttachment(1000)) },
  { name: "grid", graph: shuffled(grid(100)) },
  { name: "attachment", graph: shuffled(preferentialAttachment(10_000)) },
];

const rows = [];
for (const { name, graph } of subjects) {
  for (const [library, usualName] of Object.entries(USUAL_LAYOUTS)) {
    const usual = await trial(graph, library, "usual");
    const ours = await trial(graph, library, "untwist");
    const cells = [usual.time, ours.time, usual.near, ours.near];
    rows.push([`${name} (${figure(graph.vertexCount)})`, usualName, ...cells]);
    console.error(rows.at(-1)!.join("  "));
  }
}
const header = ["Graph", "Beside", "Its seconds", "Ours", "Its neighbourhoods", "Ours"];
console.log(`${table(header, rows)}\n\n${describeMachine()}`);

async function trial(
  graph: EdgeArrays,
  library: string,
  layout: string,
): Promise<{ time: string; near: string }> {
  const command = [Deno.execPath(), "run", "-A", RUNNER, library, layout];
  const child = new Deno.Command("sh", {
    args: ["-c", 'ulimit -t "$0"; exec "$@"', cap, ...command],
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const edges = Array.from(graph.sources, (source, edge) => [source, graph.targets[edge]]);
  await new Blob([JSON.stringify({ vertexCount: graph.vertexCount, edges })]).stream().pipeTo(
    child.stdin,
  );
  const { success, signal, stdout } = await child.output();
  const isOverCap = signal === "SIGKILL" || signal === "SIGXCPU";
  if (!success) return { time: isOverCap ? `over ${cap}` : "failed", near: figure(undefined) };

  const { seconds, positions } = JSON.parse(new TextDecoder().decode(stdout));
  const measures = measure(graph, { positions: Float64Array.from(positions), dimensions: 2 });
  return { time: figure(seconds, 2), near: figure(measures.neighbourhoodPreservation, 2) };
}
