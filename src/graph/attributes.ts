/** What attributes mean. Readers put each format's own spellings under the names used here. */
import { InputError } from "../base/errors.ts";
import type { Attributes, Graph } from "./graph.ts";
import { isMissing, quote, toBoolean, toNumber } from "./values.ts";

/** Text for each vertex or edge, `undefined` where it has none. */
export type TextColumn = (string | undefined)[];

/** The attribute that holds a coordinate: x, y, z, then x4, x5 and so on. */
export function axisName(axis: number): string {
  return axis < 3 ? "xyz"[axis] : `x${axis + 1}`;
}

/** The attribute in which d3 holds a fixed coordinate: fx, fy, fz. */
export function fixedAxisName(axis: number): string {
  return `f${axisName(axis)}`;
}

/** How many axes in a row, from x on, have a column. */
export function countAxes({ vertexAttributes: columns }: Graph): number {
  let axes = 0;
  while (columns.has(axisName(axes)) || columns.has(fixedAxisName(axes))) axes++;
  return axes;
}

/**
 * The coordinates that the graph carries, NaN for a vertex without any. A vertex needs x and y, and
 * further axes default to 0. d3's fx, fy and fz come before x, y and z.
 */
export function ownCoordinates(
  graph: Graph,
): { positions: Float64Array; dimensions: number } | undefined {
  const dimensions = countAxes(graph);
  if (dimensions < 2) return undefined;
  const positions = new Float64Array(graph.ids.length * dimensions);
  for (let axis = 0; axis < dimensions; axis++) readAxis(graph, axis, dimensions, positions);

  let placed = 0;
  for (let at = 0; at < positions.length; at += dimensions) {
    if (Number.isNaN(positions[at] + positions[at + 1])) positions.fill(NaN, at, at + dimensions);
    else placed++;
  }
  return placed > 0 ? { positions, dimensions } : undefined;
}

function readAxis(graph: Graph, axis: number, dimensions: number, positions: Float64Array): void {
  const free = graph.vertexAttributes.get(axisName(axis));
  const fixed = graph.vertexAttributes.get(fixedAxisName(axis));
  for (let vertex = 0; vertex < graph.ids.length; vertex++) {
    const value = isMissing(fixed?.[vertex]) ? free?.[vertex] : fixed![vertex];
    const coordinate = toNumber(value);
    if (!isMissing(value) && !Number.isFinite(coordinate)) {
      const place = `${axisName(axis)} of vertex ${quote(graph.ids[vertex])}`;
      throw new InputError(`the ${place} is ${quote(value)}, not a finite number`);
    }
    positions[vertex * dimensions + axis] = isMissing(value) && axis >= 2 ? 0 : coordinate;
  }
}

/** 1 for each vertex marked by `fixed`, by `pin`, or by both `fx` and `fy`. */
export function fixedMarks({ ids, vertexAttributes }: Graph): Uint8Array | undefined {
  const [fixed, pin, fx, fy] = ["fixed", "pin", "fx", "fy"].map((name) =>
    vertexAttributes.get(name)
  );
  if (!fixed && !pin && !fx) return undefined;
  const marks = new Uint8Array(ids.length).map((_, vertex) => {
    const hasFixedPlace = !isMissing(fx?.[vertex]) && !isMissing(fy?.[vertex]);
    return hasFixedPlace || toBoolean(fixed?.[vertex]) || toBoolean(pin?.[vertex]) ? 1 : 0;
  });
  return marks.includes(1) ? marks : undefined;
}

/**
 * Each vertex's radius in the units of the graph's coordinates, NaN where it is unknown: `radius`,
 * else `size` (a radius in Gephi and sigma), else `r`, else the circle round `width` × `height`.
 */
