/** What groups, lengths, signs and overlap removal cost beside a plain layout. See `--help`. */
import { grid, plantedPartition } from "../examples/generators.ts";
import { createGraph, type Graph, layout, type LayoutOptions } from "../mod.ts";
import { createRandom } from "../src/base/random.ts";
import { positiveNumber, readFlags } from "./flags.ts";
import { describeMachine, figure, table } from "./markdown.ts";
import { medianBy } from "./statistics.ts";

const USAGE = `deno task bench:groups [--size 100000] [--repeats 3] [--only TEXT]

Times layout() on a mesh and on a network, plain and with each constraint in turn, in one process.`;

const { flags } = readFlags(USAGE, { size: "100000", repeats: "3", only: "" });
const side = Math.round(Math.sqrt(positiveNumber("size", flags.size)));
const repeats = positiveNumber("repeats", flags.repeats);
const random = createRandom(1);

/** A graph, and a way to cut it into about so many groups that follow its edges. */
const SUBJECTS = [
  {
    name: "Mesh",
    graph: createGraph(grid(side)),
    regionOf: (vertex: number, count: number): number => {
      const width = side / Math.sqrt(count);
      return Math.floor(vertex % side / width) + side * Math.floor(vertex / side / width);
    },
  },
  {
    name: "Network",
    graph: createGraph(plantedPartition(100, Math.round(side * side / 100), 6, 0.1)),
    regionOf: (vertex: number, count: number): number => Math.floor(vertex * count / side / side),
  },
];

type Subject = typeof SUBJECTS[number];
type Job = readonly [Graph, LayoutOptions];

function withColumn(graph: Graph, name: string, valueOf: (vertex: number) => number): Graph {
  return { ...graph, vertexAttributes: new Map([[name, graph.ids.map((_, v) => valueOf(v))]]) };
}

function inRegions({ graph, regionOf }: Subject, count: number): Job {
  return [withColumn(graph, "kind", (vertex) => regionOf(vertex, count)), { group: "kind" }];
}

const CASES: Record<string, (subject: Subject) => Job> = {
  "100 groups": (subject) => inRegions(subject, 100),
  "10,000 groups": (subject) => inRegions(subject, 10_000),
  "10 groups drawn at random": ({ graph }) => [
    withColumn(graph, "kind", () => Math.floor(10 * random())),
    { group: "kind" },
  ],
  "Groups by community, with finding them": ({ graph }) => [graph, { group: "community" }],
  "Lengths from 1 to 2": ({ graph }) => {
    const lengths = Array.from(graph.sources, () => 1 + random());
    return [{ ...graph, edgeAttributes: new Map([["km", lengths]]) }, { lengthField: "km" }];
  },
  "A tenth of the edges repel": ({ graph }) => [
    { ...graph, weights: Float64Array.from(graph.sources, () => random() < 0.1 ? -1 : 1) },
    { negative: "repel" },
  ],
  "No overlap, radii from 5 to 30": ({ graph }) => [
    withColumn(graph, "size", () => 5 + 25 * random() ** 4),
    { removeOverlap: true },
  ],
};

async function secondsOf([graph, options]: Job): Promise<number> {
  const began = performance.now();
  await layout(graph, options);
  return (performance.now() - began) / 1000;
}

/** Takes turns with the plain layout, so that both meet the same load. */
async function compare(job: Job, plain: Graph): Promise<string[]> {
  const trials = [];
  for (let i = 0; i < repeats; i++) {
    const base = await secondsOf([plain, {}]);
    const seconds = await secondsOf(job);
    trials.push({ seconds, ratio: seconds / base });
  }
  const { seconds, ratio } = medianBy(trials, ({ ratio }) => ratio);
  return [`${figure(seconds, 2)} s`, figure(ratio, 2)];
}

await layout(SUBJECTS[0].graph);
const rows = [];
for (const [name, prepare] of Object.entries(CASES)) {
  if (!name.includes(flags.only)) continue;
  const cells = [name];
  for (const subject of SUBJECTS) cells.push(...await compare(prepare(subject), subject.graph));
  rows.push(cells);
}
const header = SUBJECTS.flatMap(({ name }) => [name, "× plain"]);
console.log(
  `${table([`${figure(side * side)} vertices`, ...header], rows)}\n\n${describeMachine()}`,
);
