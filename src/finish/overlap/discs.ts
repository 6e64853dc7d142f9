import { squaredDistance } from "../../base/geometry/points.ts";
import {
  buildKdTreeInSteps,
  type KdTree,
  squaredDistanceToBox,
  WALK_DEPTH,
} from "../../base/geometry/kd_tree.ts";

/** The vertices as discs, or as balls beyond two dimensions. */
export interface Discs {
  readonly positions: Float64Array;
  readonly dimensions: number;
  readonly radii: Float64Array;
  /** For each, a bit for each axis along which it may not move. */
  readonly locks: Uint16Array;
}

/** Searches to make between two pauses: a few milliseconds of work. */
export const SEARCHES_PER_STEP = 2048;

/** A copy of the discs in the order of a k-d tree, to search. */
export class DiscIndex {
  readonly positions: Float64Array;
  readonly dimensions: number;
  readonly radii: Float64Array;
  readonly tree: KdTree;
  /** The result of the last search. */
  readonly found: Uint32Array;
  readonly #largestRadii: Float64Array;
  readonly #waiting = new Uint32Array(WALK_DEPTH);

  static *of(discs: Omit<Discs, "locks">, leafSize: number): Generator<void, DiscIndex> {
    const tree = yield* buildKdTreeInSteps(discs.positions.slice(), discs.dimensions, leafSize);
    return new DiscIndex(discs, tree);
  }

  private constructor(source: Pick<Discs, "radii">, tree: KdTree) {
    const { order, firstLeaf, starts, ends } = this.tree = tree;
    this.positions = tree.points;
    this.dimensions = tree.dimensions;
    this.radii = new Float64Array(order.length);
    this.found = new Uint32Array(order.length);
    const largest = this.#largestRadii = new Float64Array(2 * firstLeaf);
    for (let leaf = firstLeaf; leaf < 2 * firstLeaf; leaf++) {
      for (let disc = starts[leaf]; disc < ends[leaf]; disc++) {
        this.radii[disc] = source.radii[order[disc]];
        largest[leaf] = Math.max(largest[leaf], this.radii[disc]);
      }
    }
    for (let node = firstLeaf - 1; node > 0; node--) {
      largest[node] = Math.max(largest[2 * node], largest[2 * node + 1]);
    }
  }

  /**
   * Finds up to `limit` other discs that would overlap this one if all radii were multiplied by
   * `growth`, and returns their number. It may miss those that have moved since it was built.
   */
  search(disc: number, growth: number, limit = Infinity): number {
    const { tree, radii, positions, dimensions, found } = this;
    const waiting = this.#waiting;
    let count = 0;
    waiting[0] = 1;
    for (let depth = 1; depth > 0;) {
      const node = waiting[--depth];
      const reach = growth * (radii[disc] + this.#largestRadii[node]);
      if (squaredDistanceToBox(tree, disc, node) >= reach * reach) continue;
      if (node < tree.firstLeaf) {
        waiting[depth++] = 2 * node + 1;
        waiting[depth++] = 2 * node;
        continue;
      }
      for (let other = tree.starts[node]; other < tree.ends[node]; other++) {
        const contact = growth * (radii[disc] + radii[other]);
        if (squaredDistance(positions, dimensions, disc, other) >= contact * contact) continue;
        if (other === disc) continue;
        found[count++] = other;
        if (count === limit) return count;
      }
    }
    return count;
  }
}
