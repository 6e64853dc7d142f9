/** How wide and how opaque each edge is drawn, and where it has an arrowhead. */
import type { Color } from "./color.ts";
import type { Coloring } from "./coloring.ts";
import { opacitiesByDensity } from "./density.ts";
import type { Frame } from "./frame.ts";
import { clamp, sampledMedian } from "./numbers.ts";
import type { Subject } from "./subject.ts";

/** The drawn edges, in pixels. */
export interface Strokes {
  /** x and y of the start, then of the end, edge by edge. */
  readonly segments: Float32Array;
  readonly colors: Uint32Array;
  readonly opacities: Float32Array;
  readonly width: number;
  readonly arrowheads: readonly Arrowhead[];
}

export interface Arrowhead {
  /** Its edge's index among the strokes. */
  readonly edge?: number;
  /** x and y of each corner. */
  readonly corners: readonly number[];
  readonly color: Color;
}

/** The share of the picture that the edges should cover, if their width allows. */
const INK_SHARE = 0.07;
/** In pixels, at the default size. */
const THINNEST = 0.6;
const THICKEST = 1.4;
/** What is left of the opacity at the back of a solid drawing. */
const FARTHEST_OPACITY = 0.15;
/** Among this many edges, one fades once it is `LONG` times the median, or the spacing of dots. */
const MIN_EDGES_FADED = 2000;
const LONG = 3;
const FAINTEST = 0.25;
export const MAX_ARROWS = 1000;
/** In stroke widths, and as shares of the arrowhead's length and the edge's. */
export const ARROW_LENGTH = 6.5;
const SHORTEST_ARROW = 2.5;
const ARROW_HALF_WIDTH = 0.36;
const ARROW_SHARE = 0.4;

export function drawStrokes(
  subject: Subject,
  frame: Frame,
  look: { coloring: Coloring; radii: Float32Array; zoom: number; nearness?: Float64Array },
): Strokes {
  const { sources, targets } = subject;
  const { coloring: { edges: colors, edgeOpacities }, radii, zoom, nearness } = look;
  const { segments, lengths, totalLength } = joinEnds(subject, frame);
  const byInk = INK_SHARE * frame.width * frame.height / totalLength;
  const width = clamp(byInk, THINNEST * Math.sqrt(Math.max(zoom, 1)), THICKEST * Math.sqrt(zoom));
  const strengths = strengthsByLength(lengths, frame);
  const side = Math.max(frame.width, frame.height);
  const opacities = opacitiesByDensity({ segments, lengths, strengths }, width, side);
  edgeOpacities?.forEach((opacity, edge) => opacities[edge] *= opacity);
  for (let edge = 0; nearness && edge < sources.length; edge++) {
    const near = (nearness[sources[edge]] + nearness[targets[edge]]) / 2;
    opacities[edge] *= FARTHEST_OPACITY + (1 - FARTHEST_OPACITY) * near;
  }
  const arrowheads = edgesWithArrows(subject).flatMap((edge) => {
    const segment = segments.subarray(4 * edge, 4 * edge + 4);
    const corners = tipWithArrow(segment, radii[sources[edge]], radii[targets[edge]], width);
    return corners ? [{ edge, corners, color: colors[edge] }] : [];
  });
  return { segments, colors, opacities, width, arrowheads };
}

/** A long edge spends more ink than a short one, and would veil the neighbourhoods that it crosses. */
function strengthsByLength(lengths: Float32Array, { width, height, xs }: Frame): Float32Array {
  const strengths = new Float32Array(lengths.length).fill(1);
  if (lengths.length < MIN_EDGES_FADED) return strengths;
  const spacing = Math.sqrt(width * height / xs.length);
  const long = LONG * Math.min(sampledMedian(lengths), spacing);
  for (let edge = 0; edge < lengths.length; edge++) {
    if (lengths[edge] > long) strengths[edge] = Math.max(FAINTEST, Math.sqrt(long / lengths[edge]));
  }
  return strengths;
}

function edgesWithArrows(subject: Subject): number[] {
  if (subject.edges.length > MAX_ARROWS) return [];
  return [...subject.edges.keys()].filter((edge) => subject.isArc(edge));
}

function joinEnds(
  { sources, targets }: Subject,
  { xs, ys }: Frame,
): { segments: Float32Array; lengths: Float32Array; totalLength: number } {
  const segments = new Float32Array(4 * sources.length);
  const lengths = new Float32Array(sources.length);
  let totalLength = 0;
  for (let edge = 0, at = 0; edge < sources.length; edge++, at += 4) {
    segments[at] = xs[sources[edge]];
    segments[at + 1] = ys[sources[edge]];
    segments[at + 2] = xs[targets[edge]];
    segments[at + 3] = ys[targets[edge]];
    const dx = segments[at + 2] - segments[at];
    const dy = segments[at + 3] - segments[at + 1];
    totalLength += lengths[edge] = Math.sqrt(dx * dx + dy * dy);
  }
  return { segments, lengths, totalLength };
}

/** Shortens a segment to the base of an arrowhead that touches its target, if there is room. */
export function tipWithArrow(
  segment: Float32Array,
  sourceRadius: number,
  targetRadius: number,
  width: number,
): number[] | undefined {
  const [fromX, fromY, toX, toY] = segment;
  const distance = Math.hypot(toX - fromX, toY - fromY);
  const room = distance - sourceRadius - targetRadius;
  const length = Math.min(ARROW_LENGTH * width, ARROW_SHARE * room);
  if (length < SHORTEST_ARROW * width) return undefined;
  const [dx, dy] = [(toX - fromX) / distance, (toY - fromY) / distance];
  const at = (
    back: number,
    aside: number,
  ) => [toX - back * dx - aside * dy, toY - back * dy + aside * dx];
  const base = targetRadius + length;
  const half = ARROW_HALF_WIDTH * length;
  segment.set(at(base, 0), 2);
  return [...at(targetRadius, 0), ...at(base, half), ...at(base, -half)];
}
