import type { Graph, VertexId } from "./graph.ts";
import { checkEdgeCount, MAX_EDGES } from "./limits.ts";

/** A count that a file declares is trusted only this far, until its edges really arrive. */
export const MAX_FIRST_CAPACITY = 1 << 22;
/** Pages that are never written cost nothing, and each step costs a copy. */
const GROWTH = 6;

/** Edges in typed arrays that grow. Fast readers write to the arrays and `count` directly. */
export class EdgeBuffer {
  sources: Uint32Array;
  targets: Uint32Array;
  /** Absent until an edge has a weight. */
  weights: Float64Array | undefined;
  count = 0;

  readonly #expected: number;

  constructor(expected = 16) {
    this.#expected = expected;
    const capacity = Math.min(expected, MAX_FIRST_CAPACITY);
    this.sources = new Uint32Array(capacity);
    this.targets = new Uint32Array(capacity);
  }

  /** Adds an edge and returns its index. Among weighted edges, one without a weight has 1. */
  add(source: number, target: number, weight?: number): number {
    if (this.count === this.sources.length) this.#grow();
    this.sources[this.count] = source;
    this.targets[this.count] = target;
    if (weight !== undefined || this.weights) this.useWeights()[this.count] = weight ?? 1;
    return this.count++;
  }

  /** The weights, after giving 1 to every edge so far if there were none. */
  useWeights(): Float64Array {
    return this.weights ??= new Float64Array(this.sources.length).fill(1, 0, this.count);
  }

  /** These edges as a graph without attributes. */
  toGraph(ids: readonly VertexId[], directed: Graph["directed"]): Graph {
    return {
      ids,
      sources: this.sources.subarray(0, this.count),
      targets: this.targets.subarray(0, this.count),
      ...(this.weights && { weights: this.weights.subarray(0, this.count) }),
      directed,
      vertexAttributes: new Map(),
      edgeAttributes: new Map(),
      attributes: new Map(),
    };
  }

  #grow(): void {
    checkEdgeCount(this.count + 1);
    const limit = this.#expected > this.count ? this.#expected : Infinity;
    const capacity = Math.min(GROWTH * this.count + 16, limit, MAX_EDGES);
    this.sources = copyInto(new Uint32Array(capacity), this.sources);
    this.targets = copyInto(new Uint32Array(capacity), this.targets);
    this.weights &&= copyInto(new Float64Array(capacity), this.weights);
  }
}

function copyInto<T extends Uint32Array | Float64Array>(larger: T, values: T): T {
  larger.set(values);
  return larger;
}

/** The ids of vertices that are known only by their place: `first`, `first + 1`, … */
export function consecutiveIds(count: number, first: number): number[] {
  const ids = new Array<number>(count);
  for (let vertex = 0; vertex < count; vertex++) ids[vertex] = first + vertex;
  return ids;
}
