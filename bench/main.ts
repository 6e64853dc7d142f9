/** untwist beside its peers: time, memory and the quality of the drawing. See `--help`. */
import { join } from "@std/path";
import { grid } from "../examples/generators.ts";
import { type Contender, PEERS, untwist, USUAL_PEERS, VARIANTS } from "./contenders.ts";
import { choose, namesOf, positiveNumber, readFlags, refuse } from "./flags.ts";
import { COMMAND_HELP, withInstalled } from "./installed.ts";
import { describeMachine, figure } from "./markdown.ts";
import { report } from "./report.ts";
import { loadSubjects, type Subject } from "./subjects.ts";
import { describeTrial, runTrials, type Trial } from "./trial.ts";

const USAGE = `Usage: deno task bench [FOLDER or FILE]... [FLAGS]

Runs each program on the largest component of each graph, without weights, and prints Markdown
tables. With no folder it uses generated graphs.

  --peers LIST       all, none, or some of ${namesOf(PEERS)}
                     (default: ${namesOf(USUAL_PEERS)})
  --variants LIST    further runs of untwist: all, none (default), or some of ${namesOf(VARIANTS)}
  --command PATH     ${COMMAND_HELP}
  --release PATH     an installed earlier release, as one more peer
  --graphs LIST      only the graphs of these names
  --min-vertices N   only graphs whose largest component has this many
  --no-crossings     do not count crossings, which is slow on large networks
  --repeats N        take the median of N runs in turns (default 5); fewer of long runs
  --cap SECONDS      end a run after this long (default 180)
  --out FOLDER       where report.md, trials.json and time.svg go (default out/bench)`;

const { flags, switches, operands } = readFlags(USAGE, {
  "peers": namesOf(USUAL_PEERS),
  "variants": "none",
  "command": "",
  "release": "",
  "graphs": "all",
  "min-vertices": "2",
  "repeats": "5",
  "cap": "180",
  "out": join("out", "bench"),
}, ["no-crossings"]);
const limits = {
  cap: positiveNumber("cap", flags.cap),
  repeats: positiveNumber("repeats", flags.repeats),
};
const measures = (["energy", "readability", "crossings"] as const)
  .filter((name) => !switches.has(`no-${name}`));
const fewestVertices = positiveNumber("min-vertices", flags["min-vertices"]);
const ours = [{ name: "untwist", flags: [] }, ...choose(flags.variants, VARIANTS)];
const peers = choose(flags.peers, PEERS);
if (flags.release) peers.push(untwist("release", flags.release));

const subjects = (await loadSubjects(operands, flags.graphs))
  .filter(({ graph }) => graph.vertexCount >= fewestVertices);
if (subjects.length === 0) refuse("No graph matches.");

await Deno.mkdir(flags.out, { recursive: true });
await withInstalled(flags.command, async (command, folder) => {
  const runs = ours.map(({ name, flags, dimensions }) => untwist(name, command, flags, dimensions));
  await publish(await runAll(await keepRunnable([...runs, ...peers], folder), folder));
});

/** A run on a tiny graph finds what is missing, and takes downloads and compiling off the clock. */
async function keepRunnable(contenders: Contender[], folder: string): Promise<Contender[]> {
  const warmUp = { name: "warm-up", graph: grid(4) };
  const trials = await runTrials(warmUp, contenders, {
    cap: 300,
    repeats: 1,
    folder,
    measures: [],
  });
  return contenders.filter(({ name, installHint }, index) => {
    const { failure } = trials[index];
    if (failure && !installHint) throw new Error(`${name} ${failure}`);
    if (failure) console.error(`Skipping ${name}, which does not run: ${installHint}`);
    return !failure;
  });
}

async function runAll(contenders: readonly Contender[], folder: string): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (const subject of subjects) {
    const hopeful = contenders.filter((contender) => !isHopeless(subject, contender, trials));
    const results = await runTrials(subject, hopeful, { ...limits, folder, measures });
    for (const contender of contenders) {
      const trial = results[hopeful.indexOf(contender)] ??
        { ...describeTrial(subject, contender), failure: "not run" };
      trials.push(trial);
      const outcome = trial.failure ?? `${figure(trial.seconds, 2)} s`;
      console.error(`${trial.graph}, ${trial.program}: ${outcome}`);
    }
    // After each graph, so that an interrupted run keeps what it measured.
    await Deno.writeTextFile(join(flags.out, "trials.json"), JSON.stringify(trials, null, 2));
  }
  return trials;
}

/** Whether the program has passed the cap on a graph with no more vertices and no more edges. */
function isHopeless({ graph }: Subject, { name }: Contender, earlier: readonly Trial[]): boolean {
  return earlier.some(({ program, isOverCap, vertices, edges }) =>
    program === name && isOverCap && vertices <= graph.vertexCount && edges <= graph.sources.length
  );
}

async function publish(trials: readonly Trial[]): Promise<void> {
  const command = ["deno task bench", ...Deno.args].join(" ");
  const tables = report(trials, ours.map(({ name }) => name));
  const text = `\`${command}\` on ${describeMachine()}.\n\n${tables}`;
  console.log(text);
  await Deno.writeTextFile(join(flags.out, "report.md"), text + "\n");

  const { plotPowerLaws } = await import("./plot.ts");
  const points = trials.filter(({ failure }) => !failure)
    .map(({ program, vertices, seconds }) => ({ series: program, x: vertices, y: seconds! }));
  const titles = { plot: "From file to coordinates", x: "Vertices", y: "Seconds, whole process" };
  await Deno.writeTextFile(join(flags.out, "time.svg"), await plotPowerLaws(points, titles));
  console.error(`Wrote report.md, trials.json and time.svg in ${flags.out}`);
}
