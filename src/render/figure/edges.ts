/** An edge's line, from outline to outline, with its arrowheads and labels. */
import type { Caption, EdgeLook } from "./looks.ts";
import { type Point, pointOn, section, type ShapeMark, type TextMark } from "./marks.ts";
import { captionAt, contains, type PlacedOutline } from "./outlines.ts";

/** As shares of the arrowhead's length, and of the edge's. */
const ARROW_HALF_WIDTH = 0.38;
const MAX_ARROW_SHARE = 0.45;
/** In pixels, between a label and what it belongs to. */
export const LABEL_GAP = 3;
const BISECTIONS = 16;

export interface DrawnEdge {
  readonly shapes: ShapeMark[];
  readonly texts: TextMark[];
}

export function drawEdge(look: EdgeLook, source: PlacedOutline, target: PlacedOutline): DrawnEdge {
  const { paint, arrows, label, endLabels = [] } = look;
  const curve = curveOf(look, source, target);
  const middle = look.loop ? 0.5 : undefined;
  const start = boundary(curve, 0, middle ?? 1, (point) => contains(source, point));
  const end = boundary(curve, 1, middle ?? 0, (point) => contains(target, point));
  const texts = label ? [captionAt(label, labelPoint(look, source, target))] : [];
  if (start >= end) return { shapes: [], texts };

  const heads: ShapeMark[] = [];
  const centre = pointOn(curve, (start + end) / 2);
  const [from, to] = [[start, end], [end, start]].map(([own, other], which) => {
    const tip = pointOn(curve, own);
    const within = (radius: number) =>
      boundary(curve, own, (own + other) / 2, (point) => distance(point, tip) < radius);
    const caption = endLabels[which];
    if (caption) texts.push(captionBeside(caption, tip, pointOn(curve, within(caption.height))));
    if (arrows[which] === 0) return own;
    const base = within(Math.min(arrows[which], 2 * MAX_ARROW_SHARE * distance(tip, centre)));
    const points = arrowhead(tip, pointOn(curve, base));
    heads.push({ kind: "polygon", points, fill: paint.stroke });
    return base;
  });
  return {
    shapes: [{ kind: "curve", points: section(curve, from, to), ...paint }, ...heads],
    texts,
  };
}

/** From centre to centre. */
export function curveOf({ via, loop }: EdgeLook, from: PlacedOutline, to: PlacedOutline): Point[] {
  const start: Point = [from.x, from.y];
  const end: Point = [to.x, to.y];
  if (loop) {
    // Such a cubic goes three quarters of the way to its control points.
    const out = (halfSide(from, loop.side) + loop.reach) / 0.75;
    const spread = 0.45 * out + 0.4 * loop.reach;
    const [dx, dy] = loop.side;
    const control = (sign: number): Point => [
      from.x + out * dx - sign * Math.min(spread, 3 * halfSide(from, [dy, dx]) + loop.reach) * dy,
      from.y + out * dy + sign * Math.min(spread, 3 * halfSide(from, [dy, dx]) + loop.reach) * dx,
    ];
    return [start, control(-1), control(1), end];
  }
  if (!via) return [start, end];
  // The parabola B(t) = (1 − t)²·start + 2t(1 − t)·control + t²·end that meets the waypoint at t.
  const t = Math.max(0.2, Math.min(via.along, 0.8));
  const [x, y] = waypoint(via, from, to).map((at, axis) =>
    (at - (1 - t) * (1 - t) * start[axis] - t * t * end[axis]) / (2 * t * (1 - t))
  );
  return [start, [x, y], end];
}

/** The middle of an edge's label: on its waypoint, or just beyond its loop. */
export function labelPoint(look: EdgeLook, from: PlacedOutline, to: PlacedOutline): Point {
  const { loop, label, via = { along: 0.5, aside: 0 } } = look;
  if (!loop) return waypoint(via, from, to);
  const out = halfSide(from, loop.side) + loop.reach + LABEL_GAP + halfSide(label!, loop.side);
  return [from.x + out * loop.side[0], from.y + out * loop.side[1]];
}

/** From the middle of a box to its side. */
export function halfSide(box: { width: number; height: number }, [dx, dy]: Point): number {
  return (Math.abs(dx) * box.width + Math.abs(dy) * box.height) / 2;
}

function waypoint(
  via: NonNullable<EdgeLook["via"]>,
  from: PlacedOutline,
  to: PlacedOutline,
): Point {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const aside = via.aside / (Math.sqrt(dx * dx + dy * dy) || 1);
  return [from.x + via.along * dx - aside * dy, from.y + via.along * dy + aside * dx];
}

/** The parameter between `inside` and `outside` at which the curve leaves a region. */
function boundary(
  curve: readonly Point[],
  inside: number,
  outside: number,
  isInside: (point: Point) => boolean,
): number {
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (inside + outside) / 2;
    if (isInside(pointOn(curve, middle))) inside = middle;
    else outside = middle;
  }
  return outside;
}

function arrowhead(tip: Point, [x, y]: Point): Point[] {
  const acrossX = ARROW_HALF_WIDTH * (y - tip[1]);
  const acrossY = ARROW_HALF_WIDTH * (tip[0] - x);
  return [tip, [x + acrossX, y + acrossY], [x - acrossX, y - acrossY]];
}

/** To one side of the edge at `point`, clear of an arrowhead at `tip`. */
function captionBeside(caption: Caption, tip: Point, point: Point): TextMark {
  const length = distance(tip, point) || 1;
  const across: Point = [(point[1] - tip[1]) / length, (tip[0] - point[0]) / length];
  const out = halfSide(caption, across) + LABEL_GAP;
  return captionAt(caption, [point[0] + out * across[0], point[1] + out * across[1]]);
}

function distance([x, y]: Point, [toX, toY]: Point): number {
  return Math.sqrt((toX - x) * (toX - x) + (toY - y) * (toY - y));
}
