/** What a picture of dots shows beside straight edges: loops, parallel edges and groups. */
import { centredMargins } from "../../finish/diagram/diagram.ts";
import type { Groups } from "../../graph/groups.ts";
import { isMissing } from "../../graph/values.ts";
import { spreadBundles } from "../figure/bundles.ts";
import type { EdgeLook, GroupLook } from "../figure/looks.ts";
import { ARROW_LENGTH, MAX_ARROWS, type Strokes } from "./strokes.ts";
import type { Subject } from "./subject.ts";
import { LINE_HEIGHT, plainText, shorten, textWidth } from "./text.ts";
import type { Theme } from "./theme.ts";

/** In pixels: loops and parallel edges have their full size round dots of this radius. */
const FULL_SIZE_RADIUS = 14;
const MIN_ZOOM = 0.25;
/** In ems, for each level of groups within. */
const HULL_PADDING = 0.3;
const HULL_OPACITY = 0.05;

/** The loops, and the edges that share their ends, whose straight strokes it makes invisible. */
export function takeCurves(
  subject: Subject,
  strokes: Strokes,
  radius: number,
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
  const zoom = Math.max(MIN_ZOOM, Math.min(1, radius / FULL_SIZE_RADIUS));
  const curves = spreadBundles(looks, zoom).filter(({ via, loop }) => via?.aside || loop);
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

/** How far outside its dots the outermost outline and its label lie, in pixels. */
export function roomForHulls(groups: Groups, fontSize: number): number {
  if (groups.list.length === 0) return 0;
  const levels = levelsWithin(groups).reduce((most, level) => Math.max(most, level));
  return fontSize * (HULL_PADDING * levels + LINE_HEIGHT);
}

/** A group whose dots all have one colour takes that colour. */
export function hullLooks(
  groups: Groups,
  dots: { radii: Float32Array; colors: Uint32Array },
  size: number,
  theme: Theme,
): GroupLook[] {
  const { list, membership } = groups;
  const members = list.map((): number[] => []);
  if (list.length > 0) membership.forEach((group, vertex) => members[group]?.push(vertex));
  const radius = dots.radii.reduce((most, radius) => Math.max(most, radius), 0);
  const levels = levelsWithin(groups);
  return list.map(({ parent, attributes }, group) => {
    const own = dots.colors[members[group][0]];
    const isUniform = members[group].every((vertex) => dots.colors[vertex] === own);
    const color = own !== undefined && isUniform ? own : theme.neutral;
    const padding = radius + HULL_PADDING * size * levels[group];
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
