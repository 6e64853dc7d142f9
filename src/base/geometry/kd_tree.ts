/**
 * A balanced k-d tree in flat arrays. Node 1 is the root, node i has the children 2i and 2i + 1,
 * and the nodes from `firstLeaf` on have none.
 */
export interface KdTree {
  readonly dimensions: number;
  /** The points in tree order, so that each node's are contiguous. */
  readonly points: Float64Array;
  /** The index that each of `points` had in the input. */
  readonly order: Uint32Array;
  readonly firstLeaf: number;
  /** A node holds the points from starts[node] up to ends[node]. */
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  /** Each node's bounding box: the least and the greatest coordinate, axis by axis. */
  readonly boxes: Float64Array;
}

/** Room for the nodes that a depth-first walk of any tree has waiting. */
export const WALK_DEPTH = 64;

/** A few milliseconds of work. */
const POINTS_PER_STEP = 200_000;

/** Takes over `points` and reorders it. */
export function buildKdTree(points: Float64Array, dimensions: number, leafSize: number): KdTree {
  for (const steps = buildKdTreeInSteps(points, dimensions, leafSize);;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** The same, with pauses in which the caller can give up. */
export function* buildKdTreeInSteps(
  points: Float64Array,
  dimensions: number,
  leafSize: number,
): Generator<void, KdTree> {
  const count = points.length / dimensions;
  let firstLeaf = 1;
  while (firstLeaf * leafSize < count) firstLeaf *= 2;
  const tree = {
    dimensions,
    points,
    order: new Uint32Array(count),
    firstLeaf,
    starts: new Uint32Array(2 * firstLeaf),
    ends: new Uint32Array(2 * firstLeaf),
    boxes: new Float64Array(4 * firstLeaf * dimensions),
  };
  const { order, starts, ends } = tree;
  for (let point = 0; point < count; point++) order[point] = point;
  ends[1] = count;
  for (let node = 1, work = 0; node < 2 * firstLeaf; node++) {
    work += ends[node] - starts[node];
    if (work > POINTS_PER_STEP) {
      work = 0;
      yield;
    }
    const axis = fitBox(tree, node);
    if (node >= firstLeaf) continue;
    const middle = (starts[node] + ends[node]) >>> 1;
    select(tree, axis, starts[node], ends[node] - 1, middle);
    starts[2 * node] = starts[node];
    ends[2 * node] = starts[2 * node + 1] = middle;
    ends[2 * node + 1] = ends[node];
  }
  return tree;
}

/** The squared distance from one of the tree's points to the nearest spot in a node's box. */
export function squaredDistanceToBox(tree: KdTree, point: number, node: number): number {
  const { dimensions, points, boxes } = tree;
  let sum = 0;
  for (let axis = 0, box = 2 * node * dimensions; axis < dimensions; axis++, box += 2) {
    const value = points[point * dimensions + axis];
    const below = boxes[box] - value;
    const above = value - boxes[box + 1];
    if (below > 0) sum += below * below;
    else if (above > 0) sum += above * above;
  }
  return sum;
}

/** Sets a node's box and returns its longest axis. */
function fitBox({ dimensions, points, starts, ends, boxes }: KdTree, node: number): number {
  let longestAxis = 0;
  let longest = 0;
  for (let axis = 0, box = 2 * node * dimensions; axis < dimensions; axis++, box += 2) {
    let least = Infinity;
    let greatest = -Infinity;
    const end = ends[node] * dimensions;
    for (let at = starts[node] * dimensions + axis; at < end; at += dimensions) {
      const value = points[at];
      if (value < least) least = value;
      if (value > greatest) greatest = value;
    }
    boxes[box] = least;
    boxes[box + 1] = greatest;
    if (greatest - least > longest) {
      longest = greatest - least;
      longestAxis = axis;
    }
  }
  return longestAxis;
}

/** Hoare's selection: afterwards no point before `rank` is greater on `axis` than one after it. */
function select(tree: KdTree, axis: number, first: number, last: number, rank: number): void {
  const { dimensions, points } = tree;
  // Scattered pivots, since the regular order of a mesh defeats any fixed choice.
  for (let scatter = rank; first < last;) {
    scatter = Math.imul(scatter, 1664525) + 1013904223 | 0;
    const pivot = points[(first + (scatter >>> 4) % (last - first + 1)) * dimensions + axis];
    let low = first;
    let high = last;
    while (low <= high) {
      while (points[low * dimensions + axis] < pivot) low++;
      while (points[high * dimensions + axis] > pivot) high--;
      if (low <= high) swap(tree, low++, high--);
    }
    if (high < rank) first = low;
    if (rank < low) last = high;
  }
}

function swap({ dimensions, points, order }: KdTree, a: number, b: number): void {
  const index = order[a];
  order[a] = order[b];
  order[b] = index;
  for (let axis = 0; axis < dimensions; axis++) {
    const value = points[a * dimensions + axis];
    points[a * dimensions + axis] = points[b * dimensions + axis];
    points[b * dimensions + axis] = value;
  }
}
