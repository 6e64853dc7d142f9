/** A diagram's marks, from its looks and its vertices' points. */
import { centredMargins, grow, type Rectangle, union } from "../../finish/diagram/diagram.ts";
import { drawEdge, labelPoint } from "./edges.ts";
import type { Figure, GroupLook, Points } from "./looks.ts";
import type { Layer, Mark, Point } from "./marks.ts";
import { captionAt, type PlacedOutline, shapeOf } from "./outlines.ts";

/** In pixels. */
export const DOUBLE_OUTLINE_GAP = 3.5;
export const EDGE_LABEL_PADDING = 2;
const GROUP_RADIUS = 8;

/** From the back to the front. */
export function drawFigure(figure: Figure, points: Points): Layer[] {
  const boxes = groupOutlines(figure, points);
  const outlines = vertexOutlines(figure, points, boxes);
  const edges = figure.edges.map((look) =>
    drawEdge(look, outlines[look.source], outlines[look.target])
  );
  const groups = figure.groups.flatMap((look, at) =>
    boxes[at] ? [{ ...look, box: boxes[at] }] : []
  );
  const groupLabels = groups.flatMap((look) =>
    look.label ? [captionAt(look.label, groupLabelPoint(look, look.box))] : []
  );
  const vertices = figure.vertices.flatMap(({ paint, isDouble, group }, at): Mark[] => {
    if (group !== undefined || (paint.fill ?? paint.stroke) === undefined) return [];
    const { width, height } = outlines[at];
    const inset = 2 * DOUBLE_OUTLINE_GAP;
    const inner = { ...outlines[at], width: width - inset, height: height - inset };
    return [outlines[at], ...isDouble ? [inner] : []].map((one) => ({ ...shapeOf(one), ...paint }));
  });
  const labels = figure.vertices.flatMap(({ label, labelDrop = 0 }, at) =>
    label ? [captionAt(label, [points.xs[at], points.ys[at] + labelDrop])] : []
  );
  return [
    { id: "groups", marks: groups.map(({ box, paint }) => ({ ...shapeOf(box), ...paint })) },
    { id: "edges", marks: edges.flatMap(({ shapes }) => shapes) },
    { id: "vertices", marks: vertices },
    { id: "group-labels", marks: groupLabels },
    { id: "edge-labels", marks: edges.flatMap(({ texts }) => texts) },
    { id: "labels", marks: labels },
  ];
}

/** Where edges end. A vertex that stands for a group has the group's outline. */
export function vertexOutlines(
  { vertices }: Figure,
  { xs, ys }: Points,
  groups: readonly (PlacedOutline | undefined)[] = [],
): PlacedOutline[] {
  return vertices.map(({ shape, width, height, radius, group = -1 }, at) =>
    groups[group] ?? { shape, width, height, radius, x: xs[at], y: ys[at] }
  );
}

/** The box round each group's contents, unless it has none. */
export function groupOutlines(figure: Figure, points: Points): (PlacedOutline | undefined)[] {
  const { vertices, groups } = figure;
  const outlines = vertexOutlines(figure, points);
  const edges = new Map(figure.edges.map((look) => [look.edge, look]));
  const inner = groups.map((): Rectangle[] => []);
  return groups.map((_, rank) => {
    const group = groups.length - 1 - rank;
    const { parent, members, labelledEdges = [], padding, label } = groups[group];
    const contents = [
      ...inner[group],
      ...members.map((at) => grow(around(points.xs[at], points.ys[at]), vertices[at].room)),
      ...labelledEdges.flatMap((edge) => edges.get(edge) ?? []).map((look) => {
        const [x, y] = labelPoint(look, outlines[look.source], outlines[look.target]);
        const { width = 0, height = 0 } = look.label ?? {};
        return grow(around(x, y), centredMargins(width + 2 * EDGE_LABEL_PADDING, height));
      }),
    ];
    if (contents.length === 0) return undefined;
    const { left, right, top, bottom } = grow(contents.reduce(union), padding);
    const width = Math.max(right - left, (label?.width ?? 0) + padding.left + padding.right);
    const box = { x: (left + right) / 2, y: (top + bottom) / 2, width, height: bottom - top };
    inner[parent]?.push(rectangleOf(box));
    return { ...box, shape: "rectangle", radius: GROUP_RADIUS } as const;
  }).reverse();
}

export function groupLabelPoint(look: GroupLook, { x, y, width, height }: PlacedOutline): Point {
  const { label, labelShift = 0, padding } = look;
  const slack = width - padding.left - padding.right - (label?.width ?? 0);
  return [x + labelShift * slack / 2, y - height / 2 + padding.top / 2];
}

export function rectangleOf(box: Omit<PlacedOutline, "shape">): Rectangle {
  return grow(around(box.x, box.y), centredMargins(box.width, box.height));
}

function around(x: number, y: number): Rectangle {
  return { left: x, right: x, top: y, bottom: y };
}
