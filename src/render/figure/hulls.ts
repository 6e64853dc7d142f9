/** Outlines round groups of dots: each group's convex hull, grown a little and rounded. */
import { centredMargins, grow, meets, type Rectangle } from "../../finish/diagram/diagram.ts";
import type { GroupLook, Points } from "./looks.ts";
import type { Layer, Mark, Point } from "./marks.ts";
import { captionAt } from "./outlines.ts";

const CORNER_DIRECTIONS = 16;
/** In pixels. A smaller dot fits in the padding. */
const MAX_POINT_RADIUS = 2;

/** The outlines, and the labels that find room, from the largest group's down. */
export function drawHulls(
  groups: readonly GroupLook[],
  { xs, ys }: Points,
  radii: ArrayLike<number>,
): [Layer, Layer] {
  const contents = groups.map(({ members }) =>
    members.flatMap((at): Point[] =>
      radii[at] > MAX_POINT_RADIUS ? circleAround([xs[at], ys[at]], radii[at]) : [[xs[at], ys[at]]]
    )
  );
  const outlines: Point[][] = [];
  for (let group = groups.length - 1; group >= 0; group--) {
    const { parent, padding } = groups[group];
    const hull = convexHull(contents[group]);
    for (const corner of hull) contents[parent]?.push(corner);
    outlines[group] = convexHull(hull.flatMap((corner) => circleAround(corner, padding.left)));
  }
  const drawn = groups.map((look, at) => ({ ...look, points: outlines[at] }))
    .filter(({ points }) => points.length > 0);
  const marks = drawn.map(({ points, paint }): Mark => ({ kind: "polygon", points, ...paint }));
  return [{ id: "groups", marks }, { id: "group-labels", marks: placeLabels(drawn) }];
}

/** Each sits on the top of its outline, or failing that on the bottom. */
function placeLabels(groups: readonly (GroupLook & { points: Point[] })[]): Mark[] {
  const taken: Rectangle[] = [];
  const spans = groups.filter(({ label }) => label).map(({ label, points }) => {
    const [top, bottom] = [1, -1].map((sign) =>
      points.reduce((best, point) => sign * point[1] < sign * best[1] ? point : best)
    );
    return { label: label!, top, bottom, height: bottom[1] - top[1] };
  });
  return spans.sort((a, b) => b.height - a.height).flatMap(({ label, top, bottom }) => {
    const places: Point[] = [[top[0], top[1] - label.height / 2], [
      bottom[0],
      bottom[1] + label.height / 2,
    ]];
    for (const [x, y] of places) {
      const point = { left: x, right: x, top: y, bottom: y };
      const box = grow(point, centredMargins(label.width, label.height));
      if (taken.some((other) => meets(box, other))) continue;
      taken.push(box);
      return [captionAt(label, [x, y])];
    }
    return [];
  });
}

function circleAround([x, y]: Point, radius: number): Point[] {
  return Array.from({ length: CORNER_DIRECTIONS }, (_, at) => {
    const angle = 2 * Math.PI * at / CORNER_DIRECTIONS;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

/** Andrew's monotone chain. */
function convexHull(points: readonly Point[]): Point[] {
  if (points.length < 3) return [...points];
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [sorted, sorted.toReversed()].flatMap((inOrder) => {
    const chain: Point[] = [];
    for (const point of inOrder) {
      while (chain.length > 1 && turn(chain.at(-2)!, chain.at(-1)!, point) <= 0) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  });
}

function turn(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}
