import type { PlacedOutline } from "../../figure/outlines.ts";
import type { Figure } from "../../figure/looks.ts";
import type { Camera } from "./camera.ts";
import type { State } from "./state.ts";

/** Where the vertices are in the window, and how large. */
export interface Sight {
  readonly width: number;
  readonly height: number;
  readonly scale: number;
  /** The scale of sizes. */
  readonly growth: number;
  readonly xs: Float32Array;
  readonly ys: Float32Array;
  /** In a diagram, half of each vertex's height. */
  readonly radii: Float32Array;
  readonly figure?: Figure;
}

/** In pixels. */
const MIN_RADIUS = 0.8;
const MIN_SPARSE_RADIUS = 3;
/** Up to this many vertices leave room for each to be seen and hit. */
const MAX_SPARSE_VERTICES = 300;
/** Dots grow more slowly than the drawing, so that zooming parts them, and by this at most. */
const MAX_GROWTH = 4;
/** From this scale on there is room for the dots that the still picture leaves out. */
const DOT_SCALE = 3;
/** Below this a diagram's type cannot be read, and dots with the labels that fit say more. */
const MIN_DIAGRAM_SCALE = 0.45;

export function look({ sizes, shown, colors, positions }: State, camera: Camera): Sight {
  const { width, height, scale } = camera;
  const { figure } = sizes;
  const places = { width, height, scale, ...camera.project(positions) };
  if (figure && scale >= MIN_DIAGRAM_SCALE) {
    const radii = Float32Array.from(figure.vertices, ({ height }) => scale * height / 2);
    return { ...places, growth: scale, radii, figure };
  }
  const growth = Math.min(scale, Math.sqrt(scale), MAX_GROWTH);
  const isSparse = shown.vertices.length <= MAX_SPARSE_VERTICES;
  const showsAll = isSparse || scale >= DOT_SCALE || colors.describesVertices;
  const least = isSparse ? MIN_SPARSE_RADIUS : MIN_RADIUS * Math.max(growth, 1);
  const radii = sizes.radii.map((radius) =>
    radius > 0 || showsAll ? Math.max(least, growth * radius) : 0
  );
  return { ...places, growth, radii };
}

export function outlineOf({ xs, ys, radii, figure, scale }: Sight, vertex: number): PlacedOutline {
  const look = figure?.vertices[vertex];
  const height = 2 * radii[vertex];
  const place = { x: xs[vertex], y: ys[vertex], height };
  if (!look) return { ...place, shape: "ellipse", width: height };
  return {
    ...place,
    shape: look.shape,
    width: scale * look.width,
    radius: scale * (look.radius ?? 0),
  };
}

/** From a point to a dot, or to the box round a shape. It is negative inside. */
export function distanceTo(sight: Sight, vertex: number, x: number, y: number): number {
  const dx = Math.abs(sight.xs[vertex] - x);
  const dy = Math.abs(sight.ys[vertex] - y);
  if (!sight.figure) return Math.sqrt(dx * dx + dy * dy) - sight.radii[vertex];
  const { width, height } = outlineOf(sight, vertex);
  return width > 0 ? Math.max(dx - width / 2, dy - height / 2) : Infinity;
}
