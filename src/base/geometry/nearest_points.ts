import { squaredDistance } from "./points.ts";
import { type KdTree, squaredDistanceToBox } from "./kd_tree.ts";

/** Finds the points of a tree that are nearest to one of them. Points count in tree order. */
export class NearestPoints {
  /** The last search's result, as a heap with the farthest point first. */
  readonly found: Uint32Array;
  readonly #squaredDistances: Float64Array;
  readonly #tree: KdTree;
  #wanted = 0;

  constructor(tree: KdTree) {
    this.#tree = tree;
    this.found = new Uint32Array(tree.order.length);
    this.#squaredDistances = new Float64Array(tree.order.length);
  }

  /** Fills the start of `found`. There must be `wanted` other points. */
  search(point: number, wanted: number): void {
    this.#wanted = wanted;
    for (let i = 0; i < wanted; i++) this.#squaredDistances[i] = Infinity;
    this.#visit(point, 1);
  }

  #visit(point: number, node: number): void {
    const tree = this.#tree;
    const distances = this.#squaredDistances;
    if (node >= tree.firstLeaf) {
      for (let other = tree.starts[node]; other < tree.ends[node]; other++) {
        const distance = squaredDistance(tree.points, tree.dimensions, point, other);
        if (distance < distances[0] && other !== point) this.#replaceFarthest(other, distance);
      }
      return;
    }
    const nearer = point < tree.ends[2 * node] ? 2 * node : 2 * node + 1;
    for (let turn = 0; turn < 2; turn++) {
      const child = nearer ^ turn;
      if (squaredDistanceToBox(tree, point, child) < distances[0]) this.#visit(point, child);
    }
  }

  #replaceFarthest(point: number, distance: number): void {
    const distances = this.#squaredDistances;
    let slot = 0;
    for (let child = 1; child < this.#wanted; child = 2 * slot + 1) {
      if (child + 1 < this.#wanted && distances[child + 1] > distances[child]) child++;
      if (distances[child] <= distance) break;
      distances[slot] = distances[child];
      this.found[slot] = this.found[child];
      slot = child;
    }
    distances[slot] = distance;
    this.found[slot] = point;
  }
}
