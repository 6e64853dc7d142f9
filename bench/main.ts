/** untwist beside its peers: time, memory and the quality of the drawing. See `--help`. */
import { join } from "@std/path";
import { grid } from "../examples/generators.ts";
import { type Contender, DEFAULT_RUN, PEERS, USUAL_PEERS, VARIANTS } from "./contenders.ts";
import { choose, namesOf, positiveNumber, readFlags, refuse } from "./flags.ts";
import { describeMachine, figure } from "./markdown.ts";
import { report } from "./report.ts";
import { loadSubjects, type Subject } from "./subjects.ts";
import { describeTrial, runTrial, type Trial } from "./trial.ts";

const USAGE = `Usage: deno task bench [FOLDER or FILE]... [FLAGS]

Runs each program on the largest component of each graph, without weights, and prints Markdown
tables. With no folder it uses generated graphs.

  --peers LIST       all, none, or some of ${namesOf(PEERS)}
                     (default: ${namesOf(USUAL_PEERS)})
  --variants LIST    further runs of untwist: all, none (default), or some of ${namesOf(VARIANTS)}
  --graphs LIST      only the graphs of these names
  --min-vertices N   only graphs whose largest component has this many
  --repeats N        take the median of up to N runs (default 3); long runs are not repeated
  --cap SECONDS      end a run after this long (default 180)
  --out FOLDER       where report.md, trials.json and time.svg go (default out/bench)`;

const { flags, operands } = readFlags(USAGE, {
  "peers": namesOf(USUAL_PEERS),
  "variants": "none",
  "graphs": "all",
  "min-vertices": "2",
  "repeats": "3",
  "cap": "180",
  "out": join("out", "bench"),
});
const limits = {
  cap: positiveNumber("cap", flags.cap),
  repeats: positiveNumber("repeats", flags.repeats),
};
const fewestVertices = positiveNumber("min-vertices", flags["min-vertices"]);
const ours = [DEFAULT_RUN, ...choose(flags.variants, VARIANTS)];
const peers = choose(flags.peers, PEERS);

const isWanted = (name: string) => flags.graphs === "all" || flags.graphs.split(",").includes(name);
const subjects = (await loadSubjects(operands, isWanted))
  .filter(({ graph }) => graph.vertexCount >= fewestVertices);
if (subjects.length === 0) refuse("No graph matches.");

const folder = await Deno.makeTempDir({ prefix: "untwist-bench-" });
await Deno.mkdir(flags.out, { recursive: true });
try {
  await publish(await runAll(await keepRunnable([...ours, ...peers])));
} finally {
  await Deno.remove(folder, { recursive: true });
}

/** A run on a tiny graph finds what is missing, and takes downloads and compiling off the clock. */
async function keepRunnable(contenders: readonly Contender[]): Promise<Contender[]> {
  const warmUp = { name: "warm-up", graph: grid(4) };
  const runnable = [];
  for (const contender of contenders) {
    const { failure } = await runTrial(warmUp, contender, { cap: 300, repeats: 1 }, folder);
    if (!failure) runnable.push(contender);
    else if (!contender.installHint) throw new Error(`${contender.name} ${failure}`);
    else console.error(`Skipping ${contender.name}, which does not run: ${contender.installHint}`);
  }
  return runnable;
}

async function runAll(contenders: readonly Contender[]): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (const subject of subjects) {
    for (const contender of contenders) {
      const trial = isHopeless(subject, contender, trials)
        ? { ...describeTrial(subject, contender), failure: "not run" }
        : await runTrial(subject, contender, limits, folder);
      trials.push(trial);
      const outcome = trial.failure ??
        `${figure(trial.seconds, 2)} s, energy ${figure(trial.energy, 1)}`;
      console.error(`${trial.graph}, ${trial.program}: ${outcome}`);
      // After each trial, so that an interrupted run keeps what it measured.
      await Deno.writeTextFile(join(flags.out, "trials.json"), JSON.stringify(trials, null, 2));
    }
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
