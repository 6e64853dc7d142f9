/** What a picture is painted from, in pixels and with y downward. */
import type { Color } from "../scene/color.ts";

export type Point = readonly [x: number, y: number];

export interface Paint {
  readonly fill?: Color;
  readonly stroke?: Color;
  readonly strokeWidth?: number;
  /** The lengths of a dash and of the gap after it. */
  readonly dash?: readonly [number, number];
  readonly fillOpacity?: number;
  readonly strokeOpacity?: number;
}

/** Round the centre `x`, `y`. */
interface Centred {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export type Shape =
  | Centred & { readonly kind: "ellipse" }
  | Centred & { readonly kind: "rectangle"; readonly radius: number }
  | { readonly kind: "polygon"; readonly points: readonly Point[] }
  /** A Bézier curve of two, three or four points. */
  | { readonly kind: "curve"; readonly points: readonly Point[] };

export type ShapeMark = Shape & Paint;

/** Lines of text, one under another. */
export interface TextMark {
  readonly kind: "text";
  readonly lines: readonly string[];
  /** Where each line starts, has its middle or ends, as `anchor` says. */
  readonly x: number;
  readonly anchor: "start" | "middle" | "end";
  /** The middle of the lines' height. */
  readonly y: number;
  readonly size: number;
  readonly color: Color;
  /** The colour that shows round the letters, to set them off from what they lie on. */
  readonly halo?: Color;
}

export type Mark = ShapeMark | TextMark;

/** Marks of one kind, from the back to the front. */
export interface Layer {
  readonly id: string;
  readonly marks: readonly Mark[];
}

const CHORDS_PER_QUARTER = 10;
const CHORDS_PER_CURVE = 32;

/** A shape's outline as straight lines. All but a curve's close from the last point to the first. */
export function flatten(shape: Shape): readonly Point[] {
  if (shape.kind === "polygon") return shape.points;
  if (shape.kind === "curve") {
    const chords = shape.points.length === 2 ? 1 : CHORDS_PER_CURVE;
    return Array.from({ length: chords + 1 }, (_, at) => pointOn(shape.points, at / chords));
  }
  const { x, y, width, height } = shape;
  const [radiusX, radiusY] = shape.kind === "ellipse"
    ? [width / 2, height / 2]
    : [shape.radius, shape.radius];
  const chords = radiusX > 0 ? CHORDS_PER_QUARTER : 0;
  return [[1, 1], [-1, 1], [-1, -1], [1, -1]].flatMap(([east, south], quarter) =>
    Array.from({ length: chords + 1 }, (_, at): Point => {
      const angle = (quarter + at / CHORDS_PER_QUARTER) * Math.PI / 2;
      return [
        x + east * (width / 2 - radiusX) + radiusX * Math.cos(angle),
        y + south * (height / 2 - radiusY) + radiusY * Math.sin(angle),
      ];
    })
  );
}

/** A shape as the `d` of an SVG path, which a canvas's `Path2D` takes too. */
export function pathData(shape: Shape): string {
  const spell = (points: readonly Point[]) => points.flat().map(round).join(" ");
  if (shape.kind !== "curve") return `M${spell(flatten(shape))}Z`;
  const [start, ...rest] = shape.points;
  return `M${spell([start])}${"LQC"[rest.length - 1]}${spell(rest)}`;
}

/** To a tenth of a pixel. */
export function round(pixels: number): number {
  return Math.round(10 * pixels) / 10;
}

export function pointOn(curve: readonly Point[], t: number): Point {
  return blossom(curve, curve.slice(1).map(() => t));
}

/** The part of a Bézier curve between two values of its parameter. */
export function section(curve: readonly Point[], from: number, to: number): Point[] {
  return curve.map((_, at) => blossom(curve, curve.slice(1).map((_, i) => i < at ? to : from)));
}

/** De Casteljau's construction, with a parameter of its own for each round. */
function blossom(curve: readonly Point[], parameters: number[]): Point {
  const step = (points: readonly Point[], t: number) =>
    points.slice(1).map(([x, y], at): Point => [
      points[at][0] + t * (x - points[at][0]),
      points[at][1] + t * (y - points[at][1]),
    ]);
  return parameters.reduce(step, curve)[0];
}

/** The mark, `zoom` times as large and then moved by `dx` and `dy`. */
export function transform(mark: Mark, zoom: number, dx: number, dy: number): Mark {
  const move = ([x, y]: Point): Point => [zoom * x + dx, zoom * y + dy];
  if (mark.kind === "text") {
    const [x, y] = move([mark.x, mark.y]);
    return { ...mark, x, y, size: zoom * mark.size };
  }
  const paint: Paint = {
    strokeWidth: zoom * (mark.strokeWidth ?? 1),
    dash: mark.dash && [zoom * mark.dash[0], zoom * mark.dash[1]],
  };
  if ("points" in mark) return { ...mark, ...paint, points: mark.points.map(move) };
  const [x, y] = move([mark.x, mark.y]);
  const box = { x, y, width: zoom * mark.width, height: zoom * mark.height };
  return mark.kind === "ellipse"
    ? { ...mark, ...paint, ...box }
    : { ...mark, ...paint, ...box, radius: zoom * mark.radius };
}
