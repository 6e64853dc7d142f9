// Brings a drawing of the paper's model to where the heavy-tailed one can take over.
import { centroid, reorder } from "../../base/geometry/points.ts";
import { root } from "../../base/numbers.ts";
import type { PlacedLevel } from "../../multilevel/hierarchy.ts";
import { type Pool, VERTEX_GRAIN } from "../../wasm/pool.ts";

const SAMPLE_SIZE = 1024;
/** A power of two, for the kernel's search. */
const KNOTS = 16;
/** The rim is a margin beyond this share of the vertices. Distances past it shrink by the slope. */
const RIM = { share: 0.98, margin: 1.05, slope: 0.2 };

/** The centre of a drawing, and its vertices' distances from that, in order, from a sample. */
function sampleRadii(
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
  const { centre, radii } = sampleRadii(placed);
  const before = [0];
  const after = [0];
  for (let knot = 1; knot <= KNOTS; knot++) {
    before.push(radii[Math.ceil(knot * radii.length / KNOTS) - 1]);
    const even = radii.at(-1)! * root(knot / KNOTS, pool.dimensions);
    after.push(even * root(before[knot] / even, 1 / (1 - share)));
  }
  remapRadii(pool, placed, centre, before, after);
}

/** Draws in the few vertices that lie far outside the rest, since the frame would have to hold them. */
export function reinInStrays(pool: Pool, placed: PlacedLevel): void {
  const { centre, radii } = sampleRadii(placed);
  const rim = RIM.margin * radii[Math.floor(RIM.share * radii.length)];
  remapRadii(pool, placed, centre, [0, rim, 2 * rim], [0, rim, (1 + RIM.slope) * rim]);
}

/** Centres the drawing, and takes each radius `before` to the one `after`, and others in proportion. */
function remapRadii(
  pool: Pool,
  { level, positions }: PlacedLevel,
  centre: number[],
  before: number[],
  after: number[],
): void {
  const { arena } = pool;
  const mark = arena.mark;
  const [middle, from, to] = [centre, before, after].map((values) => {
    const copy = arena.doubles(values.length);
    copy.set(values);
    return copy;
  });
  pool.parallelFor(
    "remapRadii",
    level.size,
    VERTEX_GRAIN,
    positions,
    middle,
    before.length - 1,
    from,
    to,
  );
  arena.release(mark);
}
