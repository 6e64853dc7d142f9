/** What a picture of dots shows beside straight edges: loops, parallel edges and groups. */
import { centredMargins } from "../../finish/diagram/diagram.ts";
import type { Graph } from "../../graph/graph.ts";
import type { Groups } from "../../graph/groups.ts";
import { isMissing } from "../../graph/values.ts";
import { FIRST_LOOP, SIDES, spreadBundles } from "../figure/bundles.ts";
import type { EdgeLook, GroupLook, Points } from "../figure/looks.ts";
import type { Point } from "../figure/marks.ts";
import { clamp, range } from "./numbers.ts";
import type { Dots } from "./scene.ts";
import { ARROW_LENGTH, MAX_ARROWS, type Strokes } from "./strokes.ts";
import type { Subject } from "./subject.ts";
import { LINE_HEIGHT, plainText, shorten, textWidth } from "./text.ts";
import type { Theme } from "./theme.ts";

/** In pixels: loops and parallel edges have their full size round dots of this radius. */
const FULL_SIZE_RADIUS = 14;
const MIN_ZOOM = 0.25;
/** In ems, for each level of groups within. */
const HULL_PADDING = 0.3;
/** Many groups lie closer together, so it is at most this over the root of their number. */
const CROWDED_PADDING = 3;
const HULL_OPACITY = 0.05;

/** The loops, and the edges that share their ends, whose straight strokes it makes invisible. */
export function takeCurves(
  subject: Subject,
  strokes: Strokes,
  { xs, ys, radii }: Points & { radii: Float32Array },
  theme: Theme,
): { curves: EdgeLook[]; strokes: Strokes } {
  const { sources, targets, weights, directed } = subject.graph;
  if (sources.length > MAX_ARROWS) return { curves: [], strokes };
  const strokeOf = new Map(Array.from(subject.edges, (edge, stroke) => [edge, stroke]));
  const looks = [...sources].flatMap((source, edge): EdgeLook[] => {
    if (weights?.[edge] === 0) return [];
    const stroke = strokeOf.get(edge) ?? -1;
    const isArc = typeof directed === "boolean" ? directed : directed[edge] !== 0;
    const paint = {
      stroke: strokes.colors[stroke] ?? theme.neutral,
      strokeOpacity: strokes.opacities[stroke],
      strokeWidth: strokes.width,
    };
    const arrows = [0, isArc ? ARROW_LENGTH * strokes.width : 0] as const;
    return [{ edge, source, target: targets[edge], paint, arrows }];
  });
  const zoom = clamp(range(radii)[0] / FULL_SIZE_RADIUS, MIN_ZOOM, 1);
  // A loop points away from its vertex's neighbours.
  const sideOf = (vertex: number): Point => {
    const pulls = looks.filter(({ source, target }) => (source === vertex) !== (target === vertex))
      .map(({ source, target }) => source + target - vertex);
    const load = ([dx, dy]: Point) =>
      pulls.reduce((sum, at) => {
        const [x, y] = [xs[at] - xs[vertex], ys[at] - ys[vertex]];
        return sum + Math.max(0, (x * dx + y * dy) / Math.sqrt(x * x + y * y) || 0);
      }, 0);
    return SIDES.reduce((best, side) => load(side) < load(best) ? side : best);
  };
  const curves = spreadBundles(looks, zoom, sideOf).filter(({ via, loop }) => via?.aside || loop);
  const curved = new Set(curves.map(({ edge }) => strokeOf.get(edge)));
  return {
    curves,
    strokes: {
      ...strokes,
      opacities: strokes.opacities.map((opacity, stroke) => curved.has(stroke) ? 0 : opacity),
      arrowheads: strokes.arrowheads.filter(({ edge }) => !curved.has(edge)),
    },
  };
}

/** How far the loops may reach beyond their dots, in pixels. */
export function roomForLoops({ sources, targets }: Graph): number {
  if (sources.length > MAX_ARROWS) return 0;
  return sources.some((source, edge) => source === targets[edge]) ? FIRST_LOOP : 0;
}

/** How far outside its dots the outermost outline and its label lie, in pixels. */
export function roomForHulls(groups: Groups, fontSize: number): number {
  if (groups.list.length === 0) return 0;
  const levels = levelsWithin(groups).reduce((most, level) => Math.max(most, level));
  return fontSize * (HULL_PADDING * levels + LINE_HEIGHT);
}

/** A group whose dots all have one colour takes that colour. */
export function hullLooks(
  groups: Groups,
  dots: Pick<Dots, "colors">,
  size: number,
  theme: Theme,
): GroupLook[] {
  const { list, membership } = groups;
  const members = list.map((): number[] => []);
  if (list.length > 0) membership.forEach((group, vertex) => members[group]?.push(vertex));
  const step = size * Math.min(HULL_PADDING, CROWDED_PADDING / Math.sqrt(list.length));
  const levels = levelsWithin(groups);
  return list.map(({ parent, attributes }, group) => {
    const own = dots.colors[members[group][0]];
    const isUniform = members[group].every((vertex) => dots.colors[vertex] === own);
    const color = own !== undefined && isUniform ? own : theme.neutral;
    const padding = step * levels[group];
    const name = attributes.get("label");
    const text = isMissing(name) ? "" : shorten(plainText(name));
    const box = { width: size * textWidth(text), height: size * LINE_HEIGHT };
    return {
      parent,
      members: members[group],
      padding: centredMargins(2 * padding, 2 * padding),
      paint: { fill: color, fillOpacity: HULL_OPACITY, stroke: color, strokeOpacity: 0.8 },
      label: text === ""
        ? undefined
        : { lines: [text], size, ...box, color: theme.text, halo: theme.background },
    };
  });
}

/** 1 for a group with none inside it, and one more for each level of nesting. */
function levelsWithin({ list }: Groups): number[] {
  const levels = list.map(() => 1);
  for (let group = list.length - 1; group >= 0; group--) {
    const { parent } = list[group];
    if (parent >= 0) levels[parent] = Math.max(levels[parent], levels[group] + 1);
  }
  return levels;
}
