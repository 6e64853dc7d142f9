/** What lies in front of the picture: the vertex in focus with its neighbours, and the pins. */
import type { Mark } from "../../figure/marks.ts";
import { type PlacedOutline, shapeOf } from "../../figure/outlines.ts";
import { type Color, toHex } from "../../scene/color.ts";
import { starOf } from "./filter.ts";
import type { Network } from "./network.ts";
import { paint, paintLayers } from "./paint.ts";
import { outlineOf, type Sight } from "./sight.ts";
import type { State } from "./state.ts";
import { pictureOf } from "./view.ts";

/** How far the rest of the graph fades behind a selected vertex. */
const VEIL_OPACITY = 0.75;
/** In pixels. */
const MIN_RADIUS = 2.5;
const RING_GAP = 2.5;
const LINE_WIDTH = 1.5;
const PIN_HEAD = 7;
const PIN_LENGTH = 9;
/** More pins than this would hide the drawing. */
const MAX_PINS = 1000;

/** Whether the rest fades. A neighbourhood, or a drawing that follows a drag, is to be seen whole. */
export function hasVeil({ selected, dragged, filter }: State): boolean {
  return selected !== undefined && dragged === undefined && !filter.neighbourhood;
}

export function paintHighlight(
  context: CanvasRenderingContext2D,
  network: Network,
  state: State,
  sight: Sight,
): void {
  const { selected, hovered, dragged, pins, shown } = state;
  const { background, text } = network.theme;
  const focus = dragged ?? selected ?? hovered;
  if (hasVeil(state)) {
    context.globalAlpha = VEIL_OPACITY;
    context.fillStyle = toHex(background);
    context.fillRect(0, 0, sight.width, sight.height);
    context.globalAlpha = 1;
  }
  if (focus !== undefined) {
    const subset = starOf(network, focus, shown);
    const radii = sight.radii.slice();
    for (const vertex of subset.vertices) radii[vertex] = Math.max(radii[vertex], MIN_RADIUS);
    sight = { ...sight, radii };
    paint(context, pictureOf(network, state, sight, { subset, isLabelled: hasVeil(state) }));
  }
  const ringed = [...new Set([focus, hovered])].filter((vertex) => vertex !== undefined);
  const pinned = pins.size > MAX_PINS ? [] : [...pins].filter((vertex) => shown.hasVertex[vertex]);
  const marks = [
    ...ringed.map((vertex) => ring(outlineOf(sight, vertex), text)),
    ...pinned.flatMap((vertex) => pin(outlineOf(sight, vertex), text)),
  ];
  paintLayers(context, [{ id: "highlight", marks }]);
}

function ring(outline: PlacedOutline, stroke: Color): Mark {
  const grown = {
    width: outline.width + 2 * RING_GAP,
    height: outline.height + 2 * RING_GAP,
    radius: (outline.radius ?? 0) + RING_GAP,
  };
  return { ...shapeOf({ ...outline, ...grown }), stroke, strokeWidth: LINE_WIDTH };
}

function pin({ x, y, height }: PlacedOutline, color: Color): Mark[] {
  const tip = y - height / 2;
  const head = tip - PIN_LENGTH;
  return [
    { kind: "curve", points: [[x, tip], [x, head]], stroke: color, strokeWidth: LINE_WIDTH },
    { kind: "ellipse", x, y: head, width: PIN_HEAD, height: PIN_HEAD, fill: color },
  ];
}
