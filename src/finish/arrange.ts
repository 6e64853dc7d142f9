import { align } from "../base/geometry/align.ts";
import {
  boundingBox,
  type Box,
  centroid,
  extent,
  moveAndScale,
  origin,
  overlay,
  squaredDistance,
} from "../base/geometry/points.ts";
import type { Steps } from "../base/run.ts";
import type { Anchors } from "../passes/anchors.ts";
import { packBoxes } from "./pack.ts";

/** A component's own drawing. */
export interface ComponentDrawing {
  readonly positions: Float64Array;
  /** Its typical edge length. NaN for a lone vertex. */
  readonly edgeLength: number;
  /** Present only if some of its vertices have given positions. */
  readonly anchors?: Anchors;
}

/** The room between packed components, in edge lengths. */
const GAP = 1.5;
/** Finding the nearest two of more anchors than this is not worth the time. */
const MAX_ANCHORS_COMPARED = 1000;
const COMPONENTS_BETWEEN_PAUSES = 4096;

/**
 * Puts the components, largest first, into one drawing. Those with given positions go there. The others are
 * brought to the same edge length, since edges grow with a component's size, and packed beside them.
 */
export function* arrange(
  components: readonly ComponentDrawing[],
  dimensions: number,
  edgeLength?: number,
): Steps {
  const scaled: ComponentDrawing[] = [];
  const tied: ComponentDrawing[] = [];
  const free: ComponentDrawing[] = [];
  for (const component of components) {
    (!component.anchors ? free : extent(component.anchors.given, dimensions) > 0 ? scaled : tied)
      .push(
        component,
      );
  }
  const givenLengths = scaled.map((component) =>
    component.edgeLength * restore(component, dimensions)
  );
  const length = edgeLength || givenLengths.find((length) => length > 0) ||
    separatingEdgeLength(tied, dimensions) ||
    components[0]?.edgeLength || 1 / Math.sqrt(components.length);

  const zero = origin(dimensions);
  for (const [i, component] of [...tied, ...free].entries()) {
    if (component.edgeLength > 0 && component.edgeLength !== length) {
      moveAndScale(component.positions, zero, zero, length / component.edgeLength);
    }
    if (component.anchors) restore(component, dimensions);
    if (i % COMPONENTS_BETWEEN_PAUSES === 0) yield;
  }
  if (free.length > 0 && components.length > 1) {
    packBeside([...scaled, ...tied], free, dimensions, GAP * length);
  }
}

/** Lays a component on its given positions, with its pins exactly in place. Returns the change of scale. */
function restore({ positions, anchors }: ComponentDrawing, dimensions: number): number {
  const { given, pins } = anchors!;
  const pinExtent = extent(pins, dimensions);
  // Pins have kept their shape, so two that are apart settle the matter.
  const scale = align(positions, pinExtent > 0 ? pins : given, dimensions, pinExtent > 0);
  if (pinExtent === 0 && pins.some(Number.isFinite)) align(positions, pins, dimensions);
  overlay(positions, pins);
  return scale;
}

/** An edge length at which components that are each tied at one point do not reach each other. */
function separatingEdgeLength(tied: readonly ComponentDrawing[], dimensions: number): number {
  const components = tied.slice(0, MAX_ANCHORS_COMPARED);
  const points = Float64Array.from(
    components.flatMap(({ anchors }) => centroid(anchors!.given, dimensions)),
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

/** The fixed components count as one box, and the whole packing is moved so that this box stays put. */
function packBeside(
  fixed: readonly ComponentDrawing[],
  free: readonly ComponentDrawing[],
  dimensions: number,
  gap: number,
): void {
  const boxes = free.map(({ positions }) => boundingBox(positions, dimensions));
  if (fixed.length > 0) {
    boxes.push(enclose(fixed.map(({ positions }) => boundingBox(positions, dimensions))));
  }
  const corners = packBoxes(
    boxes.map(({ low, high }) => high.map((most, axis) => most - low[axis] + gap)),
  );
  const still = fixed.length > 0 ? free.length : 0;
  const shift = boxes[still].low.map((least, axis) => least - corners[still][axis]);
  free.forEach(({ positions }, i) =>
    moveAndScale(positions, boxes[i].low, corners[i].map((x, axis) => x + shift[axis]))
  );
}

function enclose(boxes: Box[]): Box {
  return boundingBox(
    Float64Array.from(boxes.flatMap(({ low, high }) => [...low, ...high])),
    boxes[0].low.length,
  );
}
