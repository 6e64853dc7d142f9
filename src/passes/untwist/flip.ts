import type { Slices } from "./slices.ts";
import type { Axis } from "./strips.ts";

/** (x, y) → (a·x + b·y + e, c·x + d·y + f) */
type Isometry = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

const IDENTITY: Isometry = [1, 0, 0, 1, 0, 0];

/**
 * Mirrors each slice in `mirrors` in its own axis, so that a strip keeps its course, even round a ring.
 * `continuing` holds the slices that are in one strip with their parent. Whatever hangs from a strip's
 * end follows its last slice rigidly.
 */
export function flipSlices(
  { count, starts, members, parents }: Slices,
  mirrors: ReadonlyMap<number, Axis>,
  continuing: ReadonlySet<number>,
  positions: Float64Array,
): void {
  const inherited: Isometry[] = new Array(count);
  const own: Isometry[] = new Array(count);
  for (let slice = 0; slice < count; slice++) {
    const parent = parents[slice];
    const axis = mirrors.get(slice);
    inherited[slice] = (continuing.has(slice) ? inherited[parent] : own[parent]) ?? IDENTITY;
    const [a, b, c, d, e, f] = own[slice] = axis
      ? compose(inherited[slice], mirror(axis))
      : inherited[slice];
    for (let i = starts[slice]; i < starts[slice + 1]; i++) {
      const at = 2 * members[i];
      const x = positions[at];
      const y = positions[at + 1];
      positions[at] = a * x + b * y + e;
      positions[at + 1] = c * x + d * y + f;
    }
  }
}

function mirror({ x, y, dx, dy }: Axis): Isometry {
  const cosine = dx * dx - dy * dy;
  const sine = 2 * dx * dy;
  return [cosine, sine, sine, -cosine, x - cosine * x - sine * y, y - sine * x + cosine * y];
}

/** The second, then the first. */
function compose([a, b, c, d, e, f]: Isometry, [g, h, i, j, k, l]: Isometry): Isometry {
  return [
    a * g + b * i,
    a * h + b * j,
    c * g + d * i,
    c * h + d * j,
    a * k + b * l + e,
    c * k + d * l + f,
  ];
}
