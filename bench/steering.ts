/** How still a steered drawing holds, and what steering costs, within one process. See `--help`. */
import { grid, preferentialAttachment, randomTree, shuffled } from "../examples/generators.ts";
import {
  createGraph,
  type Drawing,
  type GraphInput,
  layout,
  type LayoutOptions,
  measure,
} from "../mod.ts";
import { boundingBox, squaredDistance } from "../src/base/geometry/points.ts";
import { median } from "../src/base/numbers.ts";
import { createRandom, randomIndex } from "../src/base/random.ts";
import { readFlags } from "./flags.ts";
import { describeMachine, figure, table } from "./markdown.ts";
import { measureStillness } from "./stillness.ts";
import { loadSubjects } from "./subjects.ts";

const USAGE = `Usage: deno task bench:steering [--only stillness|pins|overlap|cancelling] [FILE...]

Measures dragging, growing and warm starts on each FILE, or on a mesh, a tree and a network of 10,000
vertices. Then measures pins, overlap removal and cancelling.`;
const REPEATS = 5;

const { operands, flags: { only } } = readFlags(USAGE, { only: "all" });
const random = createRandom(1);

console.log(`On ${describeMachine()}.`);
if (only === "all" || only === "stillness") await stillness();
const rows = [];
for (const [name, run] of Object.entries({ pins, overlap, cancelling })) {
  if (only === "all" || only === name) rows.push(...await run());
}
if (rows.length > 0) console.log(`\n${table(["Measure", "Result"], rows)}`);

async function stillness(): Promise<void> {
  const subjects = operands.length > 0 ? await loadSubjects(operands, () => true) : [
    { name: "Mesh", graph: grid(100) },
    { name: "Tree", graph: randomTree(10_000) },
    { name: "Network", graph: preferentialAttachment(10_000) },
  ];
  const columns: Record<string, string>[] = [];
  for (const { graph } of subjects) columns.push(await measureStillness(graph));
  const rows = Object.keys(columns[0]).map((
    name,
  ) => [name, ...columns.map((cells) => cells[name])]);
  console.log(`\n${table(["Measure", ...subjects.map(({ name }) => name)], rows)}`);
}

async function timed(graph: GraphInput, options: LayoutOptions = {}): Promise<[Drawing, number]> {
  const times = new Float64Array(REPEATS);
  for (let run = 0;; run++) {
    const began = performance.now();
    const drawing = await layout(graph, options);
    times[run] = performance.now() - began;
    if (run === REPEATS - 1) return [drawing, median(times)];
  }
}

async function pins(): Promise<string[][]> {
  const side = 316;
  const graph = grid(side);
  const [, free] = await timed(graph);
  const rows = [];
  const places: Record<string, (vertex: number) => number[]> = {
    "at their row and column": (vertex) => [vertex % side, Math.floor(vertex / side)],
    "anywhere": () => [random(), random()],
  };
  for (const [where, placeOf] of Object.entries(places)) {
    const pin = Array.from({ length: 100 }, () => randomIndex(random, side * side));
    const [, held] = await timed(graph, {
      pin,
      positions: new Map(pin.map((vertex) => [vertex, placeOf(vertex)])),
    });
    rows.push([
      `100 pins ${where}, in a 316 × 316 grid: time over that without`,
      figure(held / free, 2),
    ]);
  }
  return [...rows, await corners()];
}

async function corners(): Promise<string[]> {
  let crossed = 0;
  let count = 0;
  for (const [rows, columns] of [[5, 5], [20, 20], [20, 60], [60, 60], [100, 100]]) {
    const graph = grid(rows, columns);
    const pin = [0, columns - 1, (rows - 1) * columns, rows * columns - 1];
    for (const [width, height] of [[900, 900], [1200, 900], [1800, 600], [600, 1800]]) {
      const positions = new Map(pin.map((id, i) => [id, [i % 2 * width, (i >> 1) * height]]));
      for (const model of ["auto", "fr"] as const) {
        for (const seed of [1, 2, 3]) {
          const drawing = await layout(graph, { positions, pin, model, seed });
          crossed += Math.sign(measure(graph, drawing).crossings);
          count++;
        }
      }
    }
  }
  return [
    "Grids with their corners on rectangles of up to 3:1: drawings with a crossing",
    `${crossed} of ${count}`,
  ];
}

async function overlap(): Promise<string[][]> {
  const { vertexCount, sources, targets } = preferentialAttachment(10_000);
  const nodes = Array.from(
    { length: vertexCount },
    (_, id) => ({ id, size: 1 + 9 * random() ** 4 }),
  );
  const graph = {
    nodes,
    links: Array.from(sources, (source, edge) => ({ source, target: targets[edge] })),
  };
  const plain = await layout(graph, { edgeLength: 20 });
  const parted = await layout(graph, { edgeLength: 20, removeOverlap: true });
  const areaWhenScaledApart = ({ positions }: Drawing): number => {
    let squaredScale = 1;
    for (let a = 0; a < vertexCount; a++) {
      for (let b = 0; b < a; b++) {
        const reach = nodes[a].size + nodes[b].size;
        squaredScale = Math.max(squaredScale, reach * reach / squaredDistance(positions, 2, a, b));
      }
    }
    const { low, high } = boundingBox(positions, 2);
    return squaredScale * (high[0] - low[0]) * (high[1] - low[1]);
  };
  const ratio = areaWhenScaledApart(plain) / areaWhenScaledApart(parted);
  return [[
    "Overlap removed from 10,000 mixed sizes: plain scaling's area over ours",
    figure(ratio),
  ]];
}

/** The wait counts from when the timer was due, since the layout may keep it from firing. */
async function cancelling(): Promise<string[][]> {
  const graph = createGraph(shuffled(grid(1000)));
  let longest = 0;
  for (const delay of [1, 100, 200, 300, 400, 600, 800, 1200, 1600, 2400, 3200]) {
    const began = performance.now();
    const signal = AbortSignal.timeout(delay);
    await layout(graph, { signal }).catch((reason) => signal.aborted || Promise.reject(reason));
    longest = Math.max(longest, performance.now() - began - delay);
  }
  return [["Cancelling a million vertices at 11 moments: longest wait, ms", figure(longest)]];
}
