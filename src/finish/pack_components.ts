import type { Steps } from "../base/run.ts";
import { type ComponentDrawings, isAnchored } from "./arrange.ts";
import { emptyOutlines, enclose, type Outline, outlineAxes } from "./outline.ts";
import { packBoxes } from "./pack.ts";

/** How to pack. */
export interface Packing {
  /** The room between components. */
  readonly gap: number;
  /** The width over the height to aim for. By default a little wider than high, as screens and pages are. */
  readonly aspect?: number;
  /** The least and the greatest scale that small components may get, to take up room in proportion. */
  readonly minorScales: readonly [number, number];
  /** Whether the others must keep out of a component's whole box, and not just its convex outline. */
  readonly isBoxed?: boolean;
}

const USUAL_ASPECT = 1.2;
/** A component with less than this share of the largest one's vertices is minor. */
const MINOR_SHARE = 0.1;
/** The minor ones get from `least` to `most` times the largest one's area per vertex, or a share of it all. */
const MINOR_ROOM = { least: 1, most: 3, share: 0.4 };
/** The others go round the largest if none is more than this share of it across. */
const SATELLITE_SHARE = 0.25;
/** They keep at least this share of its width away from it. */
const MIN_CLEARANCE = 0.025;

/** Each component's bounding box, and the scale that it gets. */
interface Bounds {
  readonly lows: Float64Array;
  /** With the gap. */
  readonly widths: Float64Array;
  readonly heights: Float64Array;
  readonly scales: Float64Array;
}

/** Packs the components that have no given positions round those that have, or round the largest. */
export function* packComponents(drawings: ComponentDrawings, packing: Packing): Steps {
  const { positions, dimensions, starts, bySize } = drawings;
  const isFree = (component: number): boolean => !isAnchored(drawings, component);
  let free = drawings.anchors ? bySize.filter(isFree) : bySize;
  if (free.length === 0 || bySize.length === 1) return;
  const { gap } = packing;
  const bounds = measureBounds(drawings, gap);
  scaleMinor(drawings, bounds, packing.minorScales);
  const { lows, widths, heights, scales } = bounds;
  yield;

  const across = (component: number): number => Math.max(widths[component], heights[component]);
  const limit = SATELLITE_SHARE * across(bySize[0]);
  let fixed: Uint32Array | undefined = free.length < bySize.length
    ? bySize.filter((c) => !isFree(c))
    : undefined;
  if (!fixed && free.every((component, i) => i === 0 || across(component) <= limit)) {
    fixed = bySize.subarray(0, 1);
    free = bySize.subarray(1);
  }

  const order = sortByHeight(free, bounds, starts);
  const boxes = {
    widths: new Float64Array(order.length),
    heights: new Float64Array(order.length),
    dimensions,
  };
  for (let i = 0; i < order.length; i++) {
    boxes.widths[i] = widths[order[i]];
    boxes.heights[i] = heights[order[i]];
  }
  const clearance = Math.max(gap * scales[bySize.at(-1)!], MIN_CLEARANCE * across(bySize[0]));
  const obstacle = fixed && outlineOf(drawings, fixed, clearance);
  const aspect = packing.aspect ?? USUAL_ASPECT;
  yield;
  const corners = packBoxes(boxes, aspect, packing.isBoxed ? obstacle?.subarray(0, 4) : obstacle);
  yield;
  for (let i = 0; i < order.length; i++) {
    const component = order[i];
    const end = starts[component + 1] * dimensions;
    for (let axis = 0; axis < dimensions; axis++) {
      const corner = corners[i * dimensions + axis];
      const low = lows[component * dimensions + axis] - gap / 2;
      for (let at = starts[component] * dimensions + axis; at < end; at += dimensions) {
        positions[at] = corner + scales[component] * (positions[at] - low);
      }
    }
  }
}

function measureBounds({ positions, dimensions, starts }: ComponentDrawings, gap: number): Bounds {
  const count = starts.length - 1;
  const lows = new Float64Array(count * dimensions);
  const widths = new Float64Array(count);
  const heights = new Float64Array(count);
  for (let component = 0; component < count; component++) {
    const end = starts[component + 1] * dimensions;
    for (let axis = 0; axis < dimensions; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let at = starts[component] * dimensions + axis; at < end; at += dimensions) {
        low = Math.min(low, positions[at]);
        high = Math.max(high, positions[at]);
      }
      lows[component * dimensions + axis] = low;
      if (axis === 0) widths[component] = high - low + gap;
      else heights[component] = Math.max(heights[component], high - low + gap);
    }
  }
  return { lows, widths, heights, scales: new Float64Array(count).fill(1) };
}

/** A network's edges say little of its spacing. At their length, its fragments might dwarf it, or vanish. */
function scaleMinor(
  { starts, bySize }: ComponentDrawings,
  bounds: Bounds,
  [least, most]: Packing["minorScales"],
): void {
  const { widths, heights, scales } = bounds;
  const sizeOf = (component: number): number => starts[component + 1] - starts[component];
  const largest = bySize[0];
  const first = bySize.findIndex((component) => sizeOf(component) < MINOR_SHARE * sizeOf(largest));
  if (first < 0) return;
  const minor = bySize.subarray(first);
  let area = 0;
  let size = 0;
  for (const component of minor) {
    area += widths[component] / widths[largest] * (heights[component] / heights[largest]);
    size += sizeOf(component) / sizeOf(largest);
  }
  const roomy = Math.sqrt(Math.max(MINOR_ROOM.share, MINOR_ROOM.most * size) / area);
  const tight = Math.sqrt(MINOR_ROOM.least * size / area);
  const scale = Math.min(Math.max(Math.min(Math.max(1, tight), roomy), least), most);
  if (!(scale > 0) || scale === 1) return;
  for (const component of minor) {
    scales[component] = scale;
    widths[component] *= scale;
    heights[component] *= scale;
  }
}

/** Lone vertices are last already, and may be too many to sort. */
function sortByHeight(
  bySize: Uint32Array,
  { widths, heights }: Bounds,
  starts: Uint32Array,
): Uint32Array {
  const order = bySize.slice();
  const firstLone = order.findIndex((component) => starts[component + 1] - starts[component] === 1);
  order.subarray(0, firstLone < 0 ? undefined : firstLone)
    .sort((a, b) => heights[b] - heights[a] || widths[b] - widths[a] || a - b);
  return order;
}

/** Round some components as seen along z, at a distance. */
function outlineOf(
  { positions, dimensions, starts }: ComponentDrawings,
  components: Uint32Array,
  distance: number,
): Outline {
  const axes = outlineAxes(2);
  const outline = emptyOutlines(1, axes.length / 2);
  const point = new Float64Array(2);
  for (const component of components) {
    for (let vertex = starts[component]; vertex < starts[component + 1]; vertex++) {
      point[0] = positions[vertex * dimensions];
      point[1] = positions[vertex * dimensions + 1];
      enclose(outline, axes, point, 0, distance);
    }
  }
  return outline;
}
