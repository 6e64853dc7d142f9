/** How wide and how opaque each edge is drawn, and where it has an arrowhead. */
import type { Color } from "./color.ts";
import type { Frame } from "./frame.ts";
import { clamp } from "./numbers.ts";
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
  /** x and y of each corner. */
  readonly corners: readonly number[];
  readonly color: Color;
}

const FULL_OPACITY = 0.8;
/** The share of the picture that the edges should cover, if their width allows. */
const INK_SHARE = 0.07;
/** In pixels, at the default size. */
const THINNEST = 0.6, THICKEST = 1.4;
/** Where edges cover more of the paper than this, they fade. */
const DENSE = 0.35;
/** Under 1, so that a denser spot is still the darker. */
const FADING = 0.8;
const DENSITY_CELLS = 96, MOST_SAMPLES = 12;
/** What is left of the opacity at the back of a solid drawing. */
const FARTHEST_OPACITY = 0.15;
const MOST_ARROWS = 1000;
/** In stroke widths, and as shares of the arrowhead's length and the edge's. */
const ARROW_LENGTH = 6.5, SHORTEST_ARROW = 2.5, ARROW_HALF_WIDTH = 0.36, ARROW_SHARE = 0.4;

export function drawStrokes(
  subject: Subject,
  frame: Frame,
  look: { colors: Uint32Array; radii: Float32Array; zoom: number; nearness?: Float64Array },
): Strokes {
  const { sources, targets } = subject, { colors, zoom, nearness } = look;
  const segments = new Float32Array(4 * sources.length), lengths = new Float32Array(sources.length);
  let totalLength = 0;
  for (let edge = 0, at = 0; edge < sources.length; edge++, at += 4) {
    const x = segments[at] = frame.xs[sources[edge]],
      y = segments[at + 1] = frame.ys[sources[edge]];
    const dx = (segments[at + 2] = frame.xs[targets[edge]]) - x;
    const dy = (segments[at + 3] = frame.ys[targets[edge]]) - y;
    totalLength += lengths[edge] = Math.sqrt(dx * dx + dy * dy);
  }
  const byInk = INK_SHARE * frame.width * frame.height / totalLength;
  const width = clamp(byInk, THINNEST * Math.sqrt(Math.max(zoom, 1)), THICKEST * Math.sqrt(zoom));
  const opacities = opacitiesByDensity(segments, lengths, width, frame);
  for (let edge = 0; nearness && edge < sources.length; edge++) {
    const near = (nearness[sources[edge]] + nearness[targets[edge]]) / 2;
    opacities[edge] *= FARTHEST_OPACITY + (1 - FARTHEST_OPACITY) * near;
  }
  const arrowheads = [];
  for (let edge = 0; hasArrows(subject) && edge < sources.length; edge++) {
    if (!subject.isArc(edge)) continue;
    const segment = segments.subarray(4 * edge, 4 * edge + 4);
    const corners = tipWithArrow(
      segment,
      look.radii[sources[edge]],
      look.radii[targets[edge]],
      width,
    );
    if (corners) arrowheads.push({ corners, color: colors[edge] });
  }
  return { segments, colors, opacities, width, arrowheads };
}

export function hasArrows({ edges, graph }: Subject): boolean {
  return edges.length <= MOST_ARROWS && graph.directed !== false;
}

/** Adds up the ink in a coarse grid, and gives each edge the mean opacity of the cells on its way. */
function opacitiesByDensity(
  segments: Float32Array,
  lengths: Float32Array,
  width: number,
  frame: Frame,
): Float32Array {
  const cellsPerPixel = DENSITY_CELLS / Math.max(frame.width, frame.height);
  const samplesOf = (edge: number) => Math.min(1 + lengths[edge] * cellsPerPixel | 0, MOST_SAMPLES);
  const cellAt = (edge: number, share: number) => {
    const x = segments[4 * edge], y = segments[4 * edge + 1];
    const column = (x + share * (segments[4 * edge + 2] - x)) * cellsPerPixel | 0;
    return ((y + share * (segments[4 * edge + 3] - y)) * cellsPerPixel | 0) * DENSITY_CELLS +
      column;
  };
  const ink = new Float64Array(DENSITY_CELLS * DENSITY_CELLS);
  for (let edge = 0; edge < lengths.length; edge++) {
    const samples = samplesOf(edge), portion = lengths[edge] / samples;
    for (let i = 0.5; i < samples; i++) ink[cellAt(edge, i / samples)] += portion;
  }
  const cellOpacities = blur(ink).map((length) =>
    FULL_OPACITY * Math.min(1, (DENSE / (length * width * cellsPerPixel ** 2)) ** FADING)
  );
  const opacities = new Float32Array(lengths.length);
  for (let edge = 0; edge < lengths.length; edge++) {
    const samples = samplesOf(edge);
    let sum = 0;
    for (let i = 0.5; i < samples; i++) sum += cellOpacities[cellAt(edge, i / samples)];
    opacities[edge] = sum / samples;
  }
  return opacities;
}

/** Smooths the grid, so that its cells do not show in the picture. */
function blur(cells: Float64Array): Float64Array {
  for (const step of [1, DENSITY_CELLS, 1, DENSITY_CELLS]) {
    cells = cells.map((value, at, old) =>
      (value + (old[at - step] ?? value) + (old[at + step] ?? value)) / 3
    );
  }
  return cells;
}

/** Shortens a segment to the base of an arrowhead that touches its target, if there is room. */
function tipWithArrow(
  segment: Float32Array,
  sourceRadius: number,
  targetRadius: number,
  width: number,
): number[] | undefined {
  const [fromX, fromY, toX, toY] = segment, distance = Math.hypot(toX - fromX, toY - fromY);
  const room = distance - sourceRadius - targetRadius;
  const length = Math.min(ARROW_LENGTH * width, ARROW_SHARE * room);
  if (length < SHORTEST_ARROW * width) return undefined;
  const [dx, dy] = [(toX - fromX) / distance, (toY - fromY) / distance];
  const at = (
    back: number,
    aside: number,
  ) => [toX - back * dx - aside * dy, toY - back * dy + aside * dx];
  const base = targetRadius + length, half = ARROW_HALF_WIDTH * length;
  segment.set(at(base, 0), 2);
  return [...at(targetRadius, 0), ...at(base, half), ...at(base, -half)];
}
