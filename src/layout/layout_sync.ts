import { Run } from "../base/run.ts";
import { createGraph, type GraphInput } from "../graph/create.ts";
import type { Drawing } from "../graph/drawing.ts";
import { layOutOnThreads } from "./layout.ts";
import type { LayoutOptions } from "./options.ts";
import { provideAll } from "./provide.ts";
import { checkOptions } from "./settings.ts";

/**
 * The same result as {@linkcode layout}, on the calling thread alone.
 *
 * ```ts
 * import { assertAlmostEquals } from "@std/assert";
 * import { layoutSync } from "@untwist/layout";
 *
 * const { positions: [x0, y0, x1, y1] } = layoutSync([[0, 1]], { edgeLength: 50 });
 * assertAlmostEquals(Math.hypot(x1 - x0, y1 - y0), 50);
 * ```
 */
export function layoutSync(input: GraphInput, options: LayoutOptions = {}): Drawing {
  provideAll();
  const settings = checkOptions(options);
  const graph = createGraph(input, { weightField: settings.weightField });
  const run = new Run(settings);
  return run.complete(layOutOnThreads(graph, settings, run, 1));
}

/** Options of {@linkcode coordinateNewton}. */
export type CoordinateNewtonOptions = Pick<
  LayoutOptions,
  "seed" | "dimensions" | "weights" | "weightField" | "edgeLength" | "timeLimit" | "onNote"
>;

/**
 * The paper's Algorithm 1 alone, as a start for another library: vertices on a hexagonal lattice, at
 * the optimal scale. Its 2n³/m steps suit graphs of up to a few thousand vertices.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { coordinateNewton } from "@untwist/layout";
 *
 * const start = coordinateNewton([[0, 1], [1, 2], [2, 0]], { edgeLength: 30 });
 * assertEquals(start.positions.length, 6);
 * ```
 */
export function coordinateNewton(
  input: GraphInput,
  options: CoordinateNewtonOptions = {},
): Drawing {
  return layoutSync(input, { ...options, init: "cn", solver: "lbfgs", iterations: 0 });
}
