/** `deno task bench:slices`: the longest that a first `layout` of 100,000 vertices holds the event loop. */
import { setImmediate } from "node:timers/promises";
import {
  type EdgeArrays,
  grid,
  preferentialAttachment,
  randomTree,
  shuffled,
} from "../examples/generators.ts";
import { type GraphInput, layout, type LayoutOptions } from "../mod.ts";
import { describeMachine, figure, table } from "./markdown.ts";

const SIZE = 100_000;
const mesh = () => shuffled(grid(Math.round(Math.sqrt(SIZE))));

const CASES: Record<string, () => [GraphInput, LayoutOptions?]> = {
  "A grid": () => [mesh()],
  "A network": () => [preferentialAttachment(SIZE)],
  "A tree": () => [randomTree(SIZE)],
  "A grid as d3's objects, with text ids": () => [asObjects(mesh())],
  "A grid, with overlap removed": () => [mesh(), { removeOverlap: true }],
  "A grid, from given positions": () => {
    const side = Math.round(Math.sqrt(SIZE));
    const positions = new Float64Array(2 * side * side)
      .map((_, at) => at % 2 ? Math.floor(at / 2 / side) : at / 2 % side);
    return [grid(side), { positions }];
  },
  "Components of two vertices": () => {
    const sources = new Uint32Array(SIZE / 2).map((_, edge) => 2 * edge);
    return [{ sources, targets: sources.map((source) => source + 1) }];
  },
};

if (Deno.args.length > 0) {
  console.log(JSON.stringify(await longestSlices(...CASES[Deno.args[0]]())));
} else {
  const rows = [];
  for (const name of Object.keys(CASES)) {
    const args = ["run", "-A", import.meta.filename!, name];
    const { stdout } = await new Deno.Command(Deno.execPath(), { args, stderr: "inherit" })
      .output();
    const slices: [number, string][] = JSON.parse(new TextDecoder().decode(stdout));
    rows.push([name, ...slices.map(([ms, place]) => `${figure(ms)} (${place})`)]);
  }
  console.log(
    `${table(["Graph", "Longest, ms", "Second", "Third"], rows)}\n\n${describeMachine()}`,
  );
}

/** The three longest, each with the progress that had been reported by its end. */
async function longestSlices(
  graph: GraphInput,
  options?: LayoutOptions,
): Promise<[number, string][]> {
  await setImmediate();
  const slices: [number, string][] = [];
  let place = "start";
  let isDone = false;
  let last = performance.now();
  const running = layout(graph, {
    ...options,
    onProgress: ({ phase, fraction }) => place = `${phase}, ${Math.round(100 * fraction)}%`,
  }).finally(() => isDone = true);
  for (;; await setImmediate()) {
    const now = performance.now();
    slices.push([now - last, place]);
    last = now;
    if (isDone) break;
  }
  await running;
  return slices.sort(([a], [b]) => b - a).slice(0, 3);
}

function asObjects({ vertexCount, sources, targets }: EdgeArrays): GraphInput {
  return {
    nodes: Array.from({ length: vertexCount }, (_, vertex) => ({ id: `v${vertex}` })),
    links: Array.from(
      sources,
      (source, edge) => ({ source: `v${source}`, target: `v${targets[edge]}` }),
    ),
  };
}
