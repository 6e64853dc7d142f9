import { buildKdTree, type KdTree } from "../base/geometry/kd_tree.ts";
import { NearestPoints } from "../base/geometry/nearest_points.ts";
import type { Placement } from "../graph/drawing.ts";

const MIN_LEAF_SIZE = 12;
const MAX_LEAF_SIZE = 128;

/** Few searches among many points want a shallow tree, which is quicker to build. */
export function leafSizeFor(points: number, searches: number): number {
  return Math.min(MIN_LEAF_SIZE * Math.ceil(points / searches), MAX_LEAF_SIZE);
}

/** Finds the vertices that are drawn nearest to a vertex. */
export class NearestVertices {
  readonly #order: Uint32Array;
  readonly #rank: Uint32Array;
  readonly #points: NearestPoints;
  readonly #found: Uint32Array;

  /** `searches` is about how many will follow. */
  static of({ positions, dimensions }: Placement, searches: number): NearestVertices {
    const leafSize = leafSizeFor(positions.length / dimensions, searches);
    return new NearestVertices(buildKdTree(positions.slice(), dimensions, leafSize));
  }

  constructor(tree: KdTree) {
    const { order } = tree;
    this.#order = order;
    this.#rank = new Uint32Array(order.length);
    for (let point = 0; point < order.length; point++) this.#rank[order[point]] = point;
    this.#points = new NearestPoints(tree);
    this.#found = new Uint32Array(order.length);
  }

  /** The `count` nearest others, in no order. The next search overwrites them. */
  search(vertex: number, count: number): Uint32Array {
    this.#points.search(this.#rank[vertex], count);
    for (let i = 0; i < count; i++) this.#found[i] = this.#order[this.#points.found[i]];
    return this.#found.subarray(0, count);
  }
}
