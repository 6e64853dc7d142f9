import type { Groups } from "./groups.ts";

/** What the input calls a vertex. Two ids name the same vertex when they are the same as text. */
export type VertexId = string | number;

/** Named columns with one entry per vertex or edge, `undefined` where it has no value. */
export type Attributes = ReadonlyMap<string, readonly unknown[]>;

/** A graph as its source gave it, with its loops, repeated edges, directions and attributes. */
export interface Graph {
  /** The vertices in input order. Everything else refers to a vertex by its index here. */
  readonly ids: readonly VertexId[];
  /** The first end of each edge. */
  readonly sources: Uint32Array;
  /** The second end of each edge. */
  readonly targets: Uint32Array;
  /** The weight of each edge, as given. Absent from an unweighted graph. */
  readonly weights?: Float64Array;
  /** Whether edges are arcs: one answer for all, or 1 or 0 for each in a mixed graph. */
  readonly directed: boolean | Uint8Array;
  /** Such as `label`, `color`, `size`, `x`, `y` and `fixed`. */
  readonly vertexAttributes: Attributes;
  /** Such as `label` and `color`. */
  readonly edgeAttributes: Attributes;
  /** The attributes of the graph as a whole. */
  readonly attributes: ReadonlyMap<string, unknown>;
  /** The source's own groups: DOT's clusters, Cytoscape's parents, nested graphs. */
  readonly groups?: Groups;
  /** The edge attribute that the source's format defines as a wanted length: DOT's `len`. */
  readonly lengthField?: string;
}
