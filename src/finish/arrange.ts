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
import type { Anchors } from "../layout/anchors.ts";
import { packBoxes } from "./pack.ts";

/** A component's own drawing. */
export interface Piece {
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
const PIECES_BETWEEN_PAUSES = 4096;

/**
 * Puts the pieces, largest first, into one drawing. Those with given positions go there. The others are
 * brought to the same edge length, since edges grow with a component's size, and packed beside them.
 */
export function* arrange(pieces: readonly Piece[], dimensions: number, edgeLength?: number): Steps {
  const scaled: Piece[] = [];
  const tied: Piece[] = [];
  const free: Piece[] = [];
  for (const piece of pieces) {
    (!piece.anchors ? free : extent(piece.anchors.given, dimensions) > 0 ? scaled : tied).push(
      piece,
    );
  }
  const givenLengths = scaled.map((piece) => piece.edgeLength * restore(piece, dimensions));
  const length = edgeLength || givenLengths.find((length) => length > 0) ||
    lengthThatParts(tied, dimensions) ||
    pieces[0]?.edgeLength || 1 / Math.sqrt(pieces.length);

  const zero = origin(dimensions);
  for (const [i, piece] of [...tied, ...free].entries()) {
    if (piece.edgeLength > 0 && piece.edgeLength !== length) {
      moveAndScale(piece.positions, zero, zero, length / piece.edgeLength);
    }
    if (piece.anchors) restore(piece, dimensions);
    if (i % PIECES_BETWEEN_PAUSES === 0) yield;
  }
  if (free.length > 0 && pieces.length > 1) {
    packBeside([...scaled, ...tied], free, dimensions, GAP * length);
  }
}

/** Lays a piece on its given positions, with its pins exactly in place. Returns the change of scale. */
function restore({ positions, anchors }: Piece, dimensions: number): number {
  const { given, pins } = anchors!;
  const pinExtent = extent(pins, dimensions);
  // Pins have kept their shape, so two that are apart settle the matter.
  const scale = align(positions, pinExtent > 0 ? pins : given, dimensions, pinExtent > 0);
  if (pinExtent === 0 && pins.some(Number.isFinite)) align(positions, pins, dimensions);
  overlay(positions, pins);
  return scale;
}

/** An edge length at which pieces that are each tied at one point do not reach each other. */
function lengthThatParts(tied: readonly Piece[], dimensions: number): number {
  const pieces = tied.slice(0, MAX_ANCHORS_COMPARED);
  const points = Float64Array.from(
    pieces.flatMap(({ anchors }) => centroid(anchors!.given, dimensions)),
  );
  const reach = pieces.map(({ positions, edgeLength }) =>
    extent(positions, dimensions) / edgeLength || 0
  );
  let length = Infinity;
  for (let a = 0; a < pieces.length; a++) {
    for (let b = 0; b < a; b++) {
      const distance = Math.sqrt(squaredDistance(points, dimensions, a, b));
      if (distance > 0) {
        length = Math.min(length, distance / (Math.SQRT2 * (reach[a] + reach[b]) + 1));
      }
    }
  }
  return length < Infinity ? length : 0;
}

/** The fixed pieces count as one box, and the whole packing is moved so that this box stays put. */
function packBeside(
  fixed: readonly Piece[],
  free: readonly Piece[],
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
