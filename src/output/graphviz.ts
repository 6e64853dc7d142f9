/** Puts a drawing in points, with room for the nodes and clusters that Graphviz will draw. */
import { median } from "../base/numbers.ts";
import type { Board } from "../finish/diagram/board.ts";
import { centredMargins, grow, type Rectangle, union } from "../finish/diagram/diagram.ts";
import { fitDiagram } from "../finish/diagram/fit.ts";
import {
  canBeDiagram,
  freedomOf,
  groupsOf,
  homesOf,
  toDiagram,
} from "../finish/diagram/from_graph.ts";
import { type Cluster, type GraphvizAttributes, writeDot } from "../formats/dot/write.ts";
import type { Drawing, Placement } from "../graph/drawing.ts";
import type { Graph } from "../graph/graph.ts";
import type { Group } from "../graph/groups.ts";
import { GraphvizSizes } from "./graphviz_sizes.ts";

/** In points. Given positions whose typical edge is shorter than this are in some other unit. */
const MIN_EDGE_IN_POINTS = 18;
/** The median edge of a large graph, in node widths, that leaves room for arrows and labels. */
const EDGE_TO_WIDTH = 2;
const SAMPLE_SIZE = 2000;

export function writeForGraphviz(
  source: Graph,
  drawing: Placement,
  extra: GraphvizAttributes = {},
): Iterable<Uint8Array> {
  const { list } = groupsOf(source, drawing);
  const graph = withCompoundNodesHidden(source, list);
  const sizes = new GraphvizSizes(graph, list, extra);
  const inPoints = placeInPoints(graph, drawing, sizes);
  return writeDot(graph, inPoints, placeClusters(graph, inPoints, sizes), extra);
}

/** A vertex that stands for a group stays, for its edges and its data, but only its cluster shows. */
function withCompoundNodesHidden(graph: Graph, groups: readonly Group[]): Graph {
  const vertices = new Set(groups.flatMap(({ vertex }) => vertex ?? []));
  if (vertices.size === 0) return graph;
  const vertexAttributes = new Map(graph.vertexAttributes);
  const hidden = { shape: "point", style: "invis", width: undefined, height: undefined };
  for (const [name, value] of Object.entries(hidden)) {
    const own = vertexAttributes.get(name);
    vertexAttributes.set(name, graph.ids.map((_, at) => vertices.has(at) ? value : own?.[at]));
  }
  return { ...graph, vertexAttributes };
}

function placeInPoints(graph: Graph, drawing: Placement, sizes: GraphvizSizes): Placement {
  const step = typicalStep(graph, drawing);
  const isInPoints = hasPoints(drawing, step);
  if (isInPoints && !mayMove(drawing)) return drawing;
  if (canBeDiagram(graph, drawing)) {
    const diagram = toDiagram(graph, drawing, sizes.ofAll());
    if (!isInPoints) return toPlacement(fitDiagram(diagram, freedomOf(drawing)), drawing);
    // Boxes that are apart by the user's own choice stay where they are, however near.
    const board = fitDiagram({ ...diagram, isTight: true }, "separate", true);
    return { ...drawing, positions: drawing.positions.map((_, at) => coordinate(board, at)) };
  }
  if (isInPoints) return drawing;
  const scale = Math.max(scaleForEdges(graph, sizes, step), scaleForDiscs(drawing, sizes));
  return { ...drawing, units: "model", positions: drawing.positions.map((at) => at * scale) };
}

function hasPoints({ units, scaledBy }: Placement, step: number): boolean {
  if (units !== "given" || scaledBy === "overlap") return false;
  return (scaledBy !== "positions" && scaledBy !== "pins") || !(step < MIN_EDGE_IN_POINTS);
}

/** Whether boxes that overlap may be parted, or the user has asked for these very coordinates. */
function mayMove(drawing: Placement): boolean {
  const { scaledBy, radii, stats } = drawing as Partial<Drawing>;
  if (radii) return scaledBy !== "fit";
  return (scaledBy === "pins" || scaledBy === "positions") && Boolean(stats?.history.length);
}

