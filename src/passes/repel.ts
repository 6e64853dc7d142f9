// Negative edges push their ends apart, and the rest of the drawing gives way like a stiff mesh. It needs
// no sum over pairs, and so works after any force model, in time that is linear in the edges.
import { covariance, squaredDistance } from "../base/geometry/points.ts";
import type { Steps } from "../base/run.ts";
import type { Adjacency } from "../graph/adjacency.ts";
import type { Components } from "../graph/components.ts";
import { usualWeight } from "../graph/constraints/lengths.ts";
import { typicalEdgeLength } from "../graph/edge_lengths.ts";
import type { Component, Pass } from "./pass.ts";

const SWEEPS = { defect: 3, push: 30 };
/** A negative edge pushes until it is this many edges long, plus the drawing's width. */
const REACH = 3;
/** Each vertex is held to its old place with this share of its edges' weight. */
const HOLD = 0.1;
/** A vertex looks for a better place beside so many of its neighbours. */
const MAX_PLACES_TRIED = 6;
const VERTICES_BETWEEN_PAUSES = 8192;

/** A component's negative edges, with weights in multiples of its usual one. */
interface Feuds {
  readonly offsets: Uint32Array;
  readonly neighbours: number[];
  readonly weights: number[];
}

/** `negative` is of the whole graph, in which the component is the vertices from order[from] on. */
export function repel(negative: Adjacency, components: Components, from: number): Pass {
  return {
    cost: 5,
    *apply(component: Component): Steps {
      const { level, positions, pool: { dimensions } } = component;
      const feuds = findFeuds(negative, components, from, level.size);
      if (feuds.neighbours.length === 0) return;
      yield;
      const radius = radiusOfGyration(positions, dimensions);
      yield* sweep(component, SWEEPS.defect, defector(component, feuds, radius));
      yield* sweep(component, SWEEPS.push, pusher(component, feuds, radius));
    },
  };
}

function findFeuds(
  negative: Adjacency,
  { order, rank }: Components,
  from: number,
  size: number,
): Feuds {
  const feuds: Feuds = { offsets: new Uint32Array(size + 1), neighbours: [], weights: [] };
  for (let vertex = 0; vertex < size; feuds.offsets[++vertex] = feuds.neighbours.length) {
    const row = order[from + vertex];
    for (let arc = negative.offsets[row]; arc < negative.offsets[row + 1]; arc++) {
      const other = rank[negative.neighbours[arc]] - from;
      if (other < 0 || other >= size) continue;
      feuds.neighbours.push(other);
      feuds.weights.push(negative.weights?.[arc] ?? 1);
    }
  }
  return feuds;
}

function* sweep({ level, run }: Component, count: number, move: (vertex: number) => void): Steps {
  for (let round = 0; round < count && !run.isOutOfTime; round++) {
    for (let vertex = 0; vertex < level.size; vertex++) {
      if (vertex % VERTICES_BETWEEN_PAUSES === 0) yield;
      move(vertex);
    }
  }
}

/**
 * A vertex in the wrong camp would be pushed out on the wrong side. So it goes beside a neighbour, where
 * that lowers Σ w·d over its edges of both signs by the drawing's radius or more.
 */
function defector(component: Component, feuds: Feuds, radius: number): (vertex: number) => void {
  const { level, positions, anchors, random, pool: { dimensions } } = component;
  const unit = usualWeight(level);
  const length = typicalEdgeLength(level, positions, dimensions);
  const strain = (edges: Feuds | Component["level"], vertex: number, place: number): number => {
    let sum = 0;
    for (let arc = edges.offsets[vertex]; arc < edges.offsets[vertex + 1]; arc++) {
      const squared = squaredDistance(positions, dimensions, place, edges.neighbours[arc]);
      sum += edges.weights[arc] * Math.sqrt(squared);
    }
    return sum;
  };
  const costAt = (vertex: number, place: number): number =>
    strain(level, vertex, place) / unit - strain(feuds, vertex, place);

  return (vertex) => {
    if (feuds.offsets[vertex] === feuds.offsets[vertex + 1]) return;
    let best = vertex;
    let least = costAt(vertex, vertex) - radius;
    const end = Math.min(level.offsets[vertex + 1], level.offsets[vertex] + MAX_PLACES_TRIED);
    for (let arc = level.offsets[vertex]; arc < end; arc++) {
      const cost = costAt(vertex, level.neighbours[arc]);
      if (cost < least) [best, least] = [level.neighbours[arc], cost];
    }
    for (
      let axis = 0, at = vertex * dimensions;
      best !== vertex && axis < dimensions;
      axis++, at++
    ) {
      if (Number.isFinite(anchors?.pins[at])) continue;
      positions[at] = positions[best * dimensions + axis] + length * (random() - 0.5);
    }
  };
}

/** Lowers Σ a·|uᵢ − uⱼ|² + HOLD·Σ aᵢ·|uᵢ|² + Σ |w|·(R − d)₊²·l/R over one vertex's displacement u. */
function pusher(component: Component, feuds: Feuds, radius: number): (vertex: number) => void {
  const { level, positions, anchors, pool: { dimensions } } = component;
  const { offsets, neighbours, weights } = level;
  const length = REACH * typicalEdgeLength(level, positions, dimensions);
  const reach = length + 2 * radius;
  const unit = usualWeight(level);
  const start = positions.slice();
  const force = new Float64Array(dimensions);

  return (vertex) => {
    const at = vertex * dimensions;
    let stiffness = 0;
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      const weight = weights[arc] / unit;
      stiffness += (1 + HOLD) * weight;
      for (let axis = 0, to = neighbours[arc] * dimensions; axis < dimensions; axis++, to++) {
        const own = positions[at + axis] - start[at + axis];
        force[axis] += weight * (positions[to] - start[to] - (1 + HOLD) * own);
      }
    }
    for (let arc = feuds.offsets[vertex]; arc < feuds.offsets[vertex + 1]; arc++) {
      const other = feuds.neighbours[arc];
      const distance = Math.sqrt(squaredDistance(positions, dimensions, vertex, other));
      if (!(distance > 0 && distance < reach)) continue;
      const weight = feuds.weights[arc] * length / reach;
      stiffness += weight;
      for (let axis = 0, to = other * dimensions; axis < dimensions; axis++, to++) {
        force[axis] += weight * (reach / distance - 1) * (positions[at + axis] - positions[to]);
      }
    }
    for (let axis = 0; axis < dimensions; force[axis++] = 0) {
      if (!(stiffness > 0) || Number.isFinite(anchors?.pins[at + axis])) continue;
      positions[at + axis] += force[axis] / stiffness;
    }
  };
}

function radiusOfGyration(positions: Float64Array, dimensions: number): number {
  const spread = covariance(positions, positions, dimensions);
  const trace = spread.reduce((sum, column, axis) => sum + column[axis], 0);
  return Math.sqrt(trace * dimensions / positions.length);
}
