/** A small labelled graph, as shapes round their labels. */
import { drawFigure } from "../../figure/figure.ts";
import type { EdgeLook, Figure, VertexLook } from "../../figure/looks.ts";
import { transform } from "../../figure/marks.ts";
import type { Picture } from "../../picture.ts";
import type { Color } from "../../scene/color.ts";
import type { Theme } from "../../scene/theme.ts";
import type { Network } from "./network.ts";
import type { Sight } from "./sight.ts";
import type { State } from "./state.ts";
import type { Emphasis } from "./view.ts";

/** How much of a vertex's colour its fill takes, if text is to be read on it. */
const TINT = 0.25;

export function diagramView(
  { theme, subject }: Network,
  { colors, shown }: State,
  { width, height, scale, xs, ys }: Sight,
  figure: Figure,
  emphasis?: Emphasis,
): Picture {
  const { hasVertex, hasEdge } = emphasis?.subset ?? shown;
  const vertices = figure.vertices.map((look, vertex) => {
    if (!hasVertex[vertex]) return { ...look, paint: {}, label: undefined };
    return colors.areWritten ? look : recolored(look, colors.vertices[vertex], theme);
  });
  const describesEdges = !colors.areWritten && !colors.describesVertices && colors.legend;
  const edges = figure.edges.filter(({ edge }) => hasEdge[edge]).map((look) => {
    if (emphasis) return stroked(look, theme.text);
    const at = describesEdges ? subject.edges.indexOf(look.edge) : -1;
    return at < 0 ? look : stroked(look, colors.edges[at]);
  });
  const groups = figure.groups.map((look) => ({
    ...look,
    members: look.members.filter((vertex) => shown.hasVertex[vertex]),
    ...emphasis && { paint: {}, label: undefined },
  }));
  const natural = { xs: xs.map((x) => x / scale), ys: ys.map((y) => y / scale) };
  const layers = drawFigure({ vertices, edges, groups }, natural).map(({ id, marks }) => (
    { id, marks: marks.map((mark) => transform(mark, scale, 0, 0)) }
  ));
  return { width, height, theme, layers };
}

function recolored(look: VertexLook, color: Color, theme: Theme): VertexLook {
  const { paint, label, labelDrop = 0, height } = look;
  const fillOpacity = label && labelDrop < height / 2 ? TINT : 1;
  return {
    ...look,
    paint: { ...paint, fill: color, fillOpacity, stroke: color },
    label: label && { ...label, color: theme.text },
  };
}

/** An invisible edge stays so. */
function stroked(look: EdgeLook, stroke: Color): EdgeLook {
  return look.paint.stroke === undefined ? look : { ...look, paint: { ...look.paint, stroke } };
}
