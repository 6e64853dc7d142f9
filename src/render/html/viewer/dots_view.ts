/** A graph as dots and lines, without those that lie outside the window. */
import type { EdgeLook, GroupLook } from "../../figure/looks.ts";
import type { Picture } from "../../picture.ts";
import { labelBudget, type LabelKind } from "../../scene/label_budget.ts";
import { type Label, placeLabels } from "../../scene/label_placement.ts";
import { clamp } from "../../scene/numbers.ts";
import { hullLooks } from "../../scene/overlays.ts";
import { pictureOfDots } from "../../scene/picture_of_dots.ts";
import type { Dots } from "../../scene/scene.ts";
import {
  ARROW_LENGTH,
  type Arrowhead,
  MAX_ARROWS,
  type Strokes,
  tipWithArrow,
} from "../../scene/strokes.ts";
import { shorten } from "../../scene/text.ts";
import { textOn } from "../../scene/theme.ts";
import type { Subset } from "./filter.ts";
import type { Network } from "./network.ts";
import type { Sight } from "./sight.ts";
import type { State } from "./state.ts";
import type { Emphasis } from "./view.ts";

/** How the edges look, by their index among those that are drawn. */
interface Ink {
  readonly width: number;
  color(edge: number): number;
  opacity(edge: number, written: number): number;
}

/** In pixels. */
export const FONT_SIZE = 12;
const MIN_STROKE = 0.7;
const MAX_STROKE = 1.6;
/** In pixels. Smaller dots would be all rim. */
const MIN_RIMMED_RADIUS = 2.5;
/** Fainter than this, an edge would lose its hue in the 8 bits of a canvas. */
const MIN_OPACITY = 1 / 32;
const MAX_OPACITY = 0.85;
/** More than this could not be read, and would make the page stutter. */
const MAX_LABELS = 1000;

export function dotsView(
  network: Network,
  state: State,
  sight: Sight,
  emphasis?: Emphasis,
): Picture {
  const { theme, data } = network;
  const { width, height, xs, ys, radii } = sight;
  const subset = emphasis?.subset ?? state.shown;
  const inView = subset.vertices.filter((vertex) =>
    xs[vertex] > -radii[vertex] && xs[vertex] < width + radii[vertex] &&
    ys[vertex] > -radii[vertex] && ys[vertex] < height + radii[vertex]
  );
  const order = inView.filter((vertex) => radii[vertex] > 0);
  const hasRim = radii[order[order.length >> 1]] >= MIN_RIMMED_RADIUS;
  const { rim = { color: theme.background, width: MIN_STROKE } } = data.vertices;
  const colors = state.colors.vertices;
  const dots = { order, radii, colors, rim: hasRim ? rim : undefined };
  const labelKind = !emphasis ? data.labelKind : emphasis.isLabelled ? "names" : "none";
  const ink = chooseInk(network, state, sight, emphasis);
  return pictureOfDots({
    frame: sight,
    theme,
    fontSize: FONT_SIZE,
    strokes: strokesFor(network, sight, subset, ink),
    curves: curvesFor(network, sight, subset, ink),
    groups: emphasis ? [] : hullsFor(network, subset, dots),
    dots,
    labels: labelsFor(network, sight, inView, labelKind).map((label) =>
      label.host === undefined ? label : { ...label, colors: textOn(colors[inView[label.host]]) }
    ),
  });
}

function chooseInk(
  { data, subject, theme }: Network,
  { colors, shown }: State,
  { scale }: Sight,
  emphasis?: Emphasis,
): Ink {
  const written = data.edges.width;
  const width = clamp(written * Math.sqrt(scale), MIN_STROKE, Math.max(MAX_STROKE, written));
  if (emphasis) {
    const opacity = clamp(4 / Math.sqrt(emphasis.subset.edgeCount), 0.1, 0.6);
    return { width, color: () => theme.text, opacity: () => opacity };
  }
  // Edges fade where they are dense, and zooming in or hiding some thins them out.
  const thinning = scale * written / width *
    Math.sqrt(Math.max(1, subject.edges.length / shown.edgeCount));
  return {
    width,
    color: (edge) => colors.edges[edge] ?? theme.neutral,
    opacity(edge, opacity) {
      const faded = opacity * Math.max(thinning, opacity) * (colors.edgeOpacities?.[edge] ?? 1);
      return clamp(faded, MIN_OPACITY, MAX_OPACITY);
    },
  };
}

