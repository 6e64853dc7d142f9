import { OptionError } from "../base/errors.ts";
import { Run, type Steps } from "../base/run.ts";
import { createGraph, type GraphInput } from "../graph/create.ts";
import type { Graph } from "../graph/graph.ts";
import { isRecord, quote } from "../graph/values.ts";
import { Arena, pagesFor } from "../wasm/arena.ts";
import { loadGraph } from "../wasm/loading.ts";
import { Pool } from "../wasm/pool.ts";
import { type Communities, louvain } from "./louvain.ts";

export type { Communities };

/** Options of {@linkcode findCommunities}. */
export interface CommunityOptions {
  /** Above 0. A higher one gives more and smaller communities. Default 1. */
  readonly resolution?: number;
  /** The same seed gives the same communities. Default 1. */
  readonly seed?: number;
  /** Whether to use the edges' weights, as in `layout`. Default "auto". */
  readonly weights?: "auto" | "given" | "none";
  /** Ends the search, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** The vertex attribute that holds communities. */
const COMMUNITY = "community";

/** How long the search may hold the event loop, in milliseconds. */
const TIME_SLICE = 25;

const RULES: Record<keyof CommunityOptions, [string, (value: unknown) => boolean]> = {
  resolution: ["a number above 0", (value) => Number.isFinite(value) && Number(value) > 0],
  seed: ["a whole number", Number.isSafeInteger],
  weights: ["auto, given or none", (value) => ["auto", "given", "none"].includes(value as string)],
  signal: ["an AbortSignal", (value) => value instanceof AbortSignal],
};

/**
 * Divides a graph into communities of high modularity, by the Louvain method. It sees the graph as
 * `layout` does: undirected, without loops, and with weights as strengths.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { findCommunities } from "@untwist/layout";
 *
 * const twoTriangles = [[0, 1], [1, 2], [2, 0], [2, 3], [3, 4], [4, 5], [5, 3]] as const;
 * const { membership } = await findCommunities(twoTriangles);
 * assertEquals([...membership], [0, 0, 0, 1, 1, 1]);
 * ```
 *
 * @throws {OptionError} If an option is unknown or out of range.
 * @throws {InputError} If the graph is malformed.
 */
export async function findCommunities(
  graph: GraphInput,
  options: CommunityOptions = {},
): Promise<Communities> {
  checkOptions(options);
  const steps = searchCommunities(createGraph(graph), options);
  return await new Run({ signal: options.signal }).completeInSlices(steps, TIME_SLICE);
}

/** The work of `findCommunities`, for a caller that has checked the options and drives it. */
export function* searchCommunities(
  graph: Graph,
  { resolution = 1, seed = 1, weights = "auto" }: CommunityOptions = {},
): Steps<Communities> {
  const pool = poolFor(graph);
  return yield* louvain(pool, yield* loadGraph(pool, graph, weights), resolution, seed);
}

/** Kernels on one thread, with memory for a search of this graph. */
export function poolFor({ ids, sources }: Graph): Pool {
  return new Pool(2, 1, new Arena(pagesFor(ids.length, sources.length, 1)));
}

/** The graph with these communities as its last vertex attribute, in place of any that it had. */
export function withCommunities(graph: Graph, membership: Uint32Array): Graph {
  const vertexAttributes = new Map(graph.vertexAttributes);
  vertexAttributes.delete(COMMUNITY);
  return { ...graph, vertexAttributes: vertexAttributes.set(COMMUNITY, Array.from(membership)) };
}

function checkOptions(options: CommunityOptions): void {
  if (!isRecord(options)) {
    throw new OptionError("options", `must be an object, not ${quote(options)}`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(RULES, name)) {
      throw new OptionError(name, `is not an option; there are ${Object.keys(RULES).join(", ")}`);
    }
    const [expected, accepts] = RULES[name as keyof CommunityOptions];
    if (!accepts(value)) throw new OptionError(name, `must be ${expected}, not ${quote(value)}`);
  }
}
