/** Finds a place for each part of a figure, and a way for each edge. */
import type { Board } from "../../finish/diagram/board.ts";
import { centredMargins, grow, meets, type Rectangle } from "../../finish/diagram/diagram.ts";
import { fitDiagram } from "../../finish/diagram/fit.ts";
import { freedomOf, toDiagram } from "../../finish/diagram/from_graph.ts";
import { bundles, loopReach, spreadBundles } from "../figure/bundles.ts";
import { EDGE_LABEL_PADDING, vertexOutlines } from "../figure/figure.ts";
import type { EdgeLook, Figure, Points } from "../figure/looks.ts";
import type { Subject } from "../scene/subject.ts";
import { addDetours, shiftGroupLabels, turnLoops } from "./routes.ts";

/** With more boxes than this, the labels of edges lie at their middles and take no room. */
const MAX_BOXES = 700;

export function fitFigure(subject: Subject, looks: Figure): { figure: Figure; points: Points } {
  const { graph, placement, vertexCount } = subject;
  const edges = spreadBundles(looks.edges);
  const vertices = [...looks.vertices];
  for (const look of edges.filter(({ loop }) => loop)) {
    const { room, width } = vertices[look.source];
    const half = (look.label?.height ?? 0) / 2;
    const [top, bottom] = [Math.max(room.top, half), Math.max(room.bottom, half)];
    const right = Math.max(room.right, width / 2 + loopReach(look));
    vertices[look.source] = { ...vertices[look.source], room: { ...room, right, top, bottom } };
  }
  // An edge beside a labelled one needs a way round the label.
  const labelled = bundles(edges.filter(({ loop }) => !loop))
    .filter((bundle) => bundle.some(({ label }) => label)).flat().sort((a, b) => a.edge - b.edge);
  const boxed = vertexCount + labelled.length <= MAX_BOXES ? labelled : [];
  const endLabels = new Map(edges.map(({ edge, endLabels = [] }) => [
    edge,
    endLabels.reduce((sum, label) => sum + (label?.height ?? 0), 0),
  ]));
  const diagram = toDiagram(graph, placement, {
    vertices: vertices.map(({ room }) => room),
    groups: looks.groups.map(({ padding, label }) => (
      { ...padding, minWidth: (label?.width ?? 0) + padding.left + padding.right }
    )),
    edgeLabels: new Map(boxed.map(({ edge, label }) => [
      edge,
      centredMargins((label?.width ?? 0) + 2 * EDGE_LABEL_PADDING, label?.height ?? 0),
    ])),
    extraLength: (edge) => endLabels.get(edge) ?? 0,
  });
  const board = fitDiagram(diagram, freedomOf(placement));

  const waypoints = new Map(boxed.map(({ edge }, rank) => [edge, vertexCount + rank]));
  const groups = looks.groups.map((look, group) => ({
    ...look,
    members: [...vertices.keys()].filter((at) =>
      diagram.boxes[at].group === group &&
      (vertices[at].group === undefined || board.linksAt[at][0] >= 0)
    ),
    labelledEdges: [...waypoints].flatMap(([edge, at]) =>
      diagram.boxes[at].group === group ? edge : []
    ),
  }));
  const points = { xs: board.xs.slice(0, vertexCount), ys: board.ys.slice(0, vertexCount) };
  const outlines = vertexOutlines(looks, points);
  const rooms = diagram.boxes.map((_, at) => board.rectangle(at));
  const bent = edges.map((look) => throughWaypoint(look, board, waypoints.get(look.edge)));
  const routed = turnLoops(
    addDetours(bent, outlines, rooms),
    outlines,
    (vertex, area) => isFree(board, vertex, area),
  );
  const figure = { vertices, edges: routed, groups };
  return { figure: { ...figure, groups: shiftGroupLabels(figure, points) }, points };
}

function throughWaypoint(look: EdgeLook, { xs, ys }: Board, waypoint?: number): EdgeLook {
  if (waypoint === undefined) return look;
  const { source, target } = look;
  const [dx, dy] = [xs[target] - xs[source], ys[target] - ys[source]];
  const [x, y] = [xs[waypoint] - xs[source], ys[waypoint] - ys[source]];
  const length = Math.sqrt(dx * dx + dy * dy) || 1;
  const via = { along: (x * dx + y * dy) / (length * length), aside: (y * dx - x * dy) / length };
  return { ...look, via };
}

/** Whether an area by a vertex is clear of the other boxes, and within the vertex's own group. */
function isFree(board: Board, vertex: number, area: Rectangle): boolean {
  const group = board.parents[vertex];
  const roomy = grow(area, centredMargins(4, 4));
  if (board.children[group].some((at) => at !== vertex && meets(roomy, board.rectangle(at)))) {
    return false;
  }
  if (group === board.root) return true;
  const { left, right, top, bottom } = board.rectangle(group);
  const labelBottom = top + board.diagram.groups[group - board.size].top;
  return roomy.left > left && roomy.right < right && area.top > labelBottom &&
    roomy.bottom < bottom;
}
