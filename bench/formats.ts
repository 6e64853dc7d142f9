/**
 * How reading scales: each format at two sizes ten times apart, and an edge list of five million
 * lines beside the same graph in Matrix Market. Each file is read by a fresh process.
 *
 *     deno task bench:formats
 */
import { formatChunks, type OutputFormat } from "../src/output/format_layout.ts";
import { parseGraph } from "../src/formats/parse.ts";
import { createGraph } from "../src/graph/create.ts";
import type { Graph } from "../src/graph/graph.ts";
import { createRandom, randomIndex } from "../src/base/random.ts";
import { describeMachine, figure, table } from "./markdown.ts";
import { type Cost, timeCommand } from "./process.ts";

const EDGES_PER_VERTEX = 5;
const SMALL = 100_000;
const LARGE = 10 * SMALL;
const HUGE = 5_000_000;
const LIMITS = { cap: 120, repeats: 3 };
const LINES_PER_WRITE = 50_000;

type Chunks = Iterable<Uint8Array>;

/** Random ends are the worst case for looking up ids. */
function randomGraph(edges: number): Graph {
  const random = createRandom(1);
  const vertexCount = edges / EDGES_PER_VERTEX;
  const sources = new Uint32Array(edges).map(() => randomIndex(random, vertexCount));
  const other = (end: number) => (end + 1 + randomIndex(random, vertexCount - 1)) % vertexCount;
  return createGraph({ sources, targets: sources.map(other), vertexCount });
}

function* lines(head: string, count: number, lineAt: (index: number) => string): Chunks {
  const encoder = new TextEncoder();
  yield encoder.encode(head);
  for (let from = 0; from < count; from += LINES_PER_WRITE) {
    const length = Math.min(LINES_PER_WRITE, count - from);
    yield encoder.encode(Array.from({ length }, (_, i) => `${lineAt(from + i)}\n`).join(""));
  }
}

function edgeLines(
  { sources, targets }: Graph,
  head: string,
  separator: string,
  prefix = "",
): Chunks {
  const lineAt = (edge: number) =>
    `${prefix}${sources[edge] + 1}${separator}${prefix}${targets[edge] + 1}`;
  return lines(head, sources.length, lineAt);
}

function metisLines({ ids, sources, targets }: Graph): Chunks {
  const neighbours = ids.map((): number[] => []);
  sources.forEach((source, edge) => {
    neighbours[source].push(targets[edge] + 1);
    neighbours[targets[edge]].push(source + 1);
  });
  return lines(
    `${ids.length} ${sources.length}\n`,
    ids.length,
    (vertex) => neighbours[vertex].join(" "),
  );
}

const ourWriter = (format: OutputFormat) => (graph: Graph) => {
  const positions = new Float64Array(2 * graph.ids.length).map(createRandom(2));
  return formatChunks(graph, { positions, dimensions: 2 }, { format });
};

const WRITERS: Record<string, (graph: Graph) => Chunks | Promise<Chunks>> = {
  mtx: (graph) => {
    const size = `${graph.ids.length} ${graph.ids.length} ${graph.sources.length}`;
    return edgeLines(graph, `%%MatrixMarket matrix coordinate pattern general\n${size}\n`, " ");
  },
  edges: (graph) => edgeLines(graph, "# FromNodeId\tToNodeId\n", "\t"),
  "edges, text ids": (graph) => edgeLines(graph, "", " ", "user"),
  csv: (graph) => edgeLines(graph, "Source,Target\n", ","),
  "csv, text ids": (graph) => edgeLines(graph, "Source,Target\n", ",", "user"),
  metis: metisLines,
  pajek: (graph) => edgeLines(graph, `*Vertices ${graph.ids.length}\n*Edges\n`, " "),
  dot: ourWriter("dot"),
  graphml: ourWriter("graphml"),
  gexf: ourWriter("gexf"),
  gml: ourWriter("gml"),
  json: ourWriter("json"),
};

/** What reading the file adds to a process that reads a file of ten edges in the same format. */
async function measure(format: string, ...graphs: Graph[]): Promise<Required<Cost>[]> {
  const base = await readInNewProcess(format, randomGraph(10));
  const costs = [];
  for (const graph of graphs) {
    const { seconds, megabytes = NaN } = await readInNewProcess(format, graph);
    costs.push({ seconds: seconds - base.seconds, megabytes: megabytes - (base.megabytes ?? NaN) });
  }
  return costs;
}

async function readInNewProcess(format: string, graph: Graph): Promise<Cost> {
  const path = await Deno.makeTempFile();
  try {
    await Deno.writeFile(
      path,
      ReadableStream.from(Array.from(await WRITERS[format](graph), (chunk) => chunk.slice())),
    );
    const command = [Deno.execPath(), "run", "-A", import.meta.filename!];
    return await timeCommand([...command, path, String(graph.sources.length)], LIMITS);
  } finally {
    await Deno.remove(path);
  }
}

async function readWhole(path: string, edges: number): Promise<void> {
  const { sources } = await parseGraph(await Deno.readFile(path));
  if (sources.length !== edges) throw new Error(`read ${sources.length} of ${edges} edges`);
}

async function report(): Promise<void> {
  const [small, large, huge] = [SMALL, LARGE, HUGE].map(randomGraph);
  const scaling = [];
  const lists = [];
  for (const format of Object.keys(WRITERS)) {
    const [one, ten] = await measure(format, small, large);
    const compare = (
      key: keyof Cost,
      unit: number,
    ) => [figure(one[key] * unit), figure(ten[key] * unit), figure(ten[key] / one[key], 1)];
    scaling.push([format, ...compare("seconds", 1000), ...compare("megabytes", 1)]);
  }
  for (const format of ["mtx", "edges", "edges, text ids"]) {
    const [{ seconds, megabytes }] = await measure(format, huge);
    lists.push([format, figure(seconds * 1000), figure(megabytes)]);
  }
  const sizes = (
    unit: string,
  ) => [`${unit}, ${figure(SMALL)}`, `${unit}, ${figure(LARGE)}`, "Ratio"];
  console.log(`${describeMachine()}\n`);
  console.log(`${table(["Edges in", ...sizes("ms"), ...sizes("MB")], scaling)}\n`);
  console.log(table([`${figure(HUGE)} edges in`, "ms", "MB"], lists));
}

await (Deno.args.length === 2 ? readWhole(Deno.args[0], Number(Deno.args[1])) : report());
