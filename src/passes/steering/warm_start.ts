import { overlay, presentPoints } from "../../base/geometry/points.ts";
import type { Level } from "../../forces/level.ts";
import { typicalEdgeLength } from "../../graph/edge_lengths.ts";
import { wholePoints } from "../anchors.ts";
import type { Component, Pass } from "../pass.ts";

/** New vertices up to this many edges from the old drawing can simply start beside it. */
const MAX_HOPS_FROM_OLD_DRAWING = 3;
/** How far a new vertex starts from the mean of its neighbours, in edge lengths. */
const NEW_VERTEX_JITTER = 0.3;
/** Enough to part old vertices at one point, or to lift a flat drawing into 3D, and no more. */
const OLD_VERTEX_JITTER = 1e-3;

/** Whether what is new lies so near to the old drawing that it needs no hierarchy to unfold it. */
export function isNearOldDrawing({ level, anchors, pool: { dimensions } }: Component): boolean {
  const old = wholePoints(anchors!.given, dimensions);
  if (!old.includes(NaN)) return true;
  const { order, hops } = searchOutward(level, presentPoints(old, dimensions));
  return hops[order.at(-1)!] <= MAX_HOPS_FROM_OLD_DRAWING;
}

/** Starts each vertex at its given point, and each new one near its neighbours, ring by ring outward. */
export const warmStart: Pass = { cost: 0, apply: startFromGiven };

function startFromGiven(
  { level, anchors, positions, random, pool: { dimensions } }: Component,
): void {
  const { size, offsets, neighbours } = level;
  const given = wholePoints(anchors!.given, dimensions);
  for (let i = 0; i < positions.length; i++) {
    positions[i] = Number.isNaN(given[i]) ? random() - 0.5 : given[i];
  }

  const { order, hops } = searchOutward(level, presentPoints(given, dimensions));
  const isPlaced = hops.map((count) => Number(count === 0));
  for (const vertex of order) {
    if (isPlaced[vertex]) continue;
    const guides = neighbours.subarray(offsets[vertex], offsets[vertex + 1]).filter((other) =>
      isPlaced[other]
    );
    for (let axis = 0; axis < dimensions; axis++) {
      const sum = guides.reduce((sum, guide) => sum + positions[guide * dimensions + axis], 0);
      positions[vertex * dimensions + axis] = sum / guides.length;
    }
    isPlaced[vertex] = 1;
  }

  // The points span 1. Far shorter edges than a path's come of pins that nearly coincide, and a jitter
  // at their scale would leave vertices so near that their repulsion overflows a float.
  const length = Math.max(
    typicalEdgeLength(level, positions, dimensions) || 1 / Math.sqrt(size),
    1 / size,
  );
  for (let i = 0; i < positions.length; i++) {
    positions[i] += (2 * random() - 1) * length *
      (Number.isNaN(given[i]) ? NEW_VERTEX_JITTER : OLD_VERTEX_JITTER);
  }
  overlay(positions, anchors!.pins);
}

/** Breadth-first from some vertices. One that the search does not reach has −1 hops. */
function searchOutward(
  { size, offsets, neighbours }: Level,
  sources: readonly number[],
): { order: number[]; hops: Int32Array } {
  const order = [...sources];
  const hops = new Int32Array(size).fill(-1);
  for (const vertex of sources) hops[vertex] = 0;
  for (const vertex of order) {
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      if (hops[neighbours[arc]] >= 0) continue;
      hops[neighbours[arc]] = hops[vertex] + 1;
      order.push(neighbours[arc]);
    }
  }
  return { order, hops };
}
