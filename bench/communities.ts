/** The modularity and the time of `findCommunities`, beside other programs'. See `--help`. */
import { join } from "@std/path";
import { type GraphFormat, writeGraphFile } from "../examples/graph_files.ts";
import { pathOf, PYTHON } from "./contenders.ts";
import { choose, positiveNumber, readFlags, refuse } from "./flags.ts";
import { describeMachine, figure, table } from "./markdown.ts";
import { geometricMean, medianBy } from "./statistics.ts";
import { loadSubjects, type Subject } from "./subjects.ts";

const USAGE = `Usage: deno task bench:communities [FOLDER or FILE]... [FLAGS]

Finds the communities of each graph's largest component, without weights. Each time is that of the
first call in a new process, and is set beside that of layout(). igraph's figures are means over five
seeds of community_multilevel.

  --graphs LIST   only the graphs of these names
  --peers LIST    all, none, or some of igraph (default) and graphology
  --repeats N     take the median of N runs (default 5)`;

interface Result {
  readonly modularity: number;
  readonly seconds: number;
}

const DENO = [Deno.execPath(), "run", "-RE"];
const PEERS = [
  { name: "igraph", command: [PYTHON, pathOf("peers/igraph_communities.py")] },
  { name: "graphology", command: [...DENO, "--no-config", pathOf("peers/graphology_louvain.ts")] },
];

const { flags, operands } = readFlags(USAGE, { graphs: "all", peers: "igraph", repeats: "5" });
const repeats = positiveNumber("repeats", flags.repeats);
const peers = choose(flags.peers, PEERS);
const subjects = await loadSubjects(operands, flags.graphs);
if (subjects.length === 0) refuse("No graph matches.");

const folder = await Deno.makeTempDir({ prefix: "untwist-bench-" });
const results = [];
try {
  for (const subject of subjects) results.push(await compare(subject));
} finally {
  await Deno.remove(folder, { recursive: true });
}
const header = ["Graph", "Vertices", "Modularity", "ms", "Share of the layout's time"];
const peerHeader = peers.flatMap(({ name }) => [`Modularity above ${name}'s`, `${name}, ms`]);
const rows = results.map(({ subject, ours, share, theirs }) => [
  subject.name,
  figure(subject.graph.vertexCount),
  figure(ours.modularity, 4),
  figure(1000 * ours.seconds),
  figure(share, 2),
  ...theirs.flatMap(({ modularity, seconds }) => [
    figure(ours.modularity - modularity, 4),
    figure(1000 * seconds),
  ]),
]);
const shares = results.map(({ share }) => share);
console.log(
  `\`${["deno task bench:communities", ...Deno.args].join(" ")}\` on ${describeMachine()}.`,
);
console.log(`\n${table([...header, ...peerHeader], rows)}\n`);
console.log(
  `Share of the layout's time: ${figure(geometricMean(shares), 2)} as a geometric mean, ` +
    `and at most ${figure(Math.max(...shares), 2)}.`,
);

async function compare(subject: Subject) {
  const [matrix, edges] = (["mtx", "edges"] as GraphFormat[]).map((format) => {
    const path = join(folder, `graph.${format}`);
    writeGraphFile(path, format, subject.graph);
    return path;
  });
  const firstCall = (task: string) => run([...DENO, pathOf("first_call.ts"), task, matrix]);
  const searches = [];
  const layouts = [];
  for (let round = 0; round < repeats; round++) {
    searches.push(await firstCall("communities"));
    layouts.push(await firstCall("layout"));
  }
  const [ours, layout] = [searches, layouts].map((runs) => medianBy(runs, (run) => run.seconds));
  const theirs = [];
  for (const { name, command } of peers) {
    theirs.push(await run([...command, edges]).catch((error) => skip(name, error)));
  }
  return { subject, ours, share: ours.seconds / layout.seconds, theirs };
}

async function run([program, ...args]: string[]): Promise<Result> {
  const env = { NO_COLOR: "1" };
  const { success, stdout, stderr } = await new Deno.Command(program, { args, env }).output();
  if (!success) throw new Error(new TextDecoder().decode(stderr).trim());
  const [modularity, seconds] = new TextDecoder().decode(stdout).split(" ").map(Number);
  return { modularity, seconds };
}

function skip(name: string, { message }: Error): Result {
  console.error(`Skipping ${name}, which does not run: ${message.split("\n").at(-1)}`);
  return { modularity: NaN, seconds: NaN };
}
