// Brings a drawing of the paper's model to where the heavy-tailed one can take over.
import { centroid, reorder } from "../../base/geometry/points.ts";
import { root } from "../../base/numbers.ts";
import { typicalEdgeLength } from "../../graph/edge_lengths.ts";
import type { PlacedLevel } from "../../multilevel/hierarchy.ts";
import { type Pool, VERTEX_GRAIN } from "../../wasm/pool.ts";
import { scale } from "../../wasm/vectors.ts";

const SAMPLE_SIZE = 1024;
/** A power of two, for the kernel's search. */
const KNOTS = 16;

/** The centre of a drawing, and its vertices' distances from that, in order, from a sample. */
export function sampleRadii(
  { level, positions }: PlacedLevel,
): { centre: number[]; radii: Float64Array } {
  const dimensions = positions.length / level.size;
  const count = Math.min(level.size, SAMPLE_SIZE);
  const vertices = new Uint32Array(count).map((_, i) => i * level.size / count);
  const points = reorder(positions, vertices, dimensions);
  const centre = centroid(points, dimensions);
  const radii = new Float64Array(count);
  for (let i = 0; i < points.length; i++) {
    const offset = points[i] - centre[i % dimensions];
    radii[Math.floor(i / dimensions)] += offset * offset;
  }
  return { centre, radii: radii.map(Math.sqrt).sort() };
}

/** How far apart the vertices would be in an evenly filled ball of the drawing's variance. */
export function evenSpacing(placed: PlacedLevel): number {
  const { level: { size }, positions } = placed;
  const { radii } = sampleRadii(placed);
  const variance = radii.reduce((sum, radius) => sum + radius * radius, 0) / radii.length;
  return positions.length === 2 * size
    ? Math.sqrt(2 * Math.PI * variance / size)
    : Math.sqrt(variance * 5 / 3) * root(4 / 3 * Math.PI / size, 3);
}

/**
 * Moves each vertex along its ray from the centre, a `share` of the way, in logarithms, to where its rank
 * would put it in an evenly filled ball. A network is otherwise a dense core in an empty frame.
 */
export function evenOutRadii(pool: Pool, placed: PlacedLevel, share: number): void {
  const { arena, dimensions } = pool;
  const { centre, radii } = sampleRadii(placed);
  const mark = arena.mark;
  const [middle, before, after] = [dimensions, KNOTS + 1, KNOTS + 1].map((length) =>
    arena.doubles(length)
  );
  middle.set(centre);
  for (let knot = 1; knot <= KNOTS; knot++) {
    before[knot] = radii[Math.ceil(knot * radii.length / KNOTS) - 1];
    const even = radii.at(-1)! * root(knot / KNOTS, dimensions);
    after[knot] = even * root(before[knot] / even, 1 / (1 - share));
  }
  pool.parallelFor(
    "remapRadii",
    placed.level.size,
    VERTEX_GRAIN,
    placed.positions,
    middle,
    KNOTS,
    before,
    after,
  );
  arena.release(mark);
}

/** Scales a drawing until its even spacing and its typical edge are each at least as long as given. */
export function scaleUpTo(
  pool: Pool,
  placed: PlacedLevel,
  spacing: number,
  edgeLength: number,
): void {
  const { level, positions } = placed;
  const factor = Math.max(
    spacing / evenSpacing(placed),
    edgeLength / typicalEdgeLength(level, positions, pool.dimensions),
  );
  if (factor < Infinity) scale(pool, positions, factor);
}
