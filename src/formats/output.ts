/** What the writers of data formats share: coordinates, and the attributes that go with them. */
import type { Placement } from "../graph/drawing.ts";
import { axisName, countAxes, fixedAxisName } from "../graph/attributes.ts";
import type { Attributes, Graph, VertexId } from "../graph/graph.ts";
import { isMissing } from "../graph/values.ts";
import { columnsOf, EXACT, type NumberColumns } from "./bytes/number_rows.ts";
import { type ByteWriter, MAX_DECIMALS } from "./bytes/writer.ts";

/** Of the largest coordinate. That leaves five for an edge in a path of ten million vertices. */
const MODEL_DIGITS = 12;
const SIZE_SAMPLE = 500;
/** JSON allows these as they are, but a terminal would obey some. */
const UNESCAPED_CONTROL = /[\x7f-\x9f]/g;

/** An attribute's name, and its value for each vertex or edge. */
export type Column = readonly [name: string, values: ArrayLike<unknown>];

/** Writes one coordinate of one vertex. */
export type CoordinateWriter = (vertex: number, axis: number) => void;

export function coordinateWriter(out: ByteWriter, drawing: Placement): CoordinateWriter {
  const { positions, dimensions } = drawing;
  const decimals = decimalsFor(drawing);
  return decimals === EXACT
    ? (vertex, axis) => out.number(positions[vertex * dimensions + axis])
    : (vertex, axis) => out.fixed(positions[vertex * dimensions + axis], decimals);
}

/** The ids and the coordinates for `ByteWriter.rows`, if the ids are whole numbers. */
export function vertexNumbers(
  ids: readonly VertexId[],
  drawing: Placement,
  [idPrefix, ...axisPrefixes]: readonly string[],
): NumberColumns[] | undefined {
  if (!areIntegers(ids)) return undefined;
  const coordinates = columnsOf(drawing.positions, axisPrefixes, decimalsFor(drawing));
  return [columnsOf(ids, [idPrefix]), coordinates];
}

export function areIntegers(ids: readonly VertexId[]): ids is readonly number[] {
  return ids.every(Number.isInteger);
}

/** Given units are written exactly, so that pins read back bit for bit. Model units are rounded. */
function decimalsFor({ positions, units }: Placement): number {
  if (units === "given") return EXACT;
  // A sample can only miss the largest coordinate, which gives more decimals and never fewer.
  const stride = Math.floor(positions.length / SIZE_SAMPLE) | 1;
  let largest = 0;
  for (let at = 0; at < positions.length; at += stride) {
    largest = Math.max(largest, Math.abs(positions[at]));
  }
  const decimals = Math.max(0, MODEL_DIGITS - 1 - Math.floor(Math.log10(largest)));
  return decimals > MAX_DECIMALS ? EXACT : decimals;
}

export function axisNames({ dimensions }: Placement): string[] {
  return Array.from({ length: dimensions }, (_, axis) => axisName(axis));
}

/** The vertex attributes without the old coordinates. d3's fx, fy and fz follow the new ones. */
export function vertexColumns(graph: Graph, { positions, dimensions }: Placement): Column[] {
  const columns = new Map(graph.vertexAttributes);
  for (let axis = Math.max(dimensions, countAxes(graph)); axis >= 0; axis--) {
    const name = fixedAxisName(axis);
    const fixed = columns.get(name);
    columns.delete(axisName(axis));
    if (!fixed || axis >= dimensions) columns.delete(name);
    else {
      const moved = (old: unknown, vertex: number) =>
        isMissing(old) ? old : positions[vertex * dimensions + axis];
      columns.set(name, fixed.map(moved));
    }
  }
  return [...columns];
}

/** The edge attributes, with the weights as `weight` unless an attribute has that name. */
export function edgeColumns({ weights, edgeAttributes }: Graph): Column[] {
  const isFree = weights && !hasName(edgeAttributes, "weight");
  return isFree ? [["weight", weights], ...edgeAttributes] : [...edgeAttributes];
}

function hasName(attributes: Attributes, wanted: string): boolean {
  return [...attributes.keys()].some((name) => name.toLowerCase() === wanted);
}

/** Adds underscores to the names that a format keeps for itself, until they are free. */
export function avoidNames(columns: readonly Column[], reserved: readonly string[]): Column[] {
  const taken = new Set([...reserved, ...columns.map(([name]) => name)]);
  return columns.map(([name, values]) => {
    if (!reserved.includes(name)) return [name, values];
    while (taken.has(name)) name += "_";
    taken.add(name);
    return [name, values];
  });
}

/** Takes the column with this name out of `columns`, if there is one and its values all `fit`. */
export function takeColumn(
  columns: Column[],
  name: string,
  fits: (value: unknown) => boolean = () => true,
): ArrayLike<unknown> | undefined {
  const index = columns.findIndex((column) => column[0] === name);
  return index >= 0 && allPresent(columns[index][1], fits)
    ? columns.splice(index, 1)[0][1]
    : undefined;
}

/** Whether every value that is there passes the test. */
export function allPresent(values: ArrayLike<unknown>, test: (value: unknown) => boolean): boolean {
  for (let row = 0; row < values.length; row++) {
    if (values[row] !== undefined && values[row] !== null && !test(values[row])) return false;
  }
  return true;
}

/** Whether the graph has arcs, so that a format with one direction for all calls it directed. */
export function hasArcs({ directed }: Graph): boolean {
  return typeof directed === "boolean" ? directed : directed.some(Boolean);
}

/** Whether this is an undirected edge in a graph that `hasArcs`. */
export function isUndirectedAmongArcs({ directed }: Graph, edge: number): boolean {
  return typeof directed !== "boolean" && directed[edge] === 0;
}

/** Whether two edges join the same ends, which NetworkX must be told before it reads them. */
export function hasRepeatedEdges(graph: Graph): boolean {
  const { ids, sources, targets } = graph;
  const isOrdered = graph.directed === true;
  // Chains the edges by one end, then marks the other ends along each chain.
  const latest = new Int32Array(ids.length).fill(-1);
  const previous = new Int32Array(sources.length);
  for (let edge = 0; edge < sources.length; edge++) {
    const owner = isOrdered ? sources[edge] : Math.min(sources[edge], targets[edge]);
    previous[edge] = latest[owner];
    latest[owner] = edge;
  }
  const seenFrom = new Int32Array(ids.length).fill(-1);
  for (let owner = 0; owner < ids.length; owner++) {
    for (let edge = latest[owner]; edge >= 0; edge = previous[edge]) {
      const other = sources[edge] + targets[edge] - owner;
      if (seenFrom[other] === owner) return true;
      seenFrom[other] = owner;
    }
  }
  return false;
}

/** A value as JSON, or undefined for one that JSON cannot hold, such as a cycle. */
export function toJson(value: unknown): string | undefined {
  if (typeof value === "bigint") return String(value);
  try {
    return JSON.stringify(value)?.replace(
      UNESCAPED_CONTROL,
      (control) => `\\u00${control.charCodeAt(0).toString(16)}`,
    );
  } catch {
    return undefined;
  }
}

/** A value for a format that has only text: lists and objects become JSON. */
export function toText(value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined;
  return typeof value === "object" || typeof value === "function" ? toJson(value) : String(value);
}
