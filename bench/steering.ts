/** What warm starts, pins, overlap removal and cancelling cost, within one process. See `--help`. */
import { grid, preferentialAttachment, shuffled } from "../examples/generators.ts";
import type { EdgeArrays } from "../examples/generators.ts";
import { createGraph, type Drawing, type GraphInput, layout, type LayoutOptions } from "../mod.ts";
import { boundingBox, squaredDistance } from "../src/base/geometry/points.ts";
import { buildAdjacency } from "../src/graph/adjacency.ts";
import { medianEdgeLength } from "../src/graph/edge_lengths.ts";
import { median } from "../src/base/numbers.ts";
import { createRandom, randomIndex } from "../src/base/random.ts";
import { readFlags } from "./flags.ts";
import { describeMachine, figure, table } from "./markdown.ts";
import { loadSubjects } from "./subjects.ts";

const USAGE = `Usage: deno task bench:steering [FILE]

Measures warm starts, pins, overlap removal and cancelling. The warm start is on FILE, or on a grid.`;
const REPEATS = 5;

const { operands } = readFlags(USAGE, {});
const [subject] = operands.length > 0
  ? await loadSubjects(operands, () => true)
  : [{ name: "a 125 × 125 grid", graph: grid(125) }];
const random = createRandom(1);

const rows = [...await warmStart(), ...await pins(), await overlap(), await cancelling()];
console.log(`On ${describeMachine()}.\n\n${table(["Measure", "Result"], rows)}`);

async function timed(graph: GraphInput, options: LayoutOptions = {}): Promise<[Drawing, number]> {
  const times = new Float64Array(REPEATS);
  for (let run = 0;; run++) {
    const began = performance.now();
    const drawing = await layout(graph, options);
    times[run] = performance.now() - began;
    if (run === REPEATS - 1) return [drawing, median(times)];
  }
}

/** Each new vertex is joined to both ends of a random edge. */
function grown({ vertexCount, sources, targets }: EdgeArrays, share: number): EdgeArrays {
  const added = Array.from(
    { length: Math.round(share * vertexCount) },
    () => randomIndex(random, sources.length),
  );
  return {
    vertexCount: vertexCount + added.length,
    sources: Uint32Array.from([
      ...sources,
      ...added.flatMap((edge) => [sources[edge], targets[edge]]),
    ]),
    targets: Uint32Array.from([
      ...targets,
      ...added.flatMap((_, i) => [vertexCount + i, vertexCount + i]),
    ]),
  };
}

async function warmStart(): Promise<string[][]> {
  const { name, graph } = subject;
  const old = await layout(graph);
  const larger = grown(graph, 0.01);
  const [, cold] = await timed(larger);
  const [{ positions }, warm] = await timed(larger, { positions: old });
  const moves = Float64Array.from(
    old.ids,
    (_, i) =>
      Math.hypot(
        positions[2 * i] - old.positions[2 * i],
        positions[2 * i + 1] - old.positions[2 * i + 1],
      ),
  );
  const length = medianEdgeLength(buildAdjacency(createGraph(graph)), old.positions, 2);
  return [
    [
      `1% more vertices in ${name}: median move, in edge lengths`,
      figure(median(moves) / length, 2),
    ],
    ["…and its time over a cold run's", figure(warm / cold, 2)],
  ];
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
  return rows;
}

async function overlap(): Promise<string[]> {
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
  return ["Overlap removed from 10,000 mixed sizes: plain scaling's area over ours", figure(ratio)];
}

/** The wait counts from when the timer was due, since the layout may keep it from firing. */
async function cancelling(): Promise<string[]> {
  const graph = createGraph(shuffled(grid(1000)));
  let longest = 0;
  for (const delay of [1, 100, 200, 300, 400, 600, 800, 1200, 1600, 2400, 3200]) {
    const began = performance.now();
    const signal = AbortSignal.timeout(delay);
    await layout(graph, { signal }).catch((reason) => signal.aborted || Promise.reject(reason));
    longest = Math.max(longest, performance.now() - began - delay);
  }
  return ["Cancelling a million vertices at 11 moments: longest wait, ms", figure(longest)];
}
