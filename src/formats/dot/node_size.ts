/** How large Graphviz will draw a node, in points. */
import { toBoolean, toNumber } from "../../graph/values.ts";
import { POINTS_PER_INCH, SOURCE_PREFIX } from "./attributes.ts";
import {
  type Font,
  htmlSize,
  LABEL_PADDING,
  recordSize,
  type Size,
  textSize,
} from "./label_size.ts";

/** The value of an attribute, as text. A node's `width` and `height` are in points. */
export type Settings = (name: string) => string | undefined;

const DEFAULT_SIZE: Size = [54, 36];
const POINT_SIZE = 4;
const DEFAULT_FONT_SIZE = 14;
/** Each outline after the first adds this to the width and the height. */
const PERIPHERY = 8;

const BOXES =
  /^(?:box|rect|rectangle|m?square|none|plaintext|plain|underline|note|tab|folder|box3d|component)$/;
const REGULAR = /circle$|square$|^star$/;
const ELLIPSES = /ellipse|oval|circle/;
/** Graphviz's polygons: sides, distortion, skew and turn in degrees. Other shapes count as 4 sides. */
const POLYGONS: readonly [RegExp, Polygon][] = [
  [/triangle|star/, [3, 0, 0, 0]],
  [/diamond/, [4, 0, 0, 45]],
  [/trapezium/, [4, -0.4, 0, 0]],
  [/parallelogram/, [4, 0, 0.6, 0]],
  [/house/, [5, -0.64, 0, 0]],
  [/pentagon/, [5, 0, 0, 0]],
  [/hexagon/, [6, 0, 0, 0]],
  [/septagon/, [7, 0, 0, 0]],
  [/octagon|cylinder/, [8, 0, 0, 0]],
  [/egg/, [120, -0.3, 0, 0]],
];
const MAX_SIDES = 120;

type Polygon = readonly [sides: number, distortion: number, skew: number, turn: number];

export function nodeSize(settings: Settings, id: string, isAcross: boolean): Size {
  const shape = settings("shape")?.toLowerCase() ?? "ellipse";
  const stated = ["width", "height"].map((name) => lengthOf(settings, name));
  if (shape === "point") {
    const side = Math.min(stated[0] ?? Infinity, stated[1] ?? Infinity);
    return side < Infinity ? [side, side] : [POINT_SIZE, POINT_SIZE];
  }
  const isRegular = REGULAR.test(shape) || toBoolean(settings("regular"));
  const side = Math.max(stated[0] ?? 0, stated[1] ?? 0) || DEFAULT_SIZE[1];
  const least = DEFAULT_SIZE.map((usual, axis) => isRegular ? side : stated[axis] ?? usual);
  const isFixed = toBoolean(settings("fixedsize"));
  const needed = isFixed ? [0, 0] : aroundLabel(settings, shape, id, isAcross, least);
  const [width, height] = least.map((length, axis) => Math.max(length, needed[axis]));
  const usualRings = shape.startsWith("triple") ? 3 : shape.startsWith("double") ? 2 : 1;
  const rings = PERIPHERY * Math.max(0, (lengthOf(settings, "peripheries") ?? usualRings) - 1);
  const [wide, tall] = isRegular ? Array(2).fill(Math.max(width, height)) : [width, height];
  if (rings === 0 || BOXES.test(shape) || ELLIPSES.test(shape)) return [wide + rings, tall + rings];
  // The sharper a corner, the further out the next outline's lies.
  const growth = (ratio: number) => rings * Math.min(Math.max(2, ratio || 0), MAX_SIDES);
  return [wide + growth(wide / tall), tall + growth(tall / wide)];
}

/** The size of the `label` of a node, an edge or a cluster, without padding. */
export function labelSize(settings: Settings, otherwise = ""): Size {
  const spelling = settings(`${SOURCE_PREFIX}label`);
  if (spelling?.startsWith("<")) return htmlSize(spelling.slice(1, -1), fontOf(settings));
  const text = settings("label") ?? otherwise;
  return text === "" ? [0, 0] : textSize(text, fontOf(settings));
}