function strokesFor({ subject, data }: Network, sight: Sight, subset: Subset, ink: Ink): Strokes {
  const { sources, targets } = subject;
  const { xs, ys, radii } = sight;
  const written = data.edges.opacities;
  const edges = new Uint32Array(subset.edgeCount);
  let count = 0;
  for (let edge = 0; edge < sources.length; edge++) {
    const isInView = subset.hasEdge[subject.edges[edge]] && written[edge] > 0 &&
      overlaps(xs[sources[edge]], xs[targets[edge]], sight.width) &&
      overlaps(ys[sources[edge]], ys[targets[edge]], sight.height);
    if (isInView) edges[count++] = edge;
  }
  const segments = new Float32Array(4 * count);
  const opacities = new Float32Array(count);
  const colors = new Uint32Array(count);
  const arrowheads: Arrowhead[] = [];
  for (let i = 0; i < count; i++) {
    const edge = edges[i];
    const source = sources[edge];
    const target = targets[edge];
    segments[4 * i] = xs[source];
    segments[4 * i + 1] = ys[source];
    segments[4 * i + 2] = xs[target];
    segments[4 * i + 3] = ys[target];
    colors[i] = ink.color(edge);
    opacities[i] = ink.opacity(edge, written[edge] / 100);
    if (count > MAX_ARROWS || !subject.isArc(edge)) continue;
    const segment = segments.subarray(4 * i, 4 * i + 4);
    const corners = tipWithArrow(segment, radii[source], radii[target], ink.width);
    if (corners) arrowheads.push({ corners, color: colors[i] });
  }
  return { segments, colors, opacities, width: ink.width, arrowheads };
}

function overlaps(from: number, to: number, side: number): boolean {
  return (from >= 0 || to >= 0) && (from <= side || to <= side);
}

function curvesFor(
  { subject, data }: Network,
  { growth }: Sight,
  subset: Subset,
  ink: Ink,
): EdgeLook[] {
  return data.curves.filter(({ edge }) => subset.hasEdge[edge]).map((look) => {
    const { via, loop, arrows, paint: { strokeOpacity = 1 } } = look;
    const edge = subject.edges.indexOf(look.edge);
    return {
      ...look,
      paint: {
        stroke: ink.color(edge),
        strokeOpacity: ink.opacity(edge, strokeOpacity),
        strokeWidth: ink.width,
      },
      arrows: [0, arrows[1] && ARROW_LENGTH * ink.width],
      via: via && { ...via, aside: growth * via.aside },
      loop: loop && { ...loop, reach: growth * loop.reach },
    };
  });
}

function hullsFor({ graph: { groups }, theme }: Network, subset: Subset, dots: Dots): GroupLook[] {
  if (!groups) return [];
  const membership = groups.membership.map((group, vertex) =>
    subset.hasVertex[vertex] ? group : -1
  );
  return hullLooks({ ...groups, membership }, dots, FONT_SIZE, theme);
}

/** A label's host is an index into `inView`. */
function labelsFor(network: Network, sight: Sight, inView: Uint32Array, kind: LabelKind): Label[] {
  const { width, height } = sight;
  const near = inView.subarray(0, MAX_LABELS);
  const named = near.subarray(0, labelBudget(kind, inView.length));
  const labels = Array.from(
    named,
    (vertex, i) => ({ vertex: i, text: shorten(network.label(vertex)) }),
  )
    .filter(({ text }) => text !== "");
  const pick = (values: Float32Array) => Float32Array.from(near, (vertex) => values[vertex]);
  return placeLabels(
    { labels, areCompulsory: kind === "all" },
    { width, height, xs: pick(sight.xs), ys: pick(sight.ys), radii: pick(sight.radii) },
    FONT_SIZE,
    { left: 0, top: 0, right: width, bottom: height },
  );
}
