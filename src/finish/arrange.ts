// Brings components that were drawn apart to one scale, and those with given positions to their places.
import {
  centroid,
  extent,
  moveAndScale,
  overlay,
  squaredDistance,
} from "../base/geometry/points.ts";
import type { Steps } from "../base/run.ts";
import type { Anchors } from "../passes/anchors.ts";
import { layOnAnchors, stackOnFreeAxis } from "../passes/frame.ts";

/** A component's own drawing. */
export interface ComponentDrawing {
  readonly positions: Float64Array;
  /** Its typical edge length. NaN for a lone vertex. */
  readonly edgeLength: number;
  /** Present only if some of its vertices have given positions. */
  readonly anchors?: Anchors;
}

/** The drawings of all components, one after another. */
export interface ComponentDrawings {
  readonly positions: Float64Array;
  readonly dimensions: number;
  /** Component c is the points from starts[c] up to starts[c + 1]. */
  readonly starts: Uint32Array;
  /** The components, the largest first. */
  readonly bySize: Uint32Array;
  /** Each one's typical edge length. NaN for a lone vertex. */
  readonly edgeLengths: Float64Array;
  readonly anchors?: Anchors;
}

/** The room between components, in edge lengths. */
export const GAP = 1.5;
/** Finding the nearest two of more anchors than this is not worth the time. */
const MAX_ANCHORS_COMPARED = 1000;
const ANCHORED_BETWEEN_PAUSES = 256;
const MIN_SIZE_TO_PAUSE = 10_000;

/** What stands for the edge length of a graph that has no edges: the paper's k. */
export function edgelessLength(size: number): number {
  return 1 / Math.sqrt(size);
}

/** Whether some vertex of a component has a given position. */
export function isAnchored(
  { anchors, starts, dimensions }: ComponentDrawings,
  component: number,
): boolean {
  if (!anchors) return false;
  for (let i = starts[component] * dimensions; i < starts[component + 1] * dimensions; i++) {
    if (!Number.isNaN(anchors.given[i])) return true;
  }
  return false;
}

/** One component, as views of the whole. */
export function componentAt(drawings: ComponentDrawings, component: number): ComponentDrawing {
  const { starts, dimensions, anchors } = drawings;
  const within = (points: Float64Array): Float64Array =>
    points.subarray(starts[component] * dimensions, starts[component + 1] * dimensions);
  return {
    positions: within(drawings.positions),
    edgeLength: drawings.edgeLengths[component],
    anchors: anchors && isAnchored(drawings, component)
      ? { ...anchors, given: within(anchors.given), pins: within(anchors.pins) }
      : undefined,
  };
}

/**
 * Lays components on their given positions. Those to which these give no scale are brought to one edge
 * length, which it returns, since edges grow with a component's size.
 */
export function* arrange(drawings: ComponentDrawings): Steps<number> {
  const { positions, dimensions, starts, bySize, edgeLengths, anchors } = drawings;
  const isScaled = new Uint8Array(bySize.length);
  const scaled: ComponentDrawing[] = [];
  const tied: ComponentDrawing[] = [];
  let length = anchors?.edgeLength;
  for (let i = 0; anchors && i < bySize.length; i++) {
    if (!isAnchored(drawings, bySize[i])) continue;
    if (i % ANCHORED_BETWEEN_PAUSES === 0) yield;
    const component = componentAt(drawings, bySize[i]);
    if (extent(component.anchors!.given, dimensions) === 0) {
      tied.push(component);
      continue;
    }
    isScaled[bySize[i]] = 1;
    scaled.push(component);
    const givenLength = component.edgeLength * restore(component, dimensions);
    if (starts[bySize[i] + 1] - starts[bySize[i]] > MIN_SIZE_TO_PAUSE) yield;
    if (anchors.edgeLength) resize(component, dimensions, anchors.edgeLength / givenLength);
    length ||= givenLength;
  }
  length ||= separatingEdgeLength(tied, dimensions) || edgeLengths[bySize[0]] ||
    edgelessLength(bySize.length);

  for (let component = 0; component < bySize.length; component++) {
    const scale = length / edgeLengths[component];
    if (isScaled[component] || scale === 1 || !(scale < Infinity)) continue;
    const end = starts[component + 1] * dimensions;
    for (let i = starts[component] * dimensions; i < end; i++) positions[i] *= scale;
  }
  for (const [i, component] of tied.entries()) {
    restore(component, dimensions);
    if (i % ANCHORED_BETWEEN_PAUSES === 0) yield;
  }
  stackOnFreeAxis([...scaled, ...tied], dimensions, GAP * length);
  return length;
}

/** Lays a component on its given positions. Returns the change of scale. */
function restore({ positions, anchors }: ComponentDrawing, dimensions: number): number {
  if (positions.length > dimensions) return layOnAnchors(positions, anchors!, dimensions);
  overlay(positions, anchors!.given);
  return 1;
}

/** Scales a component about its pin or its centre, unless it has pins that are apart. */
function resize({ positions, anchors }: ComponentDrawing, dimensions: number, scale: number): void {
  const { pins } = anchors!;
  if (extent(pins, dimensions) > 0 || !(scale < Infinity)) return;
  const pin = centroid(pins, dimensions);
  const centre = centroid(positions, dimensions).map((x, axis) =>
    Number.isNaN(pin[axis]) ? x : pin[axis]
  );
  moveAndScale(positions, centre, centre, scale);
  overlay(positions, pins);
}

/** An edge length at which components that are each tied at one point do not reach each other. */
function separatingEdgeLength(tied: readonly ComponentDrawing[], dimensions: number): number {
  const components = tied.slice(0, MAX_ANCHORS_COMPARED);
  const points = Float64Array.from(
    components.flatMap(({ anchors }) => centroid(anchors!.given, dimensions).map((x) => x || 0)),
  );
  const reach = components.map(({ positions, edgeLength }) =>
    extent(positions, dimensions) / edgeLength || 0
  );
  let length = Infinity;
  for (let a = 0; a < components.length; a++) {
    for (let b = 0; b < a; b++) {
      const distance = Math.sqrt(squaredDistance(points, dimensions, a, b));
      if (distance > 0) {
        length = Math.min(length, distance / (Math.SQRT2 * (reach[a] + reach[b]) + 1));
      }
    }
  }
  return length < Infinity ? length : 0;
}
