/** Every choice about a picture's look. The formats only draw what is decided here. */
import type { Placement } from "../drawing.ts";
import type { Graph } from "../graph/graph.ts";
import type { Color } from "./color.ts";
import { chooseColors } from "./coloring.ts";
import { evenInsets, fitFrame, type Frame, type Insets, type Page } from "./frame.ts";
import { type Label, placeLabels, wishForLabels } from "./labels.ts";
import { layOutLegend, type LegendBox } from "./legend.ts";
import { clamp, indices, range } from "./numbers.ts";
import type { PictureOptions } from "./options.ts";
import { project, type Projection } from "./projection.ts";
import { ownSizes, radiiInPixels } from "./sizes.ts";
import { drawStrokes, type Strokes } from "./strokes.ts";
import { Subject } from "./subject.ts";
import { type Theme, THEMES } from "./theme.ts";

/** A picture in pixels: strokes at the back, then dots, labels and the legend. */
export interface Scene {
  readonly subject: Subject;
  readonly projection: Projection;
  readonly frame: Frame;
  readonly theme: Theme;
  readonly fontSize: number;
  readonly strokes: Strokes;
  readonly dots: Dots;
  readonly labels: readonly Label[];
  readonly legend?: LegendBox & { readonly x: number; readonly y: number };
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

/** Type has this size, in pixels, in a picture of this side, and grows with its square root. */
const FONT_SIZE = 12.5, AT_SIDE = 900, SMALLEST_FONT = 9;
/** As shares of the picture's sides. */
const MARGIN = 0.02, WIDEST_INSET = 0.25, TALLEST_LEGEND = 0.35;
/** In ems. A narrow drawing widens to this for its legend. */
const LEGEND_ROOM = 36;
/** In pixels. Smaller dots would be all rim. */
const SMALLEST_RIMMED_RADIUS = 4;

export async function composeScene(
  graph: Graph,
  placement: Placement,
  options: PictureOptions,
  { canBeTurned = false } = {},
): Promise<Scene> {
  const subject = new Subject(graph, placement), projection = project(placement);
  const theme = THEMES[options.theme ?? "light"];
  const coloring = await chooseColors(subject, options, theme);
  const own = ownSizes(subject, projection), wishes = wishForLabels(subject, options, own);

  const page = choosePage(subject, projection, options.size);
  const side = Math.max(page.width, page.height), zoom = side / defaultSide(subject);
  const fontSize = Math.max(SMALLEST_FONT, Math.round(FONT_SIZE * Math.sqrt(side / AT_SIDE)));
  const margin = MARGIN * Math.min(page.width, page.height);
  const fit = (page: Page, insets: Insets) => {
    const frame = fitFrame(projection, page, insets, own?.areToScale ? own.radii : undefined);
    return { frame, radii: radiiInPixels(subject, frame, own, coloring.describesVertices) };
  };

  // A first draft shows how much room the dots, the labels and the legend need.
  const draft = fit(page, evenInsets(margin));
  const draftLabels = placeLabels(wishes, subject, draft.frame, draft.radii, fontSize);
  const insets = insetsFor(
    draft.frame,
    page,
    own?.areToScale ? [] : draft.radii,
    draftLabels,
    margin,
  );
  const legendRoom = clamp(LEGEND_ROOM * fontSize, draft.frame.width, page.width) - 2 * margin;
  let legend = coloring.legend && layOutLegend(coloring.legend, theme.ramp, fontSize, legendRoom);
  if (legend && legend.height > TALLEST_LEGEND * page.height) legend = undefined;
  const footer = legend ? legend.height + margin : 0;

  const leastWidth = Math.max(page.leastWidth, Math.floor((legend?.width ?? 0) + 2 * margin));
  const { frame, radii } = fit({ ...page, leastWidth }, {
    ...insets,
    bottom: insets.bottom + footer,
  });
  const edge = margin / 2;
  const bounds = {
    left: edge,
    top: edge,
    right: frame.width - edge,
    bottom: frame.height - footer - edge,
  };
  const nearness = canBeTurned ? undefined : projection.nearness;
  const strokes = drawStrokes(subject, frame, { colors: coloring.edges, radii, zoom, nearness });
  const rimColor = coloring.hasFaintVertex ? theme.neutral : theme.background;
  const hasRim = coloring.hasFaintVertex || range(radii)[1] >= SMALLEST_RIMMED_RADIUS;
  return {
    subject,
    projection,
    frame,
    theme,
    fontSize,
    strokes,
    dots: {
      order: drawingOrder(radii, own && !nearness ? own.radii.map((radius) => -radius) : nearness),
      radii,
      colors: coloring.vertices,
      rim: hasRim ? { color: rimColor, width: 0.75 * strokes.width } : undefined,
    },
    labels: placeLabels(wishes, subject, frame, radii, fontSize, bounds),
    legend: legend && { ...legend, x: Math.round(margin), y: Math.round(frame.height - footer) },
  };
}

/** In pixels: 700 for 30 vertices, 1400 for a thousand, and 2400 for a million. */
function defaultSide({ vertexCount }: Subject): number {
  return 100 * Math.round(clamp(4 * Math.log10(vertexCount + 1) + 1.5, 5, 24));
}

/** One number fixes the side along which the drawing is longer, and the other may shrink. */
function choosePage(subject: Subject, { xs, ys }: Projection, size: PictureOptions["size"]): Page {
  if (typeof size === "object") {
    const [width, height] = size;
    return { width, height, leastWidth: width, leastHeight: height };
  }
  const side = size ?? defaultSide(subject), narrowest = Math.round(side / 10);
  const [west, east] = range(xs), [south, north] = range(ys), isTall = north - south > east - west;
  const [leastWidth, leastHeight] = isTall ? [narrowest, side] : [side, narrowest];
  return { width: side, height: side, leastWidth, leastHeight };
}

/** The margin, and on each side as much again as dots and labels stick out past the centres. */
function insetsFor(
  frame: Frame,
  page: Page,
  radii: ArrayLike<number>,
  labels: readonly Label[],
  margin: number,
): Insets {
  const [west, east] = range(frame.xs), [north, south] = range(frame.ys);
  const radius = Math.max(0, range(radii)[1]);
  const inset = (side: number, overhang: (box: Label["box"]) => number) => {
    const widest = labels.reduce((most, { box }) => Math.max(most, overhang(box)), radius);
    return Math.min(margin + widest, WIDEST_INSET * side);
  };
  return {
    left: inset(page.width, (box) => west - box.left),
    right: inset(page.width, (box) => box.right - east),
    top: inset(page.height, (box) => north - box.top),
    bottom: inset(page.height, (box) => box.bottom - south),
  };
}

function drawingOrder(radii: Float32Array, priorities?: Float64Array): Uint32Array {
  const order = indices(radii.length).filter((vertex) => radii[vertex] > 0);
  return priorities ? order.sort((a, b) => priorities[a] - priorities[b] || a - b) : order;
}
