// Builds the level whose vertices are the groups of a finer one. Threads each build a section of its
// rows, from where it would begin if no earlier arc had merged, and the gaps between are then closed.
import type { Level } from "../forces/level.ts";
import { ARC_GRAIN, type Pool } from "../wasm/pool.ts";

/** A level's vertices, in groups. */
export interface Aggregation {
  readonly fine: Level;
  /** Each fine vertex's group. */
  readonly parents: Uint32Array;
  /** Group g is members[starts[g]] up to members[starts[g + 1]]. */
  readonly starts: Uint32Array;
  readonly members: Uint32Array;
  /** Each fine arc's coarse arc. */
  readonly coarseArcs: Uint32Array;
}

/** Section s has `grain` groups, and its rows begin at firstArcs[s]. */
interface Sections {
  readonly grain: number;
  readonly firstArcs: Uint32Array;
}

const MIN_DIVIDED_ARCS = 50_000;

/** Fills in `coarseArcs` too. */
export function contract(pool: Pool, aggregation: Aggregation): Level {
  const { arena, threads } = pool;
  const { fine, parents, starts, members, coarseArcs } = aggregation;
  const size = starts.length - 1;
  const arcs = fine.neighbours.length;
  const sections = divide(pool, aggregation);
  const isDivided = sections.grain < size;
  const offsets = arena.ints(size + 1);
  const charges = arena.floats(size);
  const neighbours = arena.ints(arcs);
  const weights = arena.floats(arcs);
  const squaredCharges = pool.parallelFor(
    "contract",
    size,
    sections.grain,
    ...[size, sections.grain, sections.firstArcs, starts, members, parents] as const,
    ...[fine.offsets, fine.neighbours, fine.weights, fine.charges, coarseArcs] as const,
    ...[offsets, neighbours, weights, charges] as const,
    arena.ints((isDivided ? threads : 1) * size),
  );
  if (isDivided) closeGaps(pool, sections, { size, offsets, neighbours, weights }, coarseArcs);

  const vertices = Math.round(1 / (fine.k * fine.k));
  return {
    size,
    offsets,
    charges,
    pairCount: (vertices * vertices - squaredCharges) / 2,
    k: fine.k,
    neighbours: neighbours.subarray(0, offsets[size]),
    weights: weights.subarray(0, offsets[size]),
  };
}

function divide(pool: Pool, { fine, starts, members }: Aggregation): Sections {
  const size = starts.length - 1;
  const count = pool.constant("SECTIONS");
  const firstArcs = pool.arena.ints(count + 1);
  if (fine.neighbours.length < MIN_DIVIDED_ARCS) return { grain: size, firstArcs };
  const grain = Math.ceil(size / count);
  const counts = firstArcs.subarray(1);
  pool.parallelFor("countMemberArcs", size, grain, grain, starts, members, fine.offsets, counts);
  pool.call("accumulate", 0, firstArcs.length, firstArcs);
  return { grain, firstArcs };
}

function closeGaps(
  pool: Pool,
  { grain, firstArcs }: Sections,
  { size, offsets, neighbours, weights }: Pick<
    Level,
    "size" | "offsets" | "neighbours" | "weights"
  >,
  coarseArcs: Uint32Array,
): void {
  const gaps = pool.arena.ints(firstArcs.length);
  for (let section = 1, closed = 0; section * grain < size; section++) {
    const from = section * grain;
    const to = Math.min(size, from + grain);
    const first = firstArcs[section];
    const end = offsets[from];
    for (const { byteOffset } of [neighbours, weights]) {
      pool.arena.move(byteOffset + 4 * end, byteOffset + 4 * first, 4 * (offsets[to] - first));
    }
    gaps[section] = first - end - closed;
    closed = first - end;
    pool.call("lower", from + 1, to + 1, offsets, closed);
  }
  pool.parallelFor("closeGaps", coarseArcs.length, ARC_GRAIN, coarseArcs, firstArcs, gaps);
}
