/** How long each picture and each measure of a drawing takes, beside the layout itself. */
import { grid } from "../examples/generators.ts";
import { createGraph, formatLayout, layout } from "../mod.ts";
import { removeOverlap } from "../src/finish/overlap/overlap.ts";
import { buildAdjacency } from "../src/graph/adjacency.ts";
import { countCrossings } from "../src/metrics/crossings.ts";
import { neighbourhoodPreservation } from "../src/metrics/neighbourhoods.ts";
import { createRandom } from "../src/base/random.ts";
import { positiveNumber, readFlags } from "./flags.ts";
import { describeMachine, figure, table } from "./markdown.ts";

const { flags } = readFlags(
  "Usage: deno task bench:pictures [--sides 100,316,1000]\n\nTimes pictures of square grids.",
  { sides: "100,316,1000" },
);

async function timed<T>(work: () => T | Promise<T>): Promise<{ result: T; seconds: string }> {
  const began = performance.now();
  const result = await work();
  return { result, seconds: `${figure((performance.now() - began) / 1000, 2)} s` };
}

async function measureGrid(side: number): Promise<Record<string, string>> {
  const graph = createGraph(grid(side));
  const adjacency = buildAdjacency(graph);
  const { result: drawing, seconds } = await timed(() => layout(graph));
  const cells: Record<string, string> = { Vertices: figure(side * side), Layout: seconds };
  for (const format of ["png", "svg", "html"] as const) {
    const { result, seconds } = await timed(() => formatLayout(graph, drawing, { format }));
    cells[format.toUpperCase()] = `${seconds}, ${figure(result.length / 1e6, 1)} MB`;
  }
  const random = createRandom(1);
  const radii = new Float64Array(side * side).map(() => 5 + 25 * random() ** 4);
  const geometry = {
    "Crossings": () => countCrossings(adjacency, drawing),
    "Neighbourhoods": () => neighbourhoodPreservation(adjacency, drawing),
    "Overlap removal": () => [...removeOverlap(drawing.positions.slice(), 2, radii)].length,
  };
  for (const [name, work] of Object.entries(geometry)) cells[name] = (await timed(work)).seconds;
  return cells;
}

const grids: Record<string, string>[] = [];
for (const side of flags.sides.split(",")) {
  grids.push(await measureGrid(positiveNumber("sides", side)));
}
const [header, ...rows] = Object.keys(grids[0]).map((
  name,
) => [name, ...grids.map((cells) => cells[name])]);
console.log(`${describeMachine()}\n\n${table(header, rows)}`);
