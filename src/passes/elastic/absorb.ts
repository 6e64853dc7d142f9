// Takes new vertices and edges into a drawing that is at rest.
import { centroid, squaredDistance } from "../../base/geometry/points.ts";
import type { Random } from "../../base/random.ts";
import type { Steps } from "../../base/run.ts";
import type { Elastic } from "./elastic.ts";

/** How much of the drawing gives way to a new edge. */
const REACH = { hops: 3, vertices: 20 };
/** Places that a new vertex chooses among. */
const CANDIDATES = 12;
/** How far at least it starts from the mean of its neighbours, in edge lengths. */
const MIN_OFFSET = 0.3;
/** Neighbours that are more edge lengths apart than this cannot both be near. */
const MAX_SPAN = 3;
/** Of each neighbour's other neighbours, it keeps away from so many. */
const MAX_AVOIDED = 8;
/** A vertex with no path to the old drawing starts this many edge lengths clear of it. */
const CLEARANCE = 1.5;
/** New vertices start near their rest, and would only creep round their neighbours after this. */
const PATIENCE = 4;
/** A few milliseconds of each kind of work. */
const BETWEEN_PAUSES = { vertices: 64, work: 100_000 };

/** Places the new vertices, ring by ring outward, and disturbs the ends of all new edges. */
export function* placeNew(elastic: Elastic, random: Random): Steps {
  const { rest, positions } = elastic;
  const { rows: { size, offsets, neighbours }, dimensions, isNew } = rest;
  const isListed = new Uint8Array(size);
  const order: number[] = [];
  const listNeighbours = (vertex: number): void => {
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      if (!rest.isNewArc(vertex, arc)) continue;
      const other = neighbours[arc];
      if (!isNew[other]) {
        elastic.loosen(other, REACH);
        elastic.disturb(other);
      } else if (!isListed[other]) isListed[other] = Math.sign(order.push(other));
    }
  };
  for (let vertex = 0; vertex < size; vertex++) if (!isNew[vertex]) listNeighbours(vertex);

  let centre: number[] | undefined;
  for (let next = 0, stray = 0; next < order.length || stray < size;) {
    if (next === order.length) {
      if (isNew[stray] && !isListed[stray]) isListed[stray] = Math.sign(order.push(stray));
      stray++;
      continue;
    }
    const vertex = order[next++];
    const guides: number[] = [];
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      if (!Number.isNaN(positions[neighbours[arc] * dimensions])) guides.push(arc);
    }
    if (guides.length > 0) placeBeside(elastic, vertex, nearOneAnother(elastic, guides), random);
    else placeApart(elastic, vertex, centre ??= centroid(rest.homes, dimensions), random);
    const at = vertex * dimensions;
    elastic.pin(vertex, elastic.pins.subarray(at, at + dimensions));
    listNeighbours(vertex);
    if (next % BETWEEN_PAUSES.vertices === 0) yield;
  }
}

/** Relaxes until all is at rest, or `mustStop` says so. */
export function* settle(elastic: Elastic, mustStop?: () => boolean): Steps {
  while (!elastic.isAtRest && !mustStop?.()) {
    elastic.relax(BETWEEN_PAUSES.work, PATIENCE);
    yield;
  }
}

/** Of some arcs, those that end near the end with the fewest edges. Midway between far ends is near none. */
function nearOneAnother({ rest, positions }: Elastic, arcs: number[]): number[] {
  const { rows: { offsets, neighbours }, dimensions } = rest;
  const degree = (vertex: number): number => offsets[vertex + 1] - offsets[vertex];
  const first = arcs.map((arc) => neighbours[arc]).reduce((a, b) => degree(b) < degree(a) ? b : a);
  const reach = MAX_SPAN * rest.lengthAt(first);
  return arcs.filter((arc) =>
    squaredDistance(positions, dimensions, first, neighbours[arc]) <= reach * reach
  );
}

/** Puts a vertex about an edge length from the far ends of some arcs, where it is least crowded. */
function placeBeside(elastic: Elastic, vertex: number, arcs: number[], random: Random): void {
  const { rest, positions, grid } = elastic;
  const { rows: { offsets, neighbours }, dimensions } = rest;
  const guides = arcs.map((arc) => neighbours[arc]);
  const point = positions.subarray(vertex * dimensions, (vertex + 1) * dimensions).fill(0);
  const mean = (valueOf: (guide: number, i: number) => number): number =>
    guides.reduce((sum, guide, i) => sum + valueOf(guide, i), 0) / guides.length;
  const middle = point.map((_, axis) => mean((guide) => positions[guide * dimensions + axis]));
  point.set(middle);
  rest.inherit(vertex, guides);
  const length = mean((_, i) => rest.wantedLength(vertex, arcs[i]));
  const squaredSpread = mean((guide) => squaredDistance(positions, dimensions, vertex, guide));
  const offset = Math.max(Math.sqrt(length * length - squaredSpread) || 0, MIN_OFFSET * length);
  const avoided = guides.slice(0, MAX_AVOIDED).flatMap((guide) => [
    ...neighbours.subarray(offsets[guide], offsets[guide + 1]).subarray(0, MAX_AVOIDED),
  ]);
  const crowding = (other: number): number =>
    other !== vertex && 1 / squaredDistance(positions, dimensions, vertex, other) || 0;

  let best = middle;
  let least = Infinity;
  for (let candidate = 0; candidate < CANDIDATES; candidate++) {
    point.set(randomDirection(random, dimensions).map((x, axis) => middle[axis] + offset * x));
    let cost = avoided.reduce((sum, other) => sum + crowding(other), 0);
    const nearby = grid.search(vertex, 4 * rest.usualRadius);
    for (let i = 0; i < nearby; i++) cost += crowding(grid.found[i]);
    if (cost < least) [best, least] = [point.slice(), cost];
  }
  point.set(best);
}

/** Moves a vertex from the centre along a random ray until it is clear of all others. */
function placeApart(elastic: Elastic, vertex: number, centre: number[], random: Random): void {
  const { rest, positions, grid } = elastic;
  const { dimensions } = rest;
  const room = CLEARANCE * rest.edgeLength + rest.radius(vertex);
  const ray = randomDirection(random, dimensions);
  const isNear = (other: number): boolean =>
    squaredDistance(positions, dimensions, vertex, other) < room * room;
  let distance = 0;
  do {
    positions.set(ray.map((x, axis) => (centre[axis] || 0) + distance * x), vertex * dimensions);
    distance += Math.max(room, distance / 16);
  } while (grid.found.subarray(0, grid.search(vertex, room)).some(isNear));
}

function randomDirection(random: Random, dimensions: number): number[] {
  const direction = Array.from({ length: dimensions }, () => random() - 0.5);
  const length = Math.sqrt(direction.reduce((sum, x) => sum + x * x, 0));
  return direction.map((x) => x / length);
}
