/** Graphs of known shape and any size. The random ones are the same for the same seed. */
import { createRandom, randomIndex, randomPermutation } from "../src/base/random.ts";

/** A graph as typed arrays, which `layout` and `createGraph` accept. */
export interface EdgeArrays {
  readonly vertexCount: number;
  readonly sources: Uint32Array;
  readonly targets: Uint32Array;
}

type Connect = (source: number, target: number) => void;

/** Collects the edges that `wire` makes, of which there are at most `capacity`. */
function build(
  vertexCount: number,
  capacity: number,
  wire: (connect: Connect) => void,
): EdgeArrays {
  const sources = new Uint32Array(capacity);
  const targets = new Uint32Array(capacity);
  let count = 0;
  wire((source, target) => {
    sources[count] = source;
    targets[count++] = target;
  });
  return { vertexCount, sources: sources.subarray(0, count), targets: targets.subarray(0, count) };
}

/** Joins every vertex but 0 to an earlier one. */
function tree(size: number, parentOf: (vertex: number) => number): EdgeArrays {
  return build(size, size, (connect) => {
    for (let vertex = 1; vertex < size; vertex++) connect(parentOf(vertex), vertex);
  });
}

/** Vertex (layer · rows + row) · columns + column is joined to the next along each axis. */
export function grid3d(layers: number, rows = layers, columns = rows): EdgeArrays {
  const layerSize = rows * columns;
  const size = layers * layerSize;
  return build(size, size * (layers > 1 ? 3 : 2), (connect) => {
    for (let vertex = 0; vertex < size; vertex++) {
      if ((vertex + 1) % columns !== 0) connect(vertex, vertex + 1);
      if (vertex % layerSize + columns < layerSize) connect(vertex, vertex + columns);
      if (vertex + layerSize < size) connect(vertex, vertex + layerSize);
    }
  });
}

/** Vertex row · columns + column is joined to the next in its row and in its column. */
export function grid(rows: number, columns = rows): EdgeArrays {
  return grid3d(1, rows, columns);
}

export function path(size: number): EdgeArrays {
  return tree(size, (vertex) => vertex - 1);
}

export function cycle(size: number): EdgeArrays {
  return build(size, size, (connect) => {
    for (let vertex = 0; vertex < size; vertex++) connect(vertex, (vertex + 1) % size);
  });
}

/** Vertex 0 is the hub. */
export function star(leaves: number): EdgeArrays {
  return tree(leaves + 1, () => 0);
}

export function complete(size: number): EdgeArrays {
  return build(size, size * (size - 1) / 2, (connect) => {
    for (let target = 1; target < size; target++) {
      for (let source = 0; source < target; source++) connect(source, target);
    }
  });
}

/** A full tree with its leaves at `depth`: depth 9 has 1,023 vertices. */
export function binaryTree(depth: number): EdgeArrays {
  return tree(2 ** (depth + 1) - 1, (vertex) => (vertex - 1) >> 1);
}

/** Each vertex hangs from a uniformly chosen earlier one. */
export function randomTree(size: number, seed = 1): EdgeArrays {
  const random = createRandom(seed);
  return tree(size, (vertex) => randomIndex(random, vertex));
}

/** Random trees of `treeSize` vertices each, but for a smaller last one. */
export function randomForest(size: number, treeSize: number, seed = 1): EdgeArrays {
  const random = createRandom(seed);
  return build(size, size, (connect) => {
    for (let vertex = 0; vertex < size; vertex++) {
      const earlier = vertex % treeSize;
      if (earlier > 0) connect(vertex - 1 - randomIndex(random, earlier), vertex);
    }
  });
}

/** Barabási–Albert: each vertex joins `links` earlier ones, chosen in proportion to degree. */
export function preferentialAttachment(size: number, links = 2, seed = 1): EdgeArrays {
  const random = createRandom(seed);
  // A vertex is listed once for each of its edges, so a uniform choice follows the degree.
  const ends = new Uint32Array(2 * size * links);
  const lastChosenBy = new Uint32Array(size);
  let endCount = 0;
  return build(size, size * links, (connect) => {
    for (let vertex = 1; vertex < size; vertex++) {
      const earlierEnds = endCount;
      for (let made = 0; made < Math.min(links, vertex);) {
        const chosen = vertex <= links ? made : ends[randomIndex(random, earlierEnds)];
        if (lastChosenBy[chosen] === vertex) continue;
        lastChosenBy[chosen] = vertex;
        connect(ends[endCount++] = chosen, ends[endCount++] = vertex);
        made++;
      }
    }
  });
}

/**
 * Communities of equal size, in order. Each vertex has `degree` edges on average, and the share
 * `mixing` of them go to any vertex at all. A few edges are loops or repeats.
 */
export function plantedPartition(
  communities: number,
  members: number,
  degree: number,
  mixing: number,
  seed = 1,
): EdgeArrays {
  const random = createRandom(seed);
  const size = communities * members;
  const edges = Math.round(size * degree / 2);
  return build(size, edges, (connect) => {
    for (let edge = 0; edge < edges; edge++) {
      const source = edge % size;
      const member = source - source % members + randomIndex(random, members);
      connect(source, random() < mixing ? randomIndex(random, size) : member);
    }
  });
}

/** The same graph with its vertices renumbered and its edges reordered at random. */
export function shuffled({ vertexCount, sources, targets }: EdgeArrays, seed = 1): EdgeArrays {
  const random = createRandom(seed);
  const renumbered = randomPermutation(random, vertexCount);
  const order = randomPermutation(random, sources.length);
  return {
    vertexCount,
    sources: order.map((edge) => renumbered[sources[edge]]),
    targets: order.map((edge) => renumbered[targets[edge]]),
  };
}
