// Builds the graph whose vertices are groups of a finer one's.
import type { Floats, Ints } from "./arrays.ts";

/** Stands for the coarse arc of an arc within a group. */
export const INTERNAL = -1;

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

/**
 * Builds the coarse rows, sums charges and bonds into them, and maps each fine arc to its coarse
 * arc. `slots` is scratch space. Returns Σ qᵢ·qⱼ over the pairs of groups.
 */
export function contract(
  groups: i32,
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
  slots: Ints,
): f64 {
  memory.fill(changetype<usize>(slots), 0xff, 4 * groups);
  let count = 0;
  let pairs: f64 = 0;
  let chargeBefore: f64 = 0;
  for (let group = 0; group < groups; group++) {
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
        slots[other] = select(INTERNAL, slot, isInternal);
        coarseArcs[arc] = slots[other];
        coarseNeighbours[count] = other;
        coarseBonds[slot] += bonds[arc] * <f32> i32(!isInternal);
        count += isNew;
      }
    }
    coarseOffsets[group + 1] = count;
    coarseCharges[group] = charge;
    pairs += chargeBefore * charge;
    chargeBefore += charge;
  }
  return pairs;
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
