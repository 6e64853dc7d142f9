// Draws a few public graphs with untwist and with sfdp, into docs/gallery.
import { fromFileUrl, join } from "@std/path";
import { PEERS } from "../bench/contenders.ts";
import { choose, readFlags, refuse } from "../bench/flags.ts";
import { figure, table } from "../bench/markdown.ts";
import { writeGraphFile } from "../examples/graph_files.ts";
import { formatLayout, type Graph, layout, measure, parseGraph } from "../mod.ts";
import type { Placement } from "../src/graph/drawing.ts";

/** From the SuiteSparse Matrix Collection and SNAP. docs/pictures.md credits them. */
const GRAPHS = ["PGPgiantcompo", "facebook_combined", "3elt", "luxembourg_osm"];
const SIZE = [720, 540] as const;
/** The README's first picture. */
const COVER = { graph: "as-22july06", size: 1400 };
const TARGET = fromFileUrl(new URL("../docs/gallery/", import.meta.url));

interface Column {
  readonly name: string;
  readonly heading: string;
  draw(graph: Graph): Promise<Placement>;
}

const COLUMNS: readonly Column[] = [
  { name: "sfdp", heading: "sfdp", draw: drawWithSfdp },
  { name: "untwist", heading: "untwist", draw: (graph) => layout(graph, { weights: "none" }) },
  {
    name: "fr",
    heading: "`--model fr`",
    draw: (graph) => layout(graph, { weights: "none", model: "fr" }),
  },
];

const USAGE = `Usage: deno task gallery FOLDER [--columns sfdp,untwist,fr]

Draws ${GRAPHS.join(", ")} and ${COVER.graph}, from .mtx or
.mtx.gz files anywhere under FOLDER, into docs/gallery, and prints the table for the README.`;

async function drawWithSfdp({ ids, sources, targets }: Graph): Promise<Placement> {
  const [sfdp] = choose("sfdp-default", PEERS);
  const folder = await Deno.makeTempDir();
  const input = join(folder, "graph.dot");
  const output = join(folder, "graph.txt");
  const isEdge = (_: number, edge: number) => sources[edge] !== targets[edge];
  try {
    const edges = { sources: sources.filter(isEdge), targets: targets.filter(isEdge) };
    writeGraphFile(input, "dot", { vertexCount: ids.length, ...edges });
    const [program, ...args] = sfdp.command(input, output);
    await new Deno.Command(program, { args, stderr: "inherit" }).output();
    return {
      positions: sfdp.readPositions(Deno.readTextFileSync(output), ids.length),
      dimensions: 2,
    };
  } catch (error) {
    throw new Error(`sfdp did not run: ${sfdp.installHint}`, { cause: error });
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

function findFile(folder: string, name: string): string | undefined {
  for (const entry of Deno.readDirSync(folder)) {
    const path = join(folder, entry.name);
    if (entry.name === `${name}.mtx` || entry.name === `${name}.mtx.gz`) return path;
    const found = entry.isDirectory && findFile(path, name);
    if (found) return found;
  }
}

const { flags, operands: [folder] } = readFlags(USAGE, { columns: "all" });
if (folder === undefined) refuse(USAGE);
const columns = choose(flags.columns, COLUMNS);
const rows = [];
const files = [...GRAPHS, COVER.graph].map((name) =>
  findFile(folder, name) ?? refuse(`${name}.mtx is not under ${folder}`)
);
Deno.mkdirSync(TARGET, { recursive: true });
for (const [index, name] of GRAPHS.entries()) {
  const graph = await parseGraph(Deno.readFileSync(files[index]));
  const row = [`${name}, ${figure(graph.ids.length)} vertices`];
  for (const column of columns) {
    const drawing = await column.draw(graph);
    const file = `${name}_${column.name}.png`;
    Deno.writeFileSync(
      join(TARGET, file),
      await formatLayout(graph, drawing, { format: "png", size: SIZE }),
    );
    const near = figure(measure(graph, drawing).neighbourhoodPreservation, 2);
    row.push(`![${name} by ${column.name}](docs/gallery/${file})<br>${near}`);
  }
  rows.push(row);
}
const cover = await parseGraph(Deno.readFileSync(files.at(-1)!));
Deno.writeFileSync(
  join(TARGET, "cover.png"),
  await formatLayout(cover, await layout(cover), {
    format: "png",
    size: COVER.size,
    labels: "none",
  }),
);
console.log(table(["Graph", ...columns.map(({ heading }) => heading)], rows));
