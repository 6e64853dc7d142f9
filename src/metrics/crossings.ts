import type { Placement } from "../graph/drawing.ts";
import { type Adjacency, edgeCount } from "../graph/adjacency.ts";
import { buildKdTree, type KdTree, WALK_DEPTH } from "../base/geometry/kd_tree.ts";

/** Testing a node costs about as much as testing a dozen segments. */
const LEAF_SIZE = 32;

/**
 * The number of pairs of edges that cross, seen along the axes after x and y. Edges that only
 * touch, as those with a common vertex do, or that lie along each other, do not cross.
 *
 * A segment from a to b is the point (ax, ay, bx, by) of a k-d tree, so a node is a bundle of
 * segments from one small box to another. An edge misses or crosses most bundles as a whole.
 */
export function countCrossings(adjacency: Adjacency, placement: Placement): number {
  const tree = buildKdTree(listSegments(adjacency, placement), 4, LEAF_SIZE);
  const waiting = new Uint32Array(WALK_DEPTH);
  let crossings = 0;
  for (let leaf = tree.firstLeaf; leaf < 2 * tree.firstLeaf; leaf++) {
    const laterBundles = laterBundlesNear(tree, leaf);
    for (let segment = tree.starts[leaf]; segment < tree.ends[leaf]; segment++) {
      crossings += crossingsInRange(tree.points, segment, segment + 1, tree.ends[leaf]);
      for (const bundle of laterBundles) {
        crossings += crossingsInBundle(tree, segment, bundle, waiting);
      }
    }
  }
  return crossings;
}

/** Each edge from its busier end, so that a hub's edges make bundles that start at one point. */
function listSegments(adjacency: Adjacency, { positions, dimensions }: Placement): Float64Array {
  const { size, offsets, neighbours } = adjacency;
  const segments = new Float64Array(4 * edgeCount(adjacency));
  for (let from = 0, at = 0; from < size; from++) {
    const degree = offsets[from + 1] - offsets[from];
    for (let arc = offsets[from]; arc < offsets[from + 1]; arc++) {
      const to = neighbours[arc];
      if ((degree - (offsets[to + 1] - offsets[to]) || to - from) < 0) continue;
      segments[at++] = positions[from * dimensions];
      segments[at++] = positions[from * dimensions + 1];
      segments[at++] = positions[to * dimensions];
      segments[at++] = positions[to * dimensions + 1];
    }
  }
  return segments;
}

/** The largest bundles after a leaf in tree order, less those whose extent is clear of its own. */
function laterBundlesNear({ boxes }: KdTree, leaf: number): number[] {
  const least = (node: number, axis: number) =>
    Math.min(boxes[8 * node + 2 * axis], boxes[8 * node + 2 * axis + 4]);
  const greatest = (node: number, axis: number) =>
    Math.max(boxes[8 * node + 2 * axis + 1], boxes[8 * node + 2 * axis + 5]);
  const meets = (node: number, axis: number) =>
    least(node, axis) <= greatest(leaf, axis) && least(leaf, axis) <= greatest(node, axis);
  const bundles = [];
  for (let node = leaf; node > 1; node >>= 1) {
    if (node % 2 === 0 && meets(node + 1, 0) && meets(node + 1, 1)) bundles.push(node + 1);
  }
  return bundles;
}

