import type { Placement } from "../../graph/drawing.ts";
import type { Graph } from "../../graph/graph.ts";
import { isRecord } from "../../graph/values.ts";
import { ByteWriter } from "../bytes/writer.ts";
import { GRAPHICS_NAMES, ORIGINAL_ID, RENAMED } from "./keys.ts";
import { MAX_NESTING } from "../limits.ts";
import {
  axisNames,
  type Column,
  coordinateWriter,
  edgeColumns,
  hasArcs,
  hasRepeatedEdges,
  isUndirectedAmongArcs,
  takeColumn,
  toText,
  vertexColumns,
} from "../output.ts";

const KEY = /^[A-Za-z]\w*$/;
const GRAPHICS_AXES = 3;
/** The keys that have a meaning of their own in each kind of list. */
const RESERVED = {
  graph: ["node", "edge", "directed", "multigraph", RENAMED],
  node: ["id", "graphics", ORIGINAL_ID],
  edge: ["source", "target", "directed", "graphics"],
};

/** GML with the coordinates in each node's `graphics`, where Gephi, Cytoscape and yEd look. */
export function* writeGml(graph: Graph, drawing: Placement): Generator<Uint8Array> {
  const { ids, sources, targets } = graph;
  const { dimensions } = drawing;
  const isDirected = hasArcs(graph);
  const out = new ByteWriter();
  const writeCoordinate = coordinateWriter(out, drawing);
  const axisKeys = axisNames(drawing).map((name) => ` ${name} `);
  const keepsIds = ids.every((id) => typeof id === "number" && id === (id | 0));
  const numberOf = (vertex: number) => keepsIds ? ids[vertex] as number : vertex;
  const ofNodes = vertexColumns(graph, drawing);
  const ofEdges = edgeColumns(graph);
  const nodeGraphics = takeGraphics(ofNodes);
  const edgeGraphics = takeGraphics(ofEdges);
  const labels = takeLabels(graph, ofNodes);

  out.text(`Creator "untwist"\ngraph [\n  directed ${Number(isDirected)}\n`);
  if (hasRepeatedEdges(graph)) out.text("  multigraph 1\n");
  const legalise = keyMaker(out, [
    ...graph.attributes.keys(),
    ...[...ofNodes, ...ofEdges].map(([name]) => name),
  ]);
  const ofGraph = legalise(
    [...graph.attributes].map(([name, value]) => [name, [value]]),
    RESERVED.graph,
  );
  const nodeColumns = legalise(ofNodes, RESERVED.node);
  const edgeColumnsByKey = legalise(ofEdges, RESERVED.edge);
  if (ofGraph.length > 0) writeRow(out.text(" "), ofGraph, 0).text("\n");

  yield* out.rows(ids.length, (vertex) => {
    out.text("  node [ id ").integer(numberOf(vertex));
    writeEntry(out, "label", toText(labels?.[vertex]) ?? String(ids[vertex]));
    if (!keepsIds) writeEntry(out, ORIGINAL_ID, ids[vertex]);
    writeRow(out, nodeColumns, vertex);
    const writeAxes = (from: number, to: number) => {
      for (let axis = from; axis < to; axis++) {
        out.text(axisKeys[axis]);
        writeCoordinate(vertex, axis);
      }
    };
    writeAxes(GRAPHICS_AXES, dimensions);
    out.text(" graphics [");
    writeAxes(0, Math.min(dimensions, GRAPHICS_AXES));
    for (const [key, value] of nodeGraphics(vertex)) writeEntry(out, key, value);
    out.text(" ] ]\n");
  });
  yield* out.rows(sources.length, (edge) => {
    out.text("  edge [ source ").integer(numberOf(sources[edge]));
    out.text(" target ").integer(numberOf(targets[edge]));
    if (isDirected && isUndirectedAmongArcs(graph, edge)) out.text(" directed 0");
    const graphics = edgeGraphics(edge);
    if (graphics.length > 0) writeEntry(out, "graphics", Object.fromEntries(graphics));
    writeRow(out, edgeColumnsByKey, edge).text(" ]\n");
  });
  yield out.text("]\n").take();
}

