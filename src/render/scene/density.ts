/** Opacity that follows density, so that a tangle shows its structure and a lone edge stays clear. */

const FULL_OPACITY = 0.8;
/** Where edges cover more of the paper than this, they fade. */
const DENSE = 0.5;
/** Under 1, so that a denser spot is still the darker. */
const FADING = 0.85;
/** Where there is this much more room than that, even the weakest edge has its full opacity. */
const MAX_ROOM = 4;
/** Along the picture's longer side. The grid has a border of empty cells round them. */
const CELLS = 96;
const BORDER = 2;
const STRIDE = CELLS + 2 * BORDER;
/** In pixels. In a smaller cell a lone edge would count as dense. */
const SMALLEST_CELL = 8;
/** An edge is sampled in each cell on its way, unless the edges are too many for that. */
const SAMPLES_IN_ALL = 2e6;
const FEWEST_SAMPLES = 8;

interface Lines {
  readonly segments: Float32Array;
  readonly lengths: Float32Array;
  /** The share of its opacity that each keeps among others. */
  readonly strengths: Float32Array;
}

/** Adds up the ink in a coarse grid, and gives each edge the mean opacity along its way. */
export function opacitiesByDensity(
  lines: Lines,
  strokeWidth: number,
  side: number,
): Float32Array {
  const cellsPerPixel = Math.min(CELLS / side, 1 / SMALLEST_CELL);
  const ink = spreadInk(lines, cellsPerPixel);
  // A mean weighted by ink, or the blank paper round a drawing would darken its rim.
  const squares = blur(ink.map((length) => length * length));
  const room = blur(ink).map((length, cell) => {
    const density = squares[cell] / (length || 1) * strokeWidth * cellsPerPixel ** 2;
    return Math.min(MAX_ROOM, (DENSE / density) ** FADING);
  });
  return meansAlong(lines, cellsPerPixel, room);
}

/** The length of edge in each cell. */
function spreadInk({ segments, lengths, strengths }: Lines, scale: number): Float64Array {
  const ink = new Float64Array(STRIDE * STRIDE);
  for (let edge = 0; edge < lengths.length; edge++) {
    const samples = sampleCount(lengths[edge] * scale, lengths.length);
    for (let i = 0; i < samples; i++) {
      const x = pointOn(segments, 4 * edge, (i + 0.5) / samples) * scale + BORDER;
      const y = pointOn(segments, 4 * edge + 1, (i + 0.5) / samples) * scale + BORDER;
      ink[(y | 0) * STRIDE + (x | 0)] += strengths[edge] * lengths[edge] / samples;
    }
  }
  return ink;
}

/** Interpolates between the cells' centres, so that the grid does not show in the picture. */
function meansAlong(
  { segments, lengths, strengths }: Lines,
  scale: number,
  cells: Float64Array,
): Float32Array {
  const means = new Float32Array(lengths.length);
  for (let edge = 0; edge < lengths.length; edge++) {
    const samples = sampleCount(lengths[edge] * scale, lengths.length);
    for (let i = 0; i < samples; i++) {
      const x = pointOn(segments, 4 * edge, (i + 0.5) / samples) * scale + BORDER - 0.5;
      const y = pointOn(segments, 4 * edge + 1, (i + 0.5) / samples) * scale + BORDER - 0.5;
      const cell = (y | 0) * STRIDE + (x | 0);
      const across = x - (x | 0);
      const above = between(cells[cell], cells[cell + 1], across);
      const below = between(cells[cell + STRIDE], cells[cell + STRIDE + 1], across);
      const room = between(above, below, y - (y | 0));
      means[edge] += FULL_OPACITY * Math.min(1, strengths[edge] * room) / samples;
    }
  }
  return means;
}

function sampleCount(cellsLong: number, edges: number): number {
  return 1 + Math.min(cellsLong, FEWEST_SAMPLES + SAMPLES_IN_ALL / edges) | 0;
}

function pointOn(segments: Float32Array, at: number, share: number): number {
  return between(segments[at], segments[at + 2], share);
}

function between(from: number, to: number, share: number): number {
  return from + share * (to - from);
}

function blur(cells: Float64Array): Float64Array {
  for (const step of [1, STRIDE, 1, STRIDE]) {
    cells = cells.map((value, at, old) =>
      (value + (old[at - step] ?? 0) + (old[at + step] ?? 0)) / 3
    );
  }
  return cells;
}
