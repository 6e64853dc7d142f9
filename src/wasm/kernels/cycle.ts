// The steps of a V-cycle for A·x = b, where A is the Laplacian of the arcs' stiffness plus a share of
// the repulsive curvature on the diagonal. A sweep is Gauss–Seidel within its chunk and Jacobi
// between chunks, so that threads can share it and the two sweeps stay each other's transpose.
import type { Floats, Ints, Vectors } from "./arrays.ts";
import { INTERNAL } from "./contraction.ts";
import { add, all, div, mul, mulAdd, sub } from "./lanes.ts";

/** Sweeps forward from x = 0, and records A's diagonal on the way. */
export function sweepForward(
  from: i32,
  to: i32,
  offsets: Ints,
  neighbours: Ints,
  stiffness: Floats,
  curvature: Floats,
  share: f32,
  diagonal: Floats,
  b: Vectors,
  x: Vectors,
): void {
  for (let vertex = from; vertex < to; vertex++) {
    x[vertex] = all(0);
    let sum = b[vertex];
    let weight = mul(all(share), curvature.splat(vertex));
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      const neighbour = neighbours[arc];
      const isSwept = <u32> (neighbour - from) < <u32> (vertex - from);
      sum = mulAdd(x[select(neighbour, vertex, isSwept)], stiffness.splat(arc), sum);
      weight = add(weight, stiffness.splat(arc));
    }
    diagonal[vertex] = f32x4.extract_lane(weight, 0);
    x[vertex] = mul(sum, div(all(1), weight));
  }
}

/** residual = b − A·x */
export function findResidual(
  from: i32,
  to: i32,
  offsets: Ints,
  neighbours: Ints,
  stiffness: Floats,
  diagonal: Floats,
  b: Vectors,
  x: Vectors,
  residual: Vectors,
): void {
  for (let vertex = from; vertex < to; vertex++) {
    let sum = sub(b[vertex], mul(x[vertex], diagonal.splat(vertex)));
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      sum = mulAdd(x[neighbours[arc]], stiffness.splat(arc), sum);
    }
    residual[vertex] = sum;
  }
}

/** Sums a vector over each group. */
export function restrict(
  from: i32,
  to: i32,
  starts: Ints,
  members: Ints,
  fine: Vectors,
  coarse: Vectors,
): void {
  for (let group = from; group < to; group++) {
    let sum = all(0);
    for (let i = starts[group], end = starts[group + 1]; i < end; i++) {
      sum = add(sum, fine[members[i]]);
    }
    coarse[group] = sum;
  }
}

/** Sums A itself over each group. */
export function restrictMatrix(
  from: i32,
  to: i32,
  starts: Ints,
  members: Ints,
  offsets: Ints,
  coarseArcs: Ints,
  coarseOffsets: Ints,
  stiffness: Floats,
  curvature: Floats,
  coarseStiffness: Floats,
  coarseCurvature: Floats,
): void {
  const firstArc = coarseOffsets[from];
  memory.fill(
    changetype<usize>(coarseStiffness.after(firstArc)),
    0,
    4 * (coarseOffsets[to] - firstArc),
  );
  for (let group = from; group < to; group++) {
    // Internal arcs add up in this group's curvature, which is overwritten below: that saves a branch.
    const spill = changetype<usize>(coarseCurvature.after(group));
    let groupCurvature: f32 = 0;
    for (let i = starts[group]; i < starts[group + 1]; i++) {
      const member = members[i];
      groupCurvature += curvature[member];
      for (let arc = offsets[member], end = offsets[member + 1]; arc < end; arc++) {
        const slot = coarseArcs[arc];
        const address = select(
          spill,
          changetype<usize>(coarseStiffness.after(slot)),
          slot == INTERNAL,
        );
        store<f32>(address, load<f32>(address) + stiffness[arc]);
      }
    }
    coarseCurvature[group] = groupCurvature;
  }
}

export function addCorrection(
  from: i32,
  to: i32,
  parents: Ints,
  factor: f32,
  coarseX: Vectors,
  x: Vectors,
): void {
  for (let vertex = from; vertex < to; vertex++) {
    x[vertex] = mulAdd(coarseX[parents[vertex]], all(factor), x[vertex]);
  }
}

/** Sweeps backward from x, and leaves the result in b. */
export function sweepBackward(
  from: i32,
  to: i32,
  offsets: Ints,
  neighbours: Ints,
  stiffness: Floats,
  diagonal: Floats,
  b: Vectors,
  x: Vectors,
): void {
  for (let vertex = to - 1; vertex >= from; vertex--) {
    let sum = b[vertex];
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      const neighbour = neighbours[arc];
      const isSwept = <u32> (neighbour - vertex) < <u32> (to - vertex);
      const newest = changetype<Vectors>(
        select(changetype<usize>(b), changetype<usize>(x), isSwept),
      );
      sum = mulAdd(newest[neighbour], stiffness.splat(arc), sum);
    }
    b[vertex] = mul(sum, div(all(1), diagonal.splat(vertex)));
  }
}
