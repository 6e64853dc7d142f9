import { drawPart, type Part, type Task } from "./draw_part.ts";
import { arrange } from "../finish/arrange.ts";
import { overlay } from "../base/geometry/points.ts";
import type { Steps } from "../base/run.ts";
import type { Anchors } from "./anchors.ts";

/** Components up to this size come in few shapes, and each shape is drawn only once. */
const LARGEST_REUSED = 12;
const PARTS_BETWEEN_PAUSES = 1024;

/** The components, largest first, each with its share of `positions` and of the anchors. */
export function listParts(
  { components: { count, starts }, settings: { dimensions } }: Task,
  positions: Float64Array,
  anchors?: Anchors,
): Part[] {
  const parts = Array.from({ length: count }, (_, component): Part => {
    const from = starts[component];
    const to = starts[component + 1];
    const within = (points: Float64Array): Float64Array =>
      points.subarray(from * dimensions, to * dimensions);
    const own = anchors && within(anchors.given).some(Number.isFinite)
      ? { ...anchors, given: within(anchors.given), pins: within(anchors.pins) }
      : undefined;
    return { from, to, positions: within(positions), anchors: own, edgeLength: NaN };
  });
  return parts.sort((a, b) => b.positions.length - a.positions.length);
}

/** Draws each component on its own. Returns whether all converged. */
export function* drawApart(task: Task, parts: readonly Part[]): Steps<boolean> {
  const { adjacency: { size }, run } = task;
  const shapes = new Map<string, Part>();
  let converged = true;
  let done = 0;
  for (const [index, part] of parts.entries()) {
    const count = part.to - part.from;
    if (count === 1) break;
    const shape = !part.anchors && count <= LARGEST_REUSED ? describeShape(task, part) : undefined;
    const twin = shape && shapes.get(shape);
    if (twin) {
      part.positions.set(twin.positions);
      part.edgeLength = twin.edgeLength;
    } else {
      converged = (yield* run.within(
        done / size,
        (done + count) / size,
        drawPart(task, part, index === 0),
      )) && converged;
      if (shape) shapes.set(shape, part);
    }
    done += count;
    if (index % PARTS_BETWEEN_PAUSES === 0) yield;
  }
  return converged;
}

/** Text that two components share if they have the same edges and weights in breadth-first order. */
function describeShape(
  { adjacency: { offsets, neighbours, weights }, components: { order, rank } }: Task,
  { from, to }: Part,
): string {
  let shape = "";
  for (let i = from; i < to; i++) {
    for (let arc = offsets[order[i]]; arc < offsets[order[i] + 1]; arc++) {
      const neighbour = rank[neighbours[arc]];
      if (neighbour < i) {
        shape += weights ? `${neighbour - from}:${weights[arc]},` : `${neighbour - from},`;
      }
    }
    shape += ";";
  }
  return shape;
}

/** The drawing as it would be arranged now. A component that is still waiting is a single point. */
export function previewParts(
  parts: readonly Part[],
  dimensions: number,
  size: number,
): Float64Array {
  const positions = new Float64Array(size * dimensions);
  const pieces = parts.map((part) => {
    const piece = part.peek?.() ?? part;
    const own = positions.subarray(part.from * dimensions, part.to * dimensions);
    overlay(own, piece.positions);
    return { ...piece, positions: own };
  });
  Array.from(arrange(pieces, dimensions));
  return positions;
}