function aroundLabel(
  settings: Settings,
  shape: string,
  id: string,
  isAcross: boolean,
  least: readonly number[],
): Size {
  const spelling = settings(`${SOURCE_PREFIX}label`);
  if (shape.endsWith("record") && !spelling?.startsWith("<")) {
    const fields = spelling?.slice(1, -1) ?? settings("label") ?? id;
    return recordSize(fields.replaceAll("\\N", id), fontOf(settings), isAcross);
  }
  const padding = paddingOf(settings);
  const [width, height] = labelSize(settings, id).map((length, axis) => length + padding[axis]);
  const turn = toNumber(settings("orientation")) || 0;
  if ((BOXES.test(shape) && turn % 90 === 0) || shape.endsWith("record")) return [width, height];

  // An ellipse with height to spare need not be as wide.
  const fill = Math.min(height / least[1], Math.SQRT1_2);
  const ellipse = [
    width / Math.sqrt(1 - fill * fill),
    fill < Math.SQRT1_2 ? height : Math.SQRT2 * height,
  ];
  if (ELLIPSES.test(shape)) return [ellipse[0], ellipse[1]];
  const number = (name: string) => toNumber(settings(name)) || 0;
  const sides = Math.round(number("sides") || 4);
  const polygon: Polygon = shape === "polygon"
    ? [sides < 3 ? MAX_SIDES : Math.min(sides, MAX_SIDES), number("distortion"), number("skew"), 0]
    : POLYGONS.find(([pattern]) => pattern.test(shape))?.[1] ?? [4, 0, 0, 45];
  const extent = polygonExtent(polygon, turn);
  const toCorners = 1 / Math.cos(Math.PI / polygon[0]);
  const along = (axis: number) =>
    Math.min(
      MAX_LENGTH,
      Math.ceil(extent[axis] * Math.max(least[axis], toCorners * ellipse[axis])),
    );
  return [along(0), along(1)];
}

/** The box round the centre that holds a polygon, made from one in a circle of diameter 1, and that circle. */
function polygonExtent([sides, distortion, skew, ownTurn]: Polygon, turn: number): Size {
  const stretch = Math.hypot(Math.abs(distortion) + Math.abs(skew), 1);
  const taper = distortion * Math.SQRT2 / Math.cos(Math.PI / sides);
  const corners = Array.from({ length: sides }, (_, corner) => {
    const angle = (2 * corner + 1) * Math.PI / sides - Math.PI / 2;
    const y = Math.sin(angle) / 2;
    const x = Math.cos(angle) / 2 * (stretch + y * taper) + y * skew / 2;
    const turned = Math.atan2(y, x) + (ownTurn + turn) * Math.PI / 180;
    return [Math.cos(turned), Math.sin(turned)].map((share) =>
      Math.abs(2 * share * Math.hypot(x, y))
    );
  });
  return [Math.max(1, ...corners.map(([x]) => x)), Math.max(1, ...corners.map(([, y]) => y))];
}

function paddingOf(settings: Settings): Size {
  const [x, y = x] = settings("margin")?.split(",").map(toNumber) ?? [];
  return x >= 0 && y >= 0 ? [2 * POINTS_PER_INCH * x, 2 * POINTS_PER_INCH * y] : LABEL_PADDING;
}

function fontOf(settings: Settings): Font {
  const size = lengthOf(settings, "fontsize") ?? DEFAULT_FONT_SIZE;
  return { size, name: settings("fontname") ?? "" };
}

/** Larger than this is a mistake, and would overflow when squared and summed. */
const MAX_LENGTH = 1e6;

function lengthOf(settings: Settings, name: string): number | undefined {
  const length = toNumber(settings(name));
  return length >= 0 ? Math.min(length, MAX_LENGTH) : undefined;
}
