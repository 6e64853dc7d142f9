/** How well the drawings read, beside other programs'. See `--help`. */
import { dirname, join } from "@std/path";
import { createGraph, layout, type LayoutOptions, type Placement } from "../mod.ts";
import { buildAdjacency } from "../src/graph/adjacency.ts";
import { countCrossings } from "../src/metrics/crossings.ts";
import { measureReadability, type Readability } from "./measures/readability.ts";
import { cachedDrawing } from "./cached_drawing.ts";
import { PEERS } from "./contenders.ts";
import { choose, namesOf, readFlags, refuse } from "./flags.ts";
import { figure, table } from "./markdown.ts";
import { geometricMean, mean } from "./statistics.ts";
import { loadSubjects, readRows, type Subject } from "./subjects.ts";

const USAGE = `Usage: deno task bench:readability [FOLDER or FILE]... [FLAGS]

Draws the largest component of each graph, without weights, and prints how well it reads. A folder's
peers.tsv (graph, program, near, near2, stress, apart) adds other programs' scores, and a table
NAME.classes.csv (id, class) adds the measure "classes". With no folder it uses generated graphs.

  --options JSON   options of layout(), or a list of them to compare
  --graphs LIST    only the graphs of these names
  --peers LIST     also run some of ${namesOf(PEERS)};
                   their drawings are kept in the temporary folder
  --crossings      count crossings, and compare them with sfdp's
  --brief          leave out the rows of peers.tsv, but for their means`;

interface Score extends Readability {
  readonly graph: string;
  readonly program: string;
  readonly crossings?: number;
  readonly seconds?: number;
}

const MEASURES = ["near", "near2", "stress", "apart", "classes"] as const;

const { flags, switches, operands } = readFlags(
  USAGE,
  { options: "{}", graphs: "all", peers: "none" },
  ["crossings", "brief"],
);
const countsCrossings = switches.has("crossings");
const peers = choose(countsCrossings && flags.peers === "none" ? "sfdp" : flags.peers, PEERS);
const variants = [parseOptions(flags.options)].flat();
const subjects = await loadSubjects(operands, flags.graphs);
if (subjects.length === 0) refuse("No graph matches.");

const published = readPublished();
const scores: Score[] = [];
for (const subject of subjects) {
  for (const options of variants) {
    const began = performance.now();
    const drawing = await layout(subject.graph, options);
    const seconds = (performance.now() - began) / 1000;
    scores.push({ ...score(subject, nameOf(options), drawing), seconds });
  }
  for (const peer of peers) {
    scores.push(score(subject, peer.name, await cachedDrawing(peer, subject.graph)));
  }
  scores.push(...published.filter(({ graph }) => graph === subject.name));
}
const shown = scores.filter((row) => !switches.has("brief") || !published.includes(row));
console.log([scoreTable(shown), meanTable(), comparisonTable()].join("\n\n").trim());

function parseOptions(text: string): LayoutOptions | LayoutOptions[] {
  try {
    return JSON.parse(text);
  } catch (error) {
    refuse(`--options is not JSON: ${(error as Error).message}`);
  }
}

function nameOf(options: LayoutOptions): string {
  return ["untwist", ...Object.entries(options).map((entry) => entry.join("="))].join(" ");
}

function readPublished(): Score[] {
  const folders = operands.map((path) => Deno.statSync(path).isDirectory ? path : dirname(path));
  return [...new Set(folders)].flatMap((folder) => readRows(join(folder, "peers.tsv")))
    .map((row) => ({
      graph: row.graph,
      program: `${row.program}, published`,
      near: Number(row.near),
      near2: Number(row.near2),
      stress: Number(row.stress),
      apart: Number(row.apart),
    }));
}

function score({ name, graph, classes }: Subject, program: string, drawing: Placement): Score {
  const adjacency = buildAdjacency(createGraph(graph));
  const crossings = countsCrossings ? countCrossings(adjacency, drawing) : undefined;
  return { graph: name, program, ...measureReadability(adjacency, drawing, classes), crossings };
}

function scoreTable(rows: readonly Score[]): string {
  return table(
    ["Graph", "Program", ...MEASURES, "Crossings", "Seconds"],
    rows.map((row) => [
      row.graph,
      row.program,
      ...MEASURES.map((measure) => figure(row[measure], 3)),
      figure(row.crossings),
      figure(row.seconds, 2),
    ]),
  );
}

function byProgram(): Map<string, Score[]> {
  return Map.groupBy(scores, ({ program }) => program);
}

function meanTable(): string {
  return table(
    ["Mean", "Graphs", ...MEASURES],
    [...byProgram()].map(([program, rows]) => [
      program,
      figure(rows.length),
      ...MEASURES.map((measure) => figure(mean(rows.flatMap((row) => row[measure] ?? [])), 3)),
    ]),
  );
}

/** Each of our variants against each other program, on the graphs that both have. */
function comparisonTable(): string {
  const ours = variants.map(nameOf);
  const programs = byProgram();
  const rivals = [...programs.keys()].filter((program) => !ours.includes(program));
  const rows = ours.flatMap((name) =>
    rivals.map((rival) => {
      const pairs = programs.get(rival)!.map((theirs) =>
        [programs.get(name)!.find(({ graph }) => graph === theirs.graph)!, theirs] as const
      );
      const behind = pairs.filter(([a, b]) => a.near < b.near).map(([{ graph }]) => graph);
      // One is added to each count, since a drawing may have no crossings.
      const ratios = pairs.map(([a, b]) => (a.crossings! + 1) / (b.crossings! + 1));
      return [
        `${name} against ${rival}`,
        `${pairs.length - behind.length} of ${pairs.length}`,
        figure(geometricMean(ratios), 2),
        behind.join(", "),
      ];
    })
  );
  const header = ["Comparison", "near as good", "Crossings, geometric mean", "Behind in near on"];
  return rows.length > 0 ? table(header, rows) : "";
}
