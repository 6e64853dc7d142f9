/** Where the time of a run goes, beside what each phase could cost. See `--help`. */
import { join } from "@std/path";
import { writeGraphFile } from "../examples/graph_files.ts";
import { formatLayout, layout, parseGraph } from "../mod.ts";
import { positiveNumber, readFlags, refuse } from "./flags.ts";
import { COMMAND_HELP, withInstalled } from "./installed.ts";
import { describeMachine, figure, table } from "./markdown.ts";
import { timeCommand } from "./process.ts";
import { medianBy } from "./statistics.ts";
import { loadSubjects, type Subject } from "./subjects.ts";

const USAGE = `Usage: deno task bench:phases [FOLDER or FILE]... [FLAGS]

Prints the milliseconds of each phase, from Matrix Market to CSV, and in brackets its floor: the
same phase in a process that has run it before, with nothing left to load or compile. The floor of
"start and exit" is an empty script.

  --graphs LIST    only the graphs of these names
  --command PATH   ${COMMAND_HELP}
  --repeats N      take the median of N runs (default 5)`;

/** Seconds, by phase. */
type Phases = Record<string, number>;

const OUTSIDE = "start and exit";
const ONCE = { cap: 600, repeats: 1 };
/** The engine has optimised what it will after this many runs. */
const WARM_UP_RUNS = 2;

const { flags, operands } = readFlags(USAGE, { graphs: "all", command: "", repeats: "5" });
const repeats = positiveNumber("repeats", flags.repeats);
const subjects = await loadSubjects(operands, flags.graphs);
if (subjects.length === 0) refuse("No graph matches.");

const results = await withInstalled(flags.command, async (command, folder) => {
  const results = [];
  for (const subject of subjects) results.push(await profile(subject, command, folder));
  return results;
});
const inner = results.flatMap(({ cold }) => Object.keys(cold)).filter((name) => name !== "total");
const phases = [
  ...new Set([OUTSIDE, ...inner.filter((name) => name !== "write"), "write", "total"]),
];
const rows = results.map(({ name, cold, warm }) => [
  name,
  ...phases.map((phase) =>
    phase in cold ? `${figure(1000 * cold[phase])} (${figure(1000 * warm[phase])})` : "–"
  ),
]);
console.log(`\`${["deno task bench:phases", ...Deno.args].join(" ")}\` on ${describeMachine()}.\n`);
console.log(table(["Milliseconds (floor)", ...phases], rows));

async function profile(
  { name, graph }: Subject,
  command: string,
  folder: string,
): Promise<{ name: string; cold: Phases; warm: Phases }> {
  const [input, output, stats, empty] = ["graph.mtx", "positions.csv", "stats.json", "empty.js"]
    .map((file) => join(folder, file));
  writeGraphFile(input, "mtx", graph);
  await Deno.writeTextFile(empty, "");
  const plain = [command, input, "-o", output];
  const cold: Phases[] = [];
  for (let run = 0; run < repeats; run++) {
    // The statistics include the energy, so the whole is timed in a run without them.
    await timeCommand([...plain, "--stats", stats], ONCE);
    const { seconds } = JSON.parse(await Deno.readTextFile(stats));
    const whole = (await timeCommand(plain, ONCE)).seconds;
    cold.push({ ...seconds, [OUTSIDE]: whole - seconds.total, total: whole });
  }
  const warm: Phases[] = [];
  for (let run = 0; run < WARM_UP_RUNS + repeats; run++) {
    const outside =
      (await timeCommand([Deno.execPath(), "run", "--no-config", empty], ONCE)).seconds;
    const seconds = await runInProcess(input, output);
    warm.push({ ...seconds, [OUTSIDE]: outside, total: outside + seconds.total });
  }
  return { name, cold: medians(cold), warm: medians(warm.slice(WARM_UP_RUNS)) };
}

async function runInProcess(input: string, output: string): Promise<Phases> {
  const now = () => performance.now() / 1000;
  const began = now();
  const graph = await parseGraph(await Deno.readFile(input), { fileName: input });
  const read = now();
  const drawing = await layout(graph);
  const laidOut = now();
  await Deno.writeFile(output, await formatLayout(graph, drawing, { format: "csv" }));
  const ended = now();
  return {
    read: read - began,
    ...drawing.stats.seconds,
    write: ended - laidOut,
    total: ended - began,
  };
}

function medians(runs: readonly Phases[]): Phases {
  return Object.fromEntries(
    Object.keys(runs[0]).map((phase) => [phase, medianBy(runs, (run) => run[phase])[phase]]),
  );
}