/** NetworkX names nodes by their labels and refuses repeats, so those go where yEd keeps its own. */
function takeLabels({ ids }: Graph, columns: Column[]): ArrayLike<unknown> | undefined {
  const labels = takeColumn(columns, "label");
  if (!labels) return undefined;
  const distinct = new Set(ids.map((id, vertex) => toText(labels[vertex]) ?? String(id)));
  if (distinct.size === ids.length) return labels;
  const styles = takeColumn(columns, "LabelGraphics", isRecord);
  const styled = (text: unknown, vertex: number) =>
    text === undefined ? undefined : { ...styles?.[vertex] as object, text };
  columns.push(["LabelGraphics", Array.from(labels, styled)]);
}

/** Takes the columns that belong in `graphics`, and returns a function from a row to its entries. */
function takeGraphics(columns: Column[]): (row: number) => [string, unknown][] {
  const fits = (key: string) => (value: unknown) =>
    key === "fill" ? /^#[\da-f]{6}$/i.test(String(value)) : Number.isFinite(value);
  const taken = ["w", "h", "fill"].flatMap((key) => {
    const values = takeColumn(columns, GRAPHICS_NAMES.get(key)!, fits(key));
    return values ? [[key, values] as const] : [];
  });
  const others = takeColumn(columns, "graphics", isRecord);
  // An edge's Line holds the bends of an earlier drawing.
  const isCurrent = ([key]: [string, unknown]) =>
    KEY.test(key) && key !== "Line" && !GRAPHICS_NAMES.has(key);
  return (row) => {
    const entries = taken.map(([key, values]): [string, unknown] => [key, values[row]]);
    if (others?.[row]) entries.push(...Object.entries(others[row]).filter(isCurrent));
    return entries.filter(([, value]) => value !== undefined && value !== null);
  };
}

/** A function that gives columns valid keys, and records in the file the names that it changes. */
function keyMaker(
  out: ByteWriter,
  names: string[],
): (columns: Column[], reserved: string[]) => Column[] {
  const taken = new Set([...names, ...Object.values(RESERVED).flat()]);
  return (columns, reserved) =>
    columns.map(([name, values]) => {
      if (KEY.test(name) && !reserved.includes(name)) return [name, values];
      let key = name.replace(/\W/g, "_").replace(/^(?![A-Za-z])/, "a");
      while (taken.has(key)) key += "_";
      taken.add(key);
      writeEntry(out.text(" "), RENAMED, { key, name });
      out.text("\n");
      return [key, values];
    });
}

function writeRow(out: ByteWriter, columns: Column[], row: number): ByteWriter {
  for (const [key, values] of columns) writeEntry(out, key, values[row]);
  return out;
}

/** An object is a list and an array a repeated key. What fits neither is written as JSON text. */
function writeEntry(out: ByteWriter, key: string, value: unknown, depth = 2): void {
  const canNest = depth < MAX_NESTING && typeof value === "object" && toText(value) !== undefined;
  if (typeof value === "boolean" || Number.isFinite(value)) {
    out.text(` ${key} `).number(Number(value));
  } else if (canNest && Array.isArray(value) && value.length > 1 && !value.some(Array.isArray)) {
    for (const item of value) writeEntry(out, key, item, depth);
  } else if (canNest && isRecord(value) && Object.keys(value).every((name) => KEY.test(name))) {
    out.text(` ${key} [`);
    for (const [name, item] of Object.entries(value)) writeEntry(out, name, item, depth + 1);
    out.text(" ]");
  } else {
    const text = toText(value)?.replace(/[^ -~]|["&]/gu, (letter) => `&#${letter.codePointAt(0)};`);
    if (text !== undefined) out.text(` ${key} "${text}"`);
  }
}
