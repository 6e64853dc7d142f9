/** The last touches, which keep edges off what is in their way: loops, vertices and groups' labels. */
import { meets, type Rectangle } from "../../finish/diagram/diagram.ts";
import { bundles, FIRST_LOOP, loopReach, nest, RIGHT, SIDES } from "../figure/bundles.ts";
import { curveOf, halfSide } from "../figure/edges.ts";
import { groupLabelPoint, groupOutlines, rectangleOf, vertexOutlines } from "../figure/figure.ts";
import type { EdgeLook, Figure, GroupLook, Points } from "../figure/looks.ts";
import { flatten, type Point } from "../figure/marks.ts";
import type { PlacedOutline } from "../figure/outlines.ts";

const LABEL_SHIFTS = [0, -1, 1, -0.5, 0.5];
/** In pixels. */
const CLEARANCE = 3;
const DETOURS = [10, 18, 28, 40, 55, 75];
/** Where more edges than this need one, detours would only add to the tangle. */
const MAX_DETOURS = 80;

/**
 * Turns each vertex's loops to the side that the fewest edges cross. Room was kept on the right.
 * `isFree` says whether another side has it too.
 */
export function turnLoops(
  edges: readonly EdgeLook[],
  outlines: readonly PlacedOutline[],
  isFree: (vertex: number, area: Rectangle) => boolean,
): EdgeLook[] {
  const lines = edges.filter(({ loop }) => !loop);
  const taken: Rectangle[] = [];
  const turned = bundles(edges.filter(({ loop }) => loop)).flatMap((loops) => {
    const vertex = loops[0].source;
    const outline = outlines[vertex];
    const choices = SIDES.map((side) => {
      const nested = nest(loops, side);
      const area = loopArea(nested, outline);
      const crossed = lines.filter((look) => cuts(pathOf(look, outlines), area)).length;
      return { nested, area, crossed, side };
    }).filter(({ side, area }) =>
      side === RIGHT || (isFree(vertex, area) && !taken.some((other) => meets(area, other)))
    );
    const { nested, area } = choices.reduce((a, b) => b.crossed < a.crossed ? b : a);
    taken.push(area);
    return nested;
  });
  return [...lines, ...turned];
}

function loopArea(loops: readonly EdgeLook[], outline: PlacedOutline): Rectangle {
  const outer = loops.at(-1)!;
  const [dx, dy] = outer.loop!.side;
  const length = loopReach(outer);
  const breadth = loops.reduce(
    (most, { label }) => Math.max(most, label ? 2 * halfSide(label, [dy, dx]) : 0),
    FIRST_LOOP + outer.loop!.reach / 2,
  );
  const out = halfSide(outline, [dx, dy]) + length / 2;
  const [width, height] = dx ? [length, breadth] : [breadth, length];
  return rectangleOf({ x: outline.x + out * dx, y: outline.y + out * dy, width, height });
}

/** Bends each straight edge that runs through one of the `rooms`, if a gentle bend clears them all. */
export function addDetours(
  edges: readonly EdgeLook[],
  outlines: readonly PlacedOutline[],
  rooms: readonly Rectangle[],
): readonly EdgeLook[] {
  const isClear = (look: EdgeLook, clearance: number) => {
    const path = pathOf(look, outlines);
    return rooms.every((room, at) =>
      at === look.source || at === look.target || !cuts(path, room, clearance)
    );
  };
  const blocked = new Set(edges.filter((look) => !look.loop && !look.via && !isClear(look, 0)));
  if (blocked.size > MAX_DETOURS) return edges;
  return edges.map((look) => {
    if (!blocked.has(look)) return look;
    const [from, to] = [outlines[look.source], outlines[look.target]];
    const length = Math.abs(to.x - from.x) + Math.abs(to.y - from.y);
    return DETOURS.filter((aside) => aside < length / 2).flatMap((aside) => [aside, -aside])
      .map((aside) => ({ ...look, via: { along: 0.5, aside } }))
      .find((bent) => isClear(bent, CLEARANCE)) ?? look;
  });
}

/** Slides each group's label along its top to where the fewest edges cross it. */
export function shiftGroupLabels(figure: Figure, points: Points): GroupLook[] {
  const boxes = groupOutlines(figure, points);
  const outlines = vertexOutlines(figure, points, boxes);
  const paths = boxes.length > 0 ? figure.edges.map((look) => pathOf(look, outlines)) : [];
  return figure.groups.map((look, group) => {
    const [box, label] = [boxes[group], look.label];
    if (!box || !label) return look;
    const choices = LABEL_SHIFTS.map((labelShift) => {
      const shifted = { ...look, labelShift };
      const [x, y] = groupLabelPoint(shifted, box);
      const area = rectangleOf({ ...label, x, y });
      return { shifted, crossed: paths.filter((path) => cuts(path, area, CLEARANCE)).length };
    });
    return choices.reduce((a, b) => b.crossed < a.crossed ? b : a).shifted;
  });
}

function pathOf(look: EdgeLook, outlines: readonly PlacedOutline[]): readonly Point[] {
  const points = curveOf(look, outlines[look.source], outlines[look.target]);
  return flatten({ kind: "curve", points });
}

/** Whether a path comes within `margin` of a rectangle. */
function cuts(path: readonly Point[], area: Rectangle, margin = 0): boolean {
  const halfWidth = (area.right - area.left) / 2 + margin;
  const halfHeight = (area.bottom - area.top) / 2 + margin;
  for (let at = 1; at < path.length; at++) {
    const dx = (path[at][0] - path[at - 1][0]) / 2;
    const dy = (path[at][1] - path[at - 1][1]) / 2;
    const x = path[at - 1][0] + dx - (area.left + area.right) / 2;
    const y = path[at - 1][1] + dy - (area.top + area.bottom) / 2;
    // They meet unless one of the axes, or the normal of the line, separates them.
    if (Math.abs(x) >= halfWidth + Math.abs(dx) || Math.abs(y) >= halfHeight + Math.abs(dy)) {
      continue;
    }
    if (Math.abs(x * dy - y * dx) <= halfWidth * Math.abs(dy) + halfHeight * Math.abs(dx)) {
      return true;
    }
  }
  return false;
}
