import type { Drawing } from "../graph/drawing.ts";
import { createGraphInSteps, type GraphInput } from "../graph/create.ts";
import type { Graph } from "../graph/graph.ts";
import type { LayoutOptions } from "./options.ts";
import { layOut } from "./pipeline.ts";
import { Run, type Steps } from "../base/run.ts";
import { checkOptions, type Settings } from "./settings.ts";
import { Arena, pagesFor } from "../wasm/arena.ts";
import { binary3dCode } from "../wasm/compile.ts";
import { Pool } from "../wasm/pool.ts";
import { type chooseThreads, chooseThreadsGently } from "../wasm/workers.ts";

/** How long a layout may hold the event loop, in milliseconds. */
const TIME_SLICE = 8;

/**
 * Lays out a graph, on several threads where that pays. It lets the event loop turn as it works.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { layout } from "@untwist/layout";
 *
 * const { positions, ids } = await layout({ edges: [["a", "b"], ["b", "c", 2.5]] }, { seed: 7 });
 * assertEquals(ids, ["a", "b", "c"]);
 * assertEquals(positions.length, 6);
 * ```
 *
 * @throws {OptionError} For an unknown option or a bad value.
 * @throws {InputError} For a malformed graph, position or pin.
 * @throws {LimitError} When the graph needs more memory than it can have.
 */
export function layout(input: GraphInput, options: LayoutOptions = {}): Promise<Drawing> {
  return layoutInSlices(input, options, TIME_SLICE, chooseThreadsGently);
}

/** {@linkcode layout}, holding the event loop for `slice` milliseconds at a time. */
export async function layoutInSlices(
  input: GraphInput,
  options: LayoutOptions,
  slice: number,
  threadsFor: typeof chooseThreads,
): Promise<Drawing> {
  const settings = checkOptions(options);
  const graph = await new Run({ signal: settings.signal })
    .completeInSlices(createGraphInSteps(input, settings), slice);
  const run = new Run(settings);
  const threads = threadsFor(graph.ids.length, graph.sources.length, settings.threads);
  return await run.completeInSlices(layOutOnThreads(graph, settings, run, threads), slice);
}

/** Provides the layout's memory and threads, and ends the threads however the layout ends. */
export function* layOutOnThreads(
  graph: Graph,
  settings: Settings,
  run: Run,
  threads: number,
): Steps<Drawing> {
  const { dimensions } = settings;
  run.snapshot = () => new Float64Array(graph.ids.length * dimensions);
  if (dimensions === 3) yield* binary3dCode();
  const arena = new Arena(pagesFor(graph.ids.length, graph.sources.length, dimensions));
  const pool = new Pool(dimensions, threads, arena);
  try {
    return yield* layOut(graph, settings, run, pool);
  } finally {
    pool.close();
  }
}
