import { InputError } from "../base/errors.ts";
import { reorder } from "../base/geometry/points.ts";
import type { Iteration } from "../base/run.ts";
import type { Graph, VertexId } from "./graph.ts";
import type { Groups } from "./groups.ts";
import { indexIds } from "./id_index.ts";
import { quote } from "./values.ts";

export type { Iteration };

/** Coordinates for a graph's vertices: all that writing or measuring a layout needs. */
export interface Placement {
  /** Vertex by vertex: x₀, y₀, x₁, y₁, … */
  readonly positions: Float64Array;
  /** The number of coordinates per vertex. */
  readonly dimensions: number;
  /** "given" when an edge length, given positions, pins or sizes set the scale. Default "model". */
  readonly units?: "model" | "given";
  /** Whose points `positions` holds, in its order. Default: the graph's own ids. */
  readonly ids?: readonly VertexId[];
  /** The groups that the layout kept together. */
  readonly groups?: Groups;
  /** Each vertex's community, where they were asked for. */
  readonly communities?: Uint32Array;
  /** Each vertex's community, where the layout drew them apart. Pictures take their colours. */
  readonly separatedCommunities?: Uint32Array;
  /** What set the scale of a drawing in given units: the first of these that applies. */
  readonly scaledBy?: "fit" | "pins" | "edgeLength" | "positions" | "overlap";
  /** 1 for each vertex that was pinned, on any axis. */
  readonly pinned?: Uint8Array;
  /** The discs that overlap removal kept apart, in the drawing's units. */
  readonly radii?: Float64Array;
  /** Whether the edges' lengths mean something: they were given, or negative edges repelled. */
  readonly hasLengths?: boolean;
}

/** The result of a layout. */
export interface Drawing extends Placement {
  /** The vertices' ids, in the order of `positions`. */
  readonly ids: readonly VertexId[];
  /** "model" is the paper's scale, k = 1/√n. */
  readonly units: "model" | "given";
  /** "heavy-tail" if some component had that last stage. `layout` always says. */
  readonly model?: "fr" | "heavy-tail";
  /** False when a cap on iterations or time ended the work before the tolerance was met. */
  readonly converged: boolean;
  /** How the layout went. */
  readonly stats: LayoutStats;
}

/** Counts and timings of one layout. */
export interface LayoutStats {
  /** Edges of the simple graph that was laid out: no loops, repeats or zero weights. */
  readonly edges: number;
  /** Connected components. */
  readonly components: number;
  /** Time spent in each phase that ran. */
  readonly seconds: Readonly<Record<string, number>>;
  /** The solver's iterations on the largest component, in order. */
  readonly history: readonly Iteration[];
}

/**
 * The drawing in the graph's own vertex order. Throws unless it gives each of the graph's vertices a
 * finite point.
 */
export function matchDrawing(graph: Graph, drawing: Placement): Placement {
  const ids = drawing?.ids ?? graph.ids;
  if (!Array.isArray(ids)) throw new InputError("a drawing's ids must be an array");
  checkDrawing({ ids }, drawing);
  if (ids === graph.ids) return drawing;
  if (ids.length === graph.ids.length && graph.ids.every((id, row) => id === ids[row])) {
    return drawing;
  }

  const rowOf = indexIds(ids);
  // A drawing of the graph's bare arrays has only their indices for ids.
  const isByIndex = ids.length === graph.ids.length && ids.every((id, row) => id === row) &&
    graph.ids.some((id) => rowOf(id) === undefined);
  if (isByIndex) return { ...drawing, ids: graph.ids };

  const rows = Uint32Array.from(graph.ids, (id) => {
    const row = rowOf(id);
    if (row === undefined) throw new InputError(`the drawing has no vertex ${quote(id)}`);
    return row;
  });
  const { positions, dimensions, groups, communities, separatedCommunities, pinned, radii } =
    drawing;
  const vertexAt = new Map(groups && Array.from(rows, (row, vertex) => [row, vertex]));
  return {
    ...drawing,
    ids: graph.ids,
    positions: reorder(positions, rows, dimensions),
    groups: groups && {
      list: groups.list.map((group) => ({ ...group, vertex: vertexAt.get(group.vertex!) })),
      membership: Int32Array.from(rows, (row) => groups.membership[row]),
    },
    communities: communities && rows.map((row) => communities[row]),
    separatedCommunities: separatedCommunities && rows.map((row) => separatedCommunities[row]),
    pinned: pinned && Uint8Array.from(rows, (row) => pinned[row]),
    radii: radii && Float64Array.from(rows, (row) => radii[row]),
  };
}

export function checkDrawing({ ids }: Pick<Graph, "ids">, drawing: Placement): void {
  const { positions, dimensions } = drawing ?? {};
  if (!(positions instanceof Float64Array) || !Number.isInteger(dimensions) || dimensions < 2) {
    throw new InputError("a drawing needs positions in a Float64Array, and 2 or more dimensions");
  }
  if (positions.length !== ids.length * dimensions) {
    throw new InputError(
      `the drawing has ${positions.length} coordinates, but ${ids.length} vertices in ` +
        `${dimensions} dimensions need ${ids.length * dimensions}`,
    );
  }
  // These searches are native, and so faster than a loop that has yet to be optimised.
  if ([NaN, Infinity, -Infinity].some((value) => positions.includes(value))) {
    const at = positions.findIndex((value) => !Number.isFinite(value));
    const vertex = quote(ids[Math.floor(at / dimensions)]);
    throw new InputError(`vertex ${vertex} has the coordinate ${positions[at]}`);
  }
}
