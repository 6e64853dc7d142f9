import { extent } from "../../base/geometry/points.ts";
import { median } from "../../base/numbers.ts";
import type { Steps } from "../../base/run.ts";
import type { Groups } from "../../graph/groups.ts";
import { markPinned } from "../../passes/anchors.ts";
import { emptyOutlines, enclose, outlineAxes } from "../outline.ts";
import { removeOverlap } from "../overlap/overlap.ts";
import { buildNests, type Scene } from "./nests.ts";
import { separateGroups } from "./separate.ts";

/** Groups, and the shape of their outlines. */
export interface Grouping extends Groups {
  /** Graphviz and Cytoscape draw their groups as upright boxes. Others need only their convex hulls. */
  readonly areBoxes: boolean;
}

/** The gap is the most of these shares of the vertices' spacing, the drawing's side and the usual radius. */
const GAP = { spacing: 0.5, side: 0.02, radius: 2.5 };
/** Where groups are many, the share of the side is cut to this share of their spacing. */
const MAX_GAP_AMONG_GROUPS = 0.2;
/** Among pins a jam is tried again with the gap cut to these shares. */
const NARROWER = [1, 0.25, 0.03];
/** Pressing groups apart between pins makes vertices overlap, so the two take turns this often at most. */
const MAX_TURNS = 4;
/** Outlines count as apart if this share of the drawing lies between them. */
const TRIAL_GAP = 1e-9;

type Points = Omit<Scene, "axes">;

/** Parts the groups, and places the vertices that stand for them. Returns whether the pins allowed it. */
export function* finishGroups(points: Points, grouping: Grouping): Steps<boolean> {
  const { positions, dimensions, radii, pins } = points;
  let areApart = yield* keepGroupsApart(points, grouping);
  for (let turn = 1; pins && radii; turn++) {
    const before = positions.slice();
    yield* removeOverlap(positions, dimensions, radii, markPinned(pins, dimensions), { pins });
    if (isSame(before, positions)) break;
    areApart = false;
    if (turn === MAX_TURNS) break;
    areApart = yield* keepGroupsApart(points, grouping);
  }
  if (!areApart) {
    // They may still be apart, by less than any gap. Then nothing moves in a trial.
    const trial = { positions: positions.slice(), dimensions, pins };
    areApart = (yield* partBy(TRIAL_GAP * (extent(positions, dimensions) || 1), trial, grouping)) &&
      isSame(trial.positions, positions);
  }
  centreParents(points, grouping);
  return areApart;
}

/** Parts the groups by a gap that suits the drawing. Returns whether the pins allowed it. */
export function* keepGroupsApart(
  points: Points,
  grouping: Grouping,
  topOf?: (vertex: number) => number,
): Steps<boolean> {
  const { positions, dimensions, radii } = points;
  const share = Math.max(
    GAP.spacing / Math.sqrt(grouping.membership.length),
    Math.min(GAP.side, MAX_GAP_AMONG_GROUPS / Math.sqrt(grouping.list.length)),
  );
  const gap = Math.max(
    share * extent(positions, dimensions),
    radii ? GAP.radius * median(radii.slice()) : 0,
  );
  for (const narrowing of NARROWER) {
    if (yield* partBy(narrowing * (gap || 1), points, grouping, topOf)) return true;
  }
  // Where the pins leave no room for the discs, their centres may still be parted.
  return radii !== undefined && (yield* keepGroupsApart({ ...points, radii: undefined }, grouping));
}

function* partBy(
  gap: number,
  points: Points,
  grouping: Grouping,
  topOf?: (vertex: number) => number,
): Steps<boolean> {
  const { dimensions } = points;
  const axes = outlineAxes(dimensions).subarray(
    0,
    grouping.areBoxes ? dimensions * dimensions : undefined,
  );
  return yield* separateGroups({ ...points, axes }, yield* buildNests(grouping, topOf), gap);
}

function isSame(a: Float64Array, b: Float64Array): boolean {
  return a.every((x, i) => x === b[i]);
}

/** Puts each vertex that stands for a group at the centre of the box round the other members. */
export function centreParents(
  { positions, dimensions, radii, pins }: Points,
  { list, membership }: Groups,
): void {
  if (list.every(({ vertex }) => vertex === undefined)) return;
  const axes = outlineAxes(dimensions).subarray(0, dimensions * dimensions);
  const boxes = list.map(() => emptyOutlines(1, dimensions));
  membership.forEach((innermost, vertex) => {
    if (list[innermost]?.vertex === vertex) return;
    for (let group = innermost; group >= 0; group = list[group].parent) {
      enclose(boxes[group], axes, positions, vertex, radii?.[vertex]);
    }
  });
  list.forEach(({ vertex }, group) => {
    for (let axis = 0; vertex !== undefined && axis < dimensions; axis++) {
      const centre = (boxes[group][2 * axis] + boxes[group][2 * axis + 1]) / 2;
      const at = vertex * dimensions + axis;
      if (Number.isFinite(centre) && !Number.isFinite(pins?.[at])) positions[at] = centre;
    }
  });
}
