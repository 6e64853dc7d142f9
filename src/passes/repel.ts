// Negative edges push their ends apart, and the rest of the drawing gives way like a stiff mesh. It needs
// no sum over pairs, and so works after any force model, in time that is linear in the edges.
import { covariance, squaredDistance } from "../base/geometry/points.ts";
import type { Steps } from "../base/run.ts";
import type { Adjacency } from "../graph/adjacency.ts";
import type { Components } from "../graph/components.ts";
import { usualWeight } from "../graph/constraints/lengths.ts";
import { typicalEdgeLength } from "../graph/edge_lengths.ts";
import type { Component, Pass } from "./pass.ts";

const SWEEPS = 30;
/** A negative edge pushes until it is this many edges long, plus the drawing's width. */
const REACH = 3;
/** Each vertex is held to its old place with this share of its edges' weight. */
const HOLD = 0.1;
const VERTICES_BETWEEN_PAUSES = 8192;

/** `negative` is of the whole graph, in which the component is the vertices from order[from] on. */
export function repel(negative: Adjacency, components: Components, from: number): Pass {
  return {
    cost: 5,
    apply: (component: Component) => displace(component, negative, components, from),
  };
}

/** Minimises Σ a·|uᵢ − uⱼ|² + HOLD·Σ aᵢ·|uᵢ|² + Σ |w|·(R − d)₊²·l/R over the displacements u. */
function* displace(
  component: Component,
  negative: Adjacency,
  { order, rank }: Components,
  from: number,
): Steps {
  const { level, positions, anchors, run, pool: { dimensions } } = component;
  const { size, offsets, neighbours, weights } = level;
  const length = typicalEdgeLength(level, positions, dimensions);
  const reach = REACH * length + 2 * radiusOfGyration(positions, dimensions);
  const unit = usualWeight(level);
  const start = positions.slice();
  const force = new Float64Array(dimensions);

  const move = (vertex: number): void => {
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
    const row = order[from + vertex];
    for (let arc = negative.offsets[row]; arc < negative.offsets[row + 1]; arc++) {
      const other = rank[negative.neighbours[arc]] - from;
      if (other < 0 || other >= size) continue;
      const distance = Math.sqrt(squaredDistance(positions, dimensions, vertex, other));
      if (!(distance > 0 && distance < reach)) continue;
      const weight = (negative.weights?.[arc] ?? 1) * REACH * length / reach;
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
  for (let sweep = 0; sweep < SWEEPS && !run.isOutOfTime; sweep++) {
    for (let vertex = 0; vertex < size; vertex++) {
      if (vertex % VERTICES_BETWEEN_PAUSES === 0) yield;
      move(vertex);
    }
  }
}

function radiusOfGyration(positions: Float64Array, dimensions: number): number {
  const spread = covariance(positions, positions, dimensions);
  const trace = spread.reduce((sum, column, axis) => sum + column[axis], 0);
  return Math.sqrt(trace * dimensions / positions.length);
}
