/** Time and memory on very large and very fragmented generated graphs. See `--help`. */
import * as generate from "../examples/generators.ts";
import type { EdgeArrays } from "../examples/generators.ts";
import { type Contender, untwist } from "./contenders.ts";
import { choose, namesOf, positiveNumber, readFlags } from "./flags.ts";
import { COMMAND_HELP, withInstalled } from "./installed.ts";
import { describeMachine, figure, table } from "./markdown.ts";
import { runTrials, type Trial } from "./trial.ts";

interface Case {
  readonly name: string;
  /** At the scale 1. */
  readonly vertices: number;
  readonly flags?: string[];
  /** Whether it can be drawn without crossings, which makes counting them quick and telling. */
  readonly isPlanar?: boolean;
  make(vertices: number): EdgeArrays;
}

const TREE_SIZE = 10;
/** Hardly two trees of this size have one shape, so each has to be drawn. */
const VARIED_TREE_SIZE = 20;

const CASES: readonly Case[] = [
  { name: "grid", vertices: 1e6, isPlanar: true, make: (n) => generate.grid(Math.round(n ** 0.5)) },
  { name: "attachment", vertices: 1e6, make: generate.preferentialAttachment },
  {
    name: "forest",
    vertices: 20_000 * TREE_SIZE,
    make: (n) => generate.randomForest(n, TREE_SIZE),
  },
  {
    name: "varied-forest",
    vertices: 20_000 * VARIED_TREE_SIZE,
    make: (n) => generate.randomForest(n, VARIED_TREE_SIZE),
  },
  { name: "isolated", vertices: 1e6, make: (n) => generate.randomForest(n, 1) },
  {
    name: "overlap",
    vertices: 1e5,
    flags: ["--remove-overlap"],
    make: generate.preferentialAttachment,
  },
  { name: "dense", vertices: 1e6, make: (n) => generate.preferentialAttachment(n, 18) },
  { name: "tree", vertices: 1e6, isPlanar: true, make: generate.randomTree },
  { name: "path", vertices: 1e6, isPlanar: true, make: generate.path },
];

const USAGE = `Usage: deno task bench:scaling [FLAGS]

Times the whole process on generated graphs with shuffled vertex numbers. Each has a million
vertices, but for "forest" and "varied-forest" (20,000 random trees of ten and of twenty) and
"overlap" (preferential attachment on 100,000, with --remove-overlap). "dense" has 18 million
edges.

  --cases LIST     all (default), or some of ${namesOf(CASES)}
  --scales LIST    multiply the sizes by each of these (default 1)
  --command PATH   ${COMMAND_HELP}
  --release PATH   also run this installed earlier release
  --one-thread     also run on one thread
  --repeats N      take the median of N runs in turns (default 5); fewer of long runs
  --cap SECONDS    end a run after this long (default 1800)`;

const { flags, switches } = readFlags(USAGE, {
  cases: "all",
  scales: "1",
  command: "",
  release: "",
  repeats: "5",
  cap: "1800",
}, ["one-thread"]);
const cases = choose(flags.cases, CASES);
const scales = flags.scales.split(",").map((text) => positiveNumber("scales", text));
const limits = {
  cap: positiveNumber("cap", flags.cap),
  repeats: positiveNumber("repeats", flags.repeats),
};

const rows: string[][] = [];
await withInstalled(flags.command, async (command, folder) => {
  for (const { name, vertices, isPlanar, make, flags: extra = [] } of cases) {
    for (const scale of scales) {
      const subject = { name, graph: generate.shuffled(make(Math.ceil(vertices * scale))) };
      const measures = isPlanar ? ["crossings" as const] : [];
      const trials = await runTrials(subject, contenders(command, extra), {
        ...limits,
        folder,
        measures,
      });
      rows.push(...trials.map((trial) => describe(trial, trials[0])));
      console.error(`${name}: ${trials.map(({ seconds }) => figure(seconds, 2)).join(", ")} s`);
    }
  }
});
console.log(
  `\`${["deno task bench:scaling", ...Deno.args].join(" ")}\` on ${describeMachine()}.\n`,
);
const COLUMNS = [
  "Vertices",
  "Edges",
  "Seconds",
  "Times as long",
  "Peak MB",
  "Crossings",
  "Same bytes",
];
console.log(table(["Graph and program", ...COLUMNS], rows));

function contenders(command: string, extra: string[]): Contender[] {
  return [
    untwist("untwist", command, extra),
    ...switches.has("one-thread")
      ? [untwist("1-thread", command, [...extra, "--threads", "1"])]
      : [],
    ...flags.release ? [untwist("release", flags.release, extra)] : [],
  ];
}

function describe(trial: Trial, first: Trial): string[] {
  return [
    `${trial.graph}, ${trial.program}`,
    figure(trial.vertices),
    figure(trial.edges),
    trial.failure ?? figure(trial.seconds, 2),
    figure(trial.seconds! / first.seconds!, 2),
    figure(trial.megabytes),
    figure(trial.crossings),
    trial === first || trial.failure ? "–" : trial.digest === first.digest ? "yes" : "no",
  ];
}
