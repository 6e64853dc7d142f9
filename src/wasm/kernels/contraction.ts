// Builds the graph whose vertices are groups of a finer one's.
import type { Floats, Ints } from "./arrays.ts";
import { thread } from "./thread.ts";

/** Stands for the coarse arc of an arc within a group. */
export const INTERNAL = -1;
/** Enough for threads to share, and for the engine to swap in optimised code after the first. */
export const SECTIONS = 8;

/** Lists the vertices group by group. `starts` must be zero. */
export function listMembers(
  size: i32,
  groups: i32,
  parents: Ints,
  starts: Ints,
  members: Ints,
): void {
  for (let vertex = 0; vertex < size; vertex++) starts[parents[vertex]] += 1;
  for (let group = 0; group < groups; group++) starts[group + 1] += starts[group];
  for (let vertex = size - 1; vertex >= 0; vertex--) {
    const slot = starts[parents[vertex]] - 1;
    starts[parents[vertex]] = slot;
    members[slot] = vertex;
  }
}

/** Counts the fine arcs of a section of the groups into `counts[from / grain]`. */
export function countMemberArcs(
  from: i32,
  to: i32,
  grain: i32,
  starts: Ints,
  members: Ints,
  offsets: Ints,
  counts: Ints,
): void {
  let count = 0;
  for (let i = starts[from], end = starts[to]; i < end; i++) {
    count += offsets[members[i] + 1] - offsets[members[i]];
  }
  counts[from / grain] = count;
}

/**
 * Builds a section of the coarse rows from the arc `firstArcs[from / grain]` on, sums charges and bonds
 * into them, and maps each fine arc to its coarse arc. `scratch` has room for each thread's groups.
 * Returns Σ q².
 */
export function contract(
  from: i32,
  to: i32,
  groups: i32,
  grain: i32,
  firstArcs: Ints,
  starts: Ints,
  members: Ints,
  parents: Ints,
  offsets: Ints,
  neighbours: Ints,
  bonds: Floats,
  charges: Floats,
  coarseArcs: Ints,
  coarseOffsets: Ints,
  coarseNeighbours: Ints,
  coarseBonds: Floats,
  coarseCharges: Floats,
  scratch: Ints,
): f64 {
  const slots = scratch.after(thread * groups);
  memory.fill(changetype<usize>(slots), 0xff, 4 * groups);
  let count = firstArcs[from / grain];
  let squares: f64 = 0;
  for (let group = from; group < to; group++) {
    const rowStart = count;
    let charge: f32 = 0;
    for (let i = starts[group]; i < starts[group + 1]; i++) {
      const member = members[i];
      charge += charges[member];
      for (let arc = offsets[member], end = offsets[member + 1]; arc < end; arc++) {
        // Whether a neighbour is new is a coin toss, so this loop selects instead of branching.
        const other = parents[neighbours[arc]];
        const isInternal = other == group;
        const isNew = i32(slots[other] < rowStart) & i32(!isInternal);
        const slot = select(count, slots[other], isNew | i32(isInternal));
        const coarseArc = select(INTERNAL, slot, isInternal);
        slots[other] = coarseArc;
        coarseArcs[arc] = coarseArc;
        coarseNeighbours[count] = other;
        coarseBonds[slot] += reinterpret<f32>(select(0, reinterpret<i32>(bonds[arc]), isInternal));
        count += isNew;
      }
    }
    coarseOffsets[group + 1] = count;
    coarseCharges[group] = charge;
    squares += <f64> charge * charge;
  }
  return squares;
}

/** Lowers each arc number by the gaps that lie before its section and the earlier ones. */
export function closeGaps(from: i32, to: i32, arcs: Ints, firstArcs: Ints, gaps: Ints): void {
  for (let i = from; i < to; i += 4) {
    const old = arcs.four(i);
    let lowered = old;
    // @unroll 7
    for (let section = 1; section < SECTIONS; section++) {
      const isAfter = i32x4.ge_s(old, firstArcs.splat(section));
      lowered = i32x4.sub(lowered, v128.and(isAfter, gaps.splat(section)));
    }
    arcs.setFour(i, lowered);
  }
}

export function lower(from: i32, to: i32, values: Ints, amount: i32): void {
  for (let i = from; i < to; i++) values[i] -= amount;
}

/** Follows each entry of `first` through `second`, except INTERNAL ones. */
export function compose(from: i32, to: i32, first: Ints, second: Ints): void {
  for (let i = from; i < to; i++) {
    const isInternal = first[i] == INTERNAL;
    first[i] = select(INTERNAL, second[select(0, first[i], isInternal)], isInternal);
  }
}

/** A coarse edge pulls with Σa/√(qᵢ + qⱼ), since it stands for a chain of shorter edges. */
export function weakenBonds(
  from: i32,
  to: i32,
  offsets: Ints,
  neighbours: Ints,
  charges: Floats,
  bonds: Floats,
): void {
  for (let vertex = from; vertex < to; vertex++) {
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      bonds[arc] /= sqrt<f32>(charges[vertex] + charges[neighbours[arc]]);
    }
  }
}
