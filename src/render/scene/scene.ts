/** Every choice about the look of a picture of dots. The formats only draw what is decided here. */
import { groupsOf } from "../../finish/diagram/from_graph.ts";
import type { Placement } from "../../graph/drawing.ts";
import type { Graph } from "../../graph/graph.ts";
import type { EdgeLook, GroupLook } from "../figure/looks.ts";
import { hullLooks, roomForHulls, roomForLoops, takeCurves } from "./overlays.ts";
import { arrange, type Arrangement, choosePage } from "./arrangement.ts";
import type { Color } from "./color.ts";
import { chooseColors, type Coloring } from "./coloring.ts";
import { wishForLabels } from "./labels.ts";
import { clamp, range } from "./numbers.ts";
import type { PictureOptions } from "../options.ts";
import { project, type Projection } from "./projection.ts";
import { ownSizes } from "./sizes.ts";
import { drawStrokes, type Strokes } from "./strokes.ts";
import { Subject } from "./subject.ts";
import { textOn, type Theme, THEMES } from "./theme.ts";

/** A picture in pixels: strokes at the back, then dots, labels and the legend. */
export interface Scene extends Omit<Arrangement, "radii"> {
  readonly subject: Subject;
  readonly projection: Projection;
  readonly theme: Theme;
  readonly coloring: Coloring;
  readonly fontSize: number;
  readonly strokes: Strokes;
  readonly dots: Dots;
  /** Loops and parallel edges. The strokes of the latter have no opacity. */
  readonly curves: readonly EdgeLook[];
  readonly groups: readonly GroupLook[];
}

/** The vertices. */
export interface Dots {
  /** Those that are drawn, from the back to the front. */
  readonly order: Uint32Array;
  readonly radii: Float32Array;
  readonly colors: Uint32Array;
  /** A line astride each dot's border, which sets it off from whatever lies behind it. */
  readonly rim?: { readonly color: Color; readonly width: number };
}

/** In pixels, for a picture of up to this side. Type grows with the square root of the side. */
const FONT_SIZE = 13;
const AT_SIDE = 1000;
const SMALLEST_FONT = 9;
/** In pixels. Smaller dots would be all rim. */
const SMALLEST_RIMMED_RADIUS = 4;
/** In stroke widths. */
const RIM_WIDTH = 0.75;

export async function composeScene(
  graph: Graph,
  placement: Placement,
  options: PictureOptions,
  { canBeTurned = false } = {},
): Promise<Scene> {
  const subject = new Subject(graph, placement);
  const projection = project(placement);
  const theme = THEMES[options.theme ?? "light"];
  const coloring = await chooseColors(subject, options, theme);
  const own = ownSizes(subject, projection, options);
  const wishes = wishForLabels(subject, options, own);

  const usualSide = defaultSide(subject.vertexCount, wishes.labels.length);
  const page = choosePage(projection, options.size ?? usualSide);
  const side = Math.max(page.width, page.height);
  const zoom = side / usualSide;
  const typeScale = Math.sqrt(side / Math.min(usualSide, AT_SIDE));
  const fontSize = Math.max(SMALLEST_FONT, Math.round(FONT_SIZE * typeScale));
  const groups = groupsOf(graph, placement);
  const { frame, radii, labels, legend } = arrange(page, fontSize, {
    subject,
    projection,
    theme,
    coloring,
    own,
    wishes,
    border: Math.max(roomForHulls(groups, fontSize), roomForLoops(graph)),
  });

  const nearness = canBeTurned ? undefined : projection.nearness;
  const straight = drawStrokes(subject, frame, { coloring, radii, zoom, nearness });
  const { strokes, curves } = takeCurves(subject, straight, { ...frame, radii }, theme);
  const rimColor = coloring.hasFaintVertex ? theme.neutral : theme.background;
  const hasRim = coloring.hasFaintVertex || range(radii)[1] >= SMALLEST_RIMMED_RADIUS;
  const dots = {
    // Near vertices go in front of far ones, or else small ones in front of large ones.
    order: drawingOrder(radii, nearness ?? own?.radii.map((radius) => -radius)),
    radii,
    colors: coloring.vertices,
    rim: hasRim ? { color: rimColor, width: RIM_WIDTH * strokes.width } : undefined,
  };
  const lettered = labels.map((label) =>
    label.host === undefined ? label : { ...label, colors: textOn(dots.colors[label.host]) }
  );
  return {
    subject,
    projection,
    frame,
    theme,
    coloring,
    fontSize,
    strokes,
    dots,
    curves,
    groups: hullLooks(groups, dots, fontSize, theme),
    labels: lettered,
    legend,
  };
}

/** In pixels: 700 for 30 vertices, 1400 for a thousand, 2000 from 40,000 on, or more for labels. */
function defaultSide(vertexCount: number, labelCount: number): number {
  const hundreds = Math.max(4 * Math.log10(vertexCount + 1) + 1.5, 1.4 * Math.sqrt(labelCount));
  return 100 * Math.round(clamp(hundreds, 5, 20));
}

function drawingOrder(radii: Float32Array, priorities?: Float64Array): Uint32Array {
  const all = new Uint32Array(radii.length);
  let count = 0;
  for (let vertex = 0; vertex < radii.length; vertex++) {
    if (radii[vertex] > 0) all[count++] = vertex;
  }
  const order = all.subarray(0, count);
  return priorities ? order.sort((a, b) => priorities[a] - priorities[b] || a - b) : order;
}