/** How many of a bundle's segments ab the segment pq crosses. */
function crossingsInBundle(
  { points, boxes, starts, ends, firstLeaf }: KdTree,
  segment: number,
  bundle: number,
  waiting: Uint32Array,
): number {
  const px = points[4 * segment];
  const py = points[4 * segment + 1];
  const qx = points[4 * segment + 2];
  const qy = points[4 * segment + 3];
  const left = Math.min(px, qx);
  const right = Math.max(px, qx);
  const bottom = Math.min(py, qy);
  const top = Math.max(py, qy);
  // The side of pq that a lies on is the sign of dx·(ay − py) − dy·(ax − px). Over a box, that is
  // greatest at the corner with these offsets, and least at the opposite one.
  const dx = qx - px;
  const dy = qy - py;
  const cornerX = dy < 0 ? 1 : 0;
  const cornerY = dx < 0 ? 2 : 3;

  let crossings = 0;
  waiting[0] = bundle;
  for (let depth = 1; depth > 0;) {
    const node = waiting[--depth];
    const a = 8 * node;
    const b = a + 4;
    if (
      (boxes[a] > right && boxes[b] > right) || (boxes[a + 1] < left && boxes[b + 1] < left) ||
      (boxes[a + 2] > top && boxes[b + 2] > top) || (boxes[a + 3] < bottom && boxes[b + 3] < bottom)
    ) continue;
    const mostA = dx * (boxes[a + cornerY] - py) - dy * (boxes[a + cornerX] - px);
    const mostB = dx * (boxes[b + cornerY] - py) - dy * (boxes[b + cornerX] - px);
    const leastA = dx * (boxes[a + (cornerY ^ 1)] - py) - dy * (boxes[a + (cornerX ^ 1)] - px);
    const leastB = dx * (boxes[b + (cornerY ^ 1)] - py) - dy * (boxes[b + (cornerX ^ 1)] - px);
    if (!(mostA > 0 && leastB < 0) && !(leastA < 0 && mostB > 0)) continue;
    if ((leastA > 0 && mostB < 0) || (mostA < 0 && leastB > 0)) {
      const sides = sideOfBundle(boxes, a, px, py) * sideOfBundle(boxes, a, qx, qy);
      if (sides < 0) crossings += ends[node] - starts[node];
      if (sides !== 0) continue;
    }
    if (node >= firstLeaf) {
      crossings += crossingsInRange(points, segment, starts[node], ends[node]);
    } else {
      waiting[depth++] = 2 * node + 1;
      waiting[depth++] = 2 * node;
    }
  }
  return crossings;
}

/** The sign of (a − p) × (b − p) if the whole bundle agrees on it, by interval arithmetic; or 0. */
function sideOfBundle(boxes: Float64Array, box: number, px: number, py: number): number {
  const ax0 = boxes[box] - px;
  const ax1 = boxes[box + 1] - px;
  const ay0 = boxes[box + 2] - py;
  const ay1 = boxes[box + 3] - py;
  const bx0 = boxes[box + 4] - px;
  const bx1 = boxes[box + 5] - px;
  const by0 = boxes[box + 6] - py;
  const by1 = boxes[box + 7] - py;
  if (ax0 * by0 > ay0 * bx0) {
    const least = Math.min(ax0 * by0, ax0 * by1, ax1 * by0, ax1 * by1);
    return least > Math.max(ay0 * bx0, ay0 * bx1, ay1 * bx0, ay1 * bx1) ? 1 : 0;
  }
  const most = Math.max(ax0 * by0, ax0 * by1, ax1 * by0, ax1 * by1);
  return most < Math.min(ay0 * bx0, ay0 * bx1, ay1 * bx0, ay1 * bx1) ? -1 : 0;
}

/** Two segments cross when the ends of each lie strictly on opposite sides of the other. */
function crossingsInRange(points: Float64Array, segment: number, from: number, to: number): number {
  const px = points[4 * segment];
  const py = points[4 * segment + 1];
  const dx = points[4 * segment + 2] - px;
  const dy = points[4 * segment + 3] - py;
  let crossings = 0;
  for (let at = 4 * from; at < 4 * to; at += 4) {
    const ax = points[at] - px;
    const ay = points[at + 1] - py;
    const bx = points[at + 2] - px;
    const by = points[at + 3] - py;
    const sidesOfAb = (dx * ay - dy * ax) * (dx * by - dy * bx);
    const sidesOfPq = (ax * by - ay * bx) * ((ax - dx) * (by - dy) - (ay - dy) * (bx - dx));
    // Without branches, which a tangle makes unpredictable.
    crossings += +(sidesOfAb < 0) & +(sidesOfPq < 0);
  }
  return crossings;
}
