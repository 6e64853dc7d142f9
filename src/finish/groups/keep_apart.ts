import { extent } from "../../base/geometry/points.ts";
import { median } from "../../base/numbers.ts";
import type { Steps } from "../../base/run.ts";
import type { Groups } from "../../graph/groups.ts";
import { emptyOutlines, enclose, outlineAxes } from "../outline.ts";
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

/** Parts the groups, and places the vertices that stand for them. Returns whether the pins allowed it. */
export function* finishGroups(points: Omit<Scene, "axes">, grouping: Grouping): Steps<boolean> {
  const areApart = yield* keepGroupsApart(points, grouping);
  centreParents(points, grouping);
  return areApart;
}

/** Parts the groups by a gap that suits the drawing. Returns whether the pins allowed it. */
export function* keepGroupsApart(
  points: Omit<Scene, "axes">,
  grouping: Grouping,
  topOf?: (vertex: number) => number,
): Steps<boolean> {
  const { positions, dimensions, radii } = points;
  const { list, membership, areBoxes } = grouping;
  const share = Math.max(
    GAP.spacing / Math.sqrt(membership.length),
    Math.min(GAP.side, MAX_GAP_AMONG_GROUPS / Math.sqrt(list.length)),
  );
  const gap = Math.max(
    share * extent(positions, dimensions),
    radii ? GAP.radius * median(radii.slice()) : 0,
  );
  const axes = outlineAxes(dimensions).subarray(0, areBoxes ? dimensions * dimensions : undefined);
  return yield* separateGroups({ ...points, axes }, yield* buildNests(grouping, topOf), gap || 1);
}

/** Puts each vertex that stands for a group at the centre of the box round the other members. */
export function centreParents(
  { positions, dimensions, radii, pins }: Omit<Scene, "axes">,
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