/** A board's y runs downward. */
function coordinate({ xs, ys }: Board, at: number): number {
  return at % 2 ? -ys[at >> 1] : xs[at >> 1];
}

/** From the lower left corner, to a hundredth of a point. */
function toPlacement(board: Board, drawing: Placement): Placement {
  board.shift(board.root, -board.left[board.root], -board.bottom[board.root]);
  const positions = drawing.positions.map((_, at) => Math.round(100 * coordinate(board, at)) / 100);
  return { ...drawing, units: "given", positions };
}

/** The median edge. Vertices without edges are packed in rows, so the next is about a step away. */
function typicalStep({ ids, sources, targets }: Graph, placement: Placement): number {
  const { positions, dimensions } = placement;
  const distance = (a: number, b: number) => {
    const along = (axis: number) =>
      positions[a * dimensions + axis] - positions[b * dimensions + axis];
    return Math.sqrt(along(0) * along(0) + along(1) * along(1));
  };
  return sampledMedian(sources.length, (edge) => distance(sources[edge], targets[edge])) ||
    sampledMedian(ids.length - 1, (vertex) => distance(vertex, vertex + 1));
}

/** The median of the positive values in an even sample, or NaN. */
function sampledMedian(count: number, valueAt: (index: number) => number): number {
  const size = Math.max(0, Math.min(count, SAMPLE_SIZE));
  const values = new Float64Array(size).map((_, at) => valueAt(Math.floor(at * count / size)));
  return median(values.filter((value) => value > 0 && value < Infinity));
}

function scaleForEdges({ ids }: Graph, sizes: GraphvizSizes, step: number): number {
  return EDGE_TO_WIDTH * sampledMedian(ids.length, (vertex) => sizes.ofNode(vertex)[0]) / step || 1;
}

/** The scale at which each disc that overlap removal kept clear holds its node. */
function scaleForDiscs({ radii }: Placement, sizes: GraphvizSizes): number {
  return radii?.reduce((most, radius, vertex) => {
    const [width, height] = sizes.ofNode(vertex);
    const needed = Math.sqrt(width * width + height * height) / 2;
    return radius > 0 ? Math.max(most, needed / radius) : most;
  }, 0) ?? 0;
}

function placeClusters(graph: Graph, inPoints: Placement, sizes: GraphvizSizes): Cluster[] {
  const groups = groupsOf(graph, inPoints);
  const { list } = groups;
  if (list.length === 0) return [];
  const { positions, dimensions } = inPoints;
  const members = list.map((): number[] => []);
  const boxes: Rectangle[] = [];
  const include = (group: number, box: Rectangle) => {
    if (group >= 0) boxes[group] = union(boxes[group] ?? box, box);
  };
  homesOf(groups).forEach((group, vertex) => {
    if (group < 0) return;
    members[group].push(vertex);
    const x = positions[vertex * dimensions];
    const y = -positions[vertex * dimensions + 1];
    include(group, grow({ left: x, right: x, top: y, bottom: y }, sizes.roomOfNode(vertex)));
  });
  return list.map((_, rank) => {
    const group = list.length - 1 - rank;
    const room = sizes.roomOfCluster(group);
    const padded = grow(boxes[group], room);
    const lacking = Math.max(0, room.minWidth - (padded.right - padded.left));
    const { left, right, top, bottom } = grow(padded, centredMargins(lacking, 0));
    include(list[group].parent, { left, right, top, bottom });
    const labelY = room.top >= room.bottom ? top + room.top / 2 : bottom - room.bottom / 2;
    return {
      ...list[group],
      members: members[group],
      box: [left, -bottom, right, -top],
      labelPoint: [(left + right) / 2, -labelY],
    } as const;
  }).reverse();
}