export function vertexRadii({ ids, vertexAttributes }: Graph): Float64Array | undefined {
  const names = ["radius", "size", ...(hasChannels(vertexAttributes) ? [] : ["r"])];
  const columns = findColumns(vertexAttributes, names);
  const [widths, heights, shapes] = ["width", "height", "shape"].map((name) =>
    vertexAttributes.get(name)
  );
  if (columns.length === 0 && !widths) return undefined;
  const radii = new Float64Array(ids.length).map((_, vertex) => {
    const stated = columns.map((column) => toNumber(column[vertex])).find(isLength);
    const width = toNumber(widths?.[vertex]);
    const height = toNumber(heights?.[vertex]);
    return stated ?? (isLength(width) ? enclosingRadius(width, height, shapes?.[vertex]) : NaN);
  });
  return radii.some(isLength) ? radii : undefined;
}

/** A shape is taken for a box unless it is known to fit within the ellipse in that box. */
function enclosingRadius(width: number, height: number, shape: unknown): number {
  const isBox = typeof shape === "string" && !/ellipse|circle|oval|point|diamond/i.test(shape);
  if (!isLength(height)) return (isBox ? Math.SQRT2 * width : width) / 2;
  return (isBox || shape === undefined ? Math.hypot(width, height) : Math.max(width, height)) / 2;
}

function isLength(value: number): boolean {
  return value >= 0 && value < Infinity;
}

/** Each vertex's `label`, else its `name`, as plain text. */
export function vertexLabels(graph: Graph): TextColumn | undefined {
  return firstText(findColumns(graph.vertexAttributes, ["label", "name"]), (value) => {
    return value === undefined || typeof value === "object" ? undefined : String(value);
  });
}

/** Each vertex's colour as the file spells it. It is not checked, so escape or parse it. */
export function vertexColors(graph: Graph): TextColumn | undefined {
  return colors(graph.vertexAttributes, ["fillcolor", "color", "colour", "fill"]);
}

/** Each edge's colour as the file spells it. It is not checked, so escape or parse it. */
export function edgeColors(graph: Graph): TextColumn | undefined {
  return colors(graph.edgeAttributes, ["color", "colour", "stroke"]);
}

function colors(attributes: Attributes, names: string[]): TextColumn | undefined {
  const columns = findColumns(attributes, names);
  if (hasChannels(attributes)) {
    const [red, green, blue] = CHANNELS.map((name) => attributes.get(name)!);
    columns.push(red.map((value, row) => hexColor([value, green[row], blue[row]])));
  }
  // Graphviz lists the colours of a gradient as "red;0.3:blue".
  const first = (value: unknown) => typeof value === "string" && value.split(/[:;]/, 1)[0];
  return firstText(columns, (value) => first(value) || undefined);
}

/** A colour as sigma and Gephi's JSON spell it, with its three channels. */
export const RGB_COLOR = /^rgb\(\s*(\d+)\s*,\s*(\d+)\s*,\s*(\d+)\s*\)$/i;

/** Gephi's GraphML keeps a colour in three attributes. */
const CHANNELS = ["r", "g", "b"];

function hasChannels(attributes: Attributes): boolean {
  return CHANNELS.every((name) => attributes.has(name));
}

/** "#rrggbb" or "#rrggbbaa" from channels of 0 to 255, or undefined if one is anything else. */
export function hexColor(channels: readonly unknown[]): string | undefined {
  const levels = channels.map((channel) => Math.round(toNumber(channel)));
  if (!levels.every((level) => level >= 0 && level <= 255)) return undefined;
  return `#${levels.map((level) => level.toString(16).padStart(2, "0")).join("")}`;
}

/** The columns with these names in any case, in the order of the names. */
function findColumns(attributes: Attributes, names: string[]): (readonly unknown[])[] {
  return names.flatMap((wanted) =>
    [...attributes].filter(([name]) => name.toLowerCase() === wanted).map(([, column]) => column)
  );
}

/** For each row, the first text that the columns give. */
function firstText(
  columns: (readonly unknown[])[],
  toText: (value: unknown) => string | undefined,
): TextColumn | undefined {
  const texts = Array.from(columns[0] ?? [], toText);
  for (const column of columns.slice(1)) {
    for (let row = 0; row < texts.length; row++) texts[row] ??= toText(column[row]);
  }
  return texts.some((text) => text !== undefined) ? texts : undefined;
}
