import type { Progress } from "../base/run.ts";
import type { Drawing } from "../graph/drawing.ts";
import type { Graph, VertexId } from "../graph/graph.ts";

export type { Progress };

/**
 * Coordinates to start from: an earlier drawing or a graph with `x` and `y` attributes, matched by
 * id; coordinates by id; or a flat array in the graph's own vertex order.
 */
export type GivenPositions =
  | Pick<Drawing, "positions" | "dimensions" | "ids">
  | Graph
  | ReadonlyMap<
    VertexId,
    ArrayLike<number> | { readonly x: number; readonly y: number; readonly z?: number }
  >
  | Readonly<
    Record<
      string,
      ArrayLike<number> | { readonly x: number; readonly y: number; readonly z?: number }
    >
  >
  | Float64Array;

/** The command line's layout flags, in camelCase, and the hooks that a program needs. */
export interface LayoutOptions {
  /** How to use weights. "auto", the default, ignores them when they span over six decades. */
  readonly weights?: "auto" | "given" | "none";
  /** The property of d3-style links that holds the weight. Default `weight`, else `value`. */
  readonly weightField?: string;
  /** The same graph, options and seed give the same positions. Default 1. */
  readonly seed?: number;
  /** From 2, the default, to 10. Those above 3 use exact forces. */
  readonly dimensions?: number;
  /**
   * "fr" is the paper's energy. "heavy-tail" adds a last stage that sorts out neighbourhoods. "auto", the
   * default, adds it where that reads better.
   */
  readonly model?: "auto" | "fr" | "heavy-tail";
  /** Sets the tolerance and the number of starts. Default "normal". */
  readonly effort?: "fast" | "normal" | "best";
  /** The first placement; for the multilevel solver, at the coarsest level. Default "cn". */
  readonly init?: "cn" | "cn-batch" | "sa" | "random";
  /** "lbfgs" and "fr" are the paper's: one level, exact forces. Default "multilevel". */
  readonly solver?: "multilevel" | "lbfgs" | "fr";
  /** A cap on iterations at the finest level. 0 returns the start. */
  readonly iterations?: number;
  /** The Barnes–Hut opening angle, from 0, which is exact, to 1. */
  readonly theta?: number;
  /** Repulsion falls as 1/dᴾ, from 1, the default, to 2. "auto" picks the most readable. */
  readonly repulsion?: number | "auto";
  /** Lay components out apart and pack them, the default, or hold them together by gravity. */
  readonly components?: "pack" | "gravity";
  /** Start from these coordinates. The result keeps their place, scale and orientation. */
  readonly positions?: GivenPositions;
  /** Vertices that keep their given coordinates, as do those that the graph marks as fixed. */
  readonly pin?: readonly VertexId[];
  /** Scales the result so that the median edge has this length. */
  readonly edgeLength?: number;
  /** Moves and scales the result, alike on both axes, to fill the box from 0,0 to this width and height. */
  readonly fit?: readonly [width: number, height: number];
  /**
   * What to keep together: "auto", the default, for the graph's own groups; "none"; "community"; or the
   * name of a vertex attribute.
   */
  readonly group?: string;
  /** The edge attribute that holds each edge's wanted length. Only ratios matter. Default DOT's `len`. */
  readonly lengthField?: string;
  /** What an edge of negative weight does. By default, "absolute", it pulls like any other. */
  readonly negative?: "absolute" | "repel" | "drop";
  /** Moves vertices apart until no two overlap, using each one's size. */
  readonly removeOverlap?: boolean;
  /** Also finds the graph's communities. `formatLayout` writes them as the attribute `community`. */
  readonly communities?: boolean;
  /** Threads to use. By default it follows the graph's size. It never changes the result. */
  readonly threads?: number;
  /** Seconds after which to stop refining and return a whole drawing, less converged. */
  readonly timeLimit?: number;
  /** Cancels the layout, which then fails with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called as the layout advances. */
  readonly onProgress?: (progress: Progress) => void;
  /** Called with a line that the user should see, such as that weights were ignored. */
  readonly onNote?: (note: string) => void;
}
