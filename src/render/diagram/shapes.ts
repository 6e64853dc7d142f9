/** The outline that a shape's name stands for, large enough for a label. */
import type { Outline } from "../figure/looks.ts";
import type { Point } from "../figure/marks.ts";

/** In pixels. */
const PADDING_X = 8;
const PADDING_Y = 5;
const CORNER_RADIUS = 7;
const MIN_SIDE = 27;
const MAX_PLAIN_CIRCLE = 34;
const POINT_SIDE = 7;

interface Polygon {
  readonly corners: readonly Point[];
  /** The shares of its width and height that a label may take. */
  readonly inner: Point;
  /** How far below its centre that room lies, as a share of its height. */
  readonly drop?: number;
}

const POLYGONS = new Map<string, Polygon>(Object.entries(
  {
    diamond: { corners: [[0, -1], [1, 0], [0, 1], [-1, 0]], inner: [0.62, 0.38] },
    triangle: { corners: [[0, -1], [1, 1], [-1, 1]], inner: [0.55, 0.42], drop: 0.27 },
    trapezium: { corners: [[-0.7, -1], [0.7, -1], [1, 1], [-1, 1]], inner: [0.74, 0.7] },
    parallelogram: { corners: [[-0.7, -1], [1, -1], [0.7, 1], [-1, 1]], inner: [0.74, 0.7] },
    house: {
      corners: [[0, -1], [1, -0.4], [1, 1], [-1, 1], [-1, -0.4]],
      inner: [0.9, 0.55],
      drop: 0.14,
    },
    pentagon: {
      corners: [[0, -1], [1, -0.25], [0.7, 1], [-0.7, 1], [-1, -0.25]],
      inner: [0.72, 0.52],
      drop: 0.08,
    },
    hexagon: {
      corners: [[-0.7, -1], [0.7, -1], [1, 0], [0.7, 1], [-0.7, 1], [-1, 0]],
      inner: [0.78, 0.65],
    },
    octagon: {
      corners: [[-0.75, -1], [0.75, -1], [1, -0.4], [1, 0.4], [0.75, 1], [-0.75, 1], [-1, 0.4], [
        -1,
        -0.4,
      ]],
      inner: [0.85, 0.6],
    },
  } as const,
));

/** Graphviz's and Cytoscape's names, without "M", "double", "inv" and the like. */
const ALIASES = new Map([["oval", "ellipse"], ["egg", "ellipse"], ["rhomboid", "parallelogram"]]);

export function isUnoutlined(shape: string | undefined): boolean {
  return /^(?:plain|plaintext|none)$/i.test(shape ?? "");
}

/** Whether a label is so short that a circle suits it better than a box. */
export function suitsCircle(label: { width: number; height: number }): boolean {
  return outlineAround(label, "circle", false).width <= MAX_PLAIN_CIRCLE;
}

/** Without a name it is a rounded box. An unknown one is a box. */
export function outlineAround(
  { width, height }: { width: number; height: number },
  shape: string | undefined,
  isRounded: boolean,
): Outline & { labelDrop?: number } {
  const [, prefix = "", stem] = /^(m|inv|double|triple)?(.*)$/s.exec(shape?.toLowerCase() ?? "")!;
  const name = ALIASES.get(stem) ?? stem;
  const diameter = Math.max(MIN_SIDE, Math.sqrt(width * width + height * height) + PADDING_Y);
  if (name === "point") return { shape: "ellipse", width: POINT_SIDE, height: POINT_SIDE };
  if (name === "circle") {
    return { shape: "ellipse", width: diameter, height: diameter };
  }
  if (name === "ellipse") {
    const tall = Math.max(1.2 * MIN_SIDE, 1.5 * height + PADDING_Y);
    const wide = (width + PADDING_Y) / Math.sqrt(1 - (height / tall) ** 2);
    return { shape: "ellipse", width: Math.max(wide, 1.3 * tall), height: tall };
  }
  const polygon = POLYGONS.get(name);
  if (polygon) {
    const { corners, inner, drop = 0 } = polygon;
    const upright = prefix === "inv" ? -1 : 1;
    const tall = Math.max(height / inner[1], MIN_SIDE);
    return {
      shape: corners.map(([u, v]) => [u, upright * v]),
      width: Math.max((width + PADDING_Y) / inner[0], tall),
      height: tall,
      labelDrop: upright * drop * tall,
    };
  }
  const padding = isUnoutlined(shape) ? 0.5 : 1;
  const tall = height + 2 * padding * PADDING_Y;
  const wide = Math.max(width + 2 * padding * PADDING_X, tall);
  const isRound = isRounded || shape === undefined || /^mrecord|^round/i.test(shape);
  const radius = isRound ? Math.min(CORNER_RADIUS, tall / 2) : 0;
  return { shape: "rectangle", width: wide, height: name === "square" ? wide : tall, radius };
}
