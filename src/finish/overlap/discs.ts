import { squaredDistance } from "../../base/geometry/points.ts";
import {
  buildKdTreeInSteps,
  type KdTree,
  squaredDistanceToBox,
  WALK_DEPTH,
} from "../../base/geometry/kd_tree.ts";
import type { Random } from "../../base/random.ts";

/** The vertices as discs, or as balls beyond two dimensions. */
export interface Discs {
  readonly positions: Float64Array;
  readonly dimensions: number;
  readonly radii: Float64Array;
  readonly pinned: Uint8Array;
}

/** Searches to make between two pauses: a few milliseconds of work. */
export const SEARCHES_PER_STEP = 2048;

/** A copy of the discs in the order of a k-d tree, which can be searched and then written back. */
export class DiscIndex implements Discs {
  readonly positions: Float64Array;
  readonly dimensions: number;
  readonly radii: Float64Array;
  readonly pinned: Uint8Array;
  readonly tree: KdTree;
  /** The result of the last search. */
  readonly found: Uint32Array;
  readonly #source: Discs;
  readonly #largestRadii: Float64Array;
  readonly #waiting = new Uint32Array(WALK_DEPTH);

  static *of(discs: Discs, leafSize: number): Generator<void, DiscIndex> {
    const tree = yield* buildKdTreeInSteps(discs.positions.slice(), discs.dimensions, leafSize);
    return new DiscIndex(discs, tree);
  }

  private constructor(source: Discs, tree: KdTree) {
    const { order, firstLeaf, starts, ends } = this.tree = tree;
    this.#source = source;
    this.positions = tree.points;
    this.dimensions = tree.dimensions;
    this.radii = new Float64Array(order.length);
    this.pinned = new Uint8Array(order.length);
    this.found = new Uint32Array(order.length);
    const largest = this.#largestRadii = new Float64Array(2 * firstLeaf);
    for (let leaf = firstLeaf; leaf < 2 * firstLeaf; leaf++) {
      for (let disc = starts[leaf]; disc < ends[leaf]; disc++) {
        this.radii[disc] = source.radii[order[disc]];
        this.pinned[disc] = source.pinned[order[disc]];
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

  /** Copies the positions of the discs that are free to move back to where they came from. */
  writeBack(): void {
    const { positions, dimensions, pinned, tree: { order } } = this;
    for (let disc = 0; disc < order.length; disc++) {
      if (pinned[disc]) continue;
      for (let axis = 0; axis < dimensions; axis++) {
        this.#source.positions[order[disc] * dimensions + axis] =
          positions[disc * dimensions + axis];
      }
    }
  }
}

/** Moves a disc at random, by up to `reach` along each axis. */
export function shake(discs: Discs, disc: number, reach: number, random: Random): void {
  for (let axis = 0; axis < discs.dimensions; axis++) {
    discs.positions[disc * discs.dimensions + axis] += reach * (2 * random() - 1);
  }
}
