/** How untwist's time and memory follow size and threads, and what start-up costs. See `--help`. */
import { basename, join } from "@std/path";
import * as generate from "../examples/generators.ts";
import type { EdgeArrays } from "../examples/generators.ts";
import { writeGraphFile } from "../examples/graph_files.ts";
import { createGraph } from "../mod.ts";
import { buildAdjacency } from "../src/graph/adjacency.ts";
import { countCrossings } from "../src/metrics/crossings.ts";
import { DEFAULT_RUN, untwist } from "./contenders.ts";
import { choose, namesOf, positiveNumber, readFlags } from "./flags.ts";
import { describeMachine, figure, table } from "./markdown.ts";
import { type Cost, timeCommand } from "./process.ts";

interface Family {
  readonly name: string;
  /** Whether it can be drawn without crossings, which makes counting them quick and telling. */
  readonly isPlanar: boolean;
  make(size: number): EdgeArrays;
}

const FAMILIES: readonly Family[] = [
  { name: "grid", isPlanar: true, make: (size) => generate.grid(Math.round(Math.sqrt(size))) },
  { name: "attachment", isPlanar: false, make: generate.preferentialAttachment },
  { name: "tree", isPlanar: true, make: generate.randomTree },
  { name: "path", isPlanar: true, make: generate.path },
];

const STARTUP_REPEATS = 21;

const USAGE = `Usage: deno task bench:scaling [SMALL_GRAPH_FILE] [FLAGS]

Times the whole process on generated graphs with shuffled vertex numbers. Then times a small graph
(by default examples/mesh.mtx) against an empty script.

  --families LIST   all (default), none, or some of ${namesOf(FAMILIES)}
  --sizes LIST      vertex counts (default 1e5,1e6; add 1e7 for the largest run)
  --threads LIST    thread counts to compare with each other (default 1,2), or none
  --repeats N       take the median of up to N runs (default 3); long runs are not repeated
  --cap SECONDS     end a run after this long (default 1800)`;

const { flags, operands } = readFlags(USAGE, {
  families: "all",
  sizes: "1e5,1e6",
  threads: "1,2",
  repeats: "3",
  cap: "1800",
});
const numbers = (flag: "sizes" | "threads") =>
  flags[flag] === "none" ? [] : flags[flag].split(",").map((text) => positiveNumber(flag, text));
const families = choose(flags.families, FAMILIES);
const sizes = numbers("sizes");
const threadCounts = numbers("threads");
const limits = {
  cap: positiveNumber("cap", flags.cap),
  repeats: positiveNumber("repeats", flags.repeats),
};

const folder = await Deno.makeTempDir({ prefix: "untwist-scaling-" });
const input = join(folder, "graph.mtx");
const output = join(folder, "positions.csv");
try {
  const startUp = await startUpTable(
    operands[0] ?? join(import.meta.dirname!, "../examples/mesh.mtx"),
  );
  const sizeRows = [];
  const threadRows = [];
  for (const family of families) {
    const results: Result[] = [];
    for (const size of sizes) results.push(await measureSize(family, size));
    sizeRows.push(...results.map((result) => sizeRow(result, results[0])));
    threadRows.push(...results.map(threadRow));
  }
  console.log(
    `\`${["deno task bench:scaling", ...Deno.args].join(" ")}\` on ${describeMachine()}.`,
  );
  const sizeHeader = ["Edges", "Seconds", "Times the smallest", "Peak MB", "Crossings"];
  const threadHeader = [
    ...threadCounts.map((count) => `Seconds on ${count}`),
    "Gain",
    "Same bytes",
  ];
  if (sizeRows.length > 0) {
    printSection("Size", table(["Graph", "Vertices", ...sizeHeader], sizeRows));
  }
  if (sizeRows.length > 0 && threadCounts.length > 0) {
    printSection("Threads", table(["Graph", "Vertices", ...threadHeader], threadRows));
  }
  printSection("Start-up", startUp);
} finally {
  await Deno.remove(folder, { recursive: true });
}

interface Result extends Cost {
  readonly name: string;
  readonly vertices: number;
  readonly edges: number;
  readonly crossings?: number;
  /** Parallel to `threadCounts`. */
  readonly secondsByThreads: readonly number[];
  readonly isRepeatable: boolean;
}

async function measureSize({ name, isPlanar, make }: Family, size: number): Promise<Result> {
  const graph = generate.shuffled(make(size));
  writeGraphFile(input, "mtx", graph);
  const cost = await timeCommand(DEFAULT_RUN.command(input, output), limits);
  console.error(`${name}, ${figure(graph.vertexCount)} vertices: ${figure(cost.seconds, 2)} s`);

  const digests = new Set([await digestOutput()]);
  const secondsByThreads = [];
  for (const count of threadCounts) {
    const command = untwist("threads", ["--threads", `${count}`]).command(input, output);
    secondsByThreads.push((await timeCommand(command, limits)).seconds);
    digests.add(await digestOutput());
  }
  return {
    name,
    vertices: graph.vertexCount,
    edges: graph.sources.length,
    ...cost,
    crossings: isPlanar ? crossingsInOutput(graph) : undefined,
    secondsByThreads,
    isRepeatable: digests.size === 1,
  };
}

async function digestOutput(): Promise<string> {
  return new Uint8Array(await crypto.subtle.digest("SHA-256", await Deno.readFile(output))).join();
}

function crossingsInOutput(graph: EdgeArrays): number {
  const positions = DEFAULT_RUN.readPositions(Deno.readTextFileSync(output), graph.vertexCount);
  return countCrossings(buildAdjacency(createGraph(graph)), { positions, dimensions: 2 });
}

function sizeRow(result: Result, smallest: Result): string[] {
  const { name, vertices, edges, seconds, megabytes, crossings } = result;
  return [
    name,
    figure(vertices),
    figure(edges),
    figure(seconds, 2),
    figure(seconds / smallest.seconds, 1),
    figure(megabytes),
    figure(crossings),
  ];
}

/** The gain is that of the second thread count over the first. */
function threadRow({ name, vertices, secondsByThreads, isRepeatable }: Result): string[] {
  return [
    name,
    figure(vertices),
    ...secondsByThreads.map((seconds) => figure(seconds, 2)),
    figure(secondsByThreads[0] / secondsByThreads[1], 2),
    isRepeatable ? "yes" : "NO",
  ];
}

async function startUpTable(smallGraph: string): Promise<string> {
  const emptyScript = join(folder, "empty.ts");
  await Deno.writeTextFile(emptyScript, "");
  const often = { ...limits, repeats: STARTUP_REPEATS };
  const empty = await timeCommand([Deno.execPath(), "run", "--no-config", emptyScript], often);
  const small = await timeCommand(DEFAULT_RUN.command(smallGraph, output), often);
  const row = (
    name: string,
    { seconds }: Cost,
  ) => [name, figure(seconds * 1000), figure(seconds / empty.seconds, 2)];
  return table(["Run", "Milliseconds", "Times an empty script"], [
    row("An empty script", empty),
    row(basename(smallGraph), small),
  ]);
}

function printSection(title: string, body: string): void {
  console.log(`\n### ${title}\n\n${body}`);
}
