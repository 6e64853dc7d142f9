import { InputError, ParseError } from "../base/errors.ts";
import { axisName, countAxes } from "../graph/attributes.ts";
import { GraphBuilder } from "../graph/builder.ts";
import type { Graph, VertexId } from "../graph/graph.ts";
import { quote } from "../graph/values.ts";
import { showControls } from "./bytes/escape.ts";
import { decodeLoosely, HEAD_BYTES } from "./bytes/text.ts";
import type { GraphData } from "./bytes/source.ts";
import { detectFormat } from "./detect.ts";
import { type ParseOptions, readGraph, readUnpacked } from "./parse.ts";
import { restore } from "./table/formula.ts";
import { numberReader } from "./table/numbers.ts";
import { forEachRow } from "./table/rows.ts";
import { takeSample } from "./table/sample.ts";

/** How our own tables start. Whatever their ids hold, they are no other format. */
const OWN_HEADER = /^id[,\t]x[,\t]y\b/;
/** The names of the column that says which vertex a row is for, the likeliest first. */
const ID_NAMES = ["id", "node", "vertex", "name", "label", ""];

/**
 * Reads coordinates by id: any of our data outputs, a table with the columns id, x and y, or a
 * graph file that has coordinates. `ownCoordinates` gets them from the result. `ids` are the
 * graph's, by which those that were written with their control characters shown are known again.
 */
export function parsePositions(
  data: GraphData,
  options: Pick<ParseOptions, "fileName" | "onNote"> & { ids?: readonly VertexId[] } = {},
): Promise<Graph> {
  return readUnpacked(data, options, async (unpacked) => {
    const { source } = unpacked;
    const { ids = [], onNote = () => {} } = options;
    const head = decodeLoosely(await source.peek(HEAD_BYTES));
    const isTable = OWN_HEADER.test(head) || !detectFormat(head);
    const graph = isTable
      ? readPositionTable(
        await source.collect(),
        OWN_HEADER.test(head) ? head[2] : undefined,
        onNote,
      )
      : await readGraph(unpacked, options);
    if (!isTable && graph.ids.length > 0 && countAxes(graph) < 2) {
      throw new ParseError("the file has no coordinates");
    }
    return withControlsRestored(graph, ids);
  });
}

function withControlsRestored(graph: Graph, ids: readonly VertexId[]): Graph {
  const originals = new Map<VertexId, string>();
  for (const id of ids) {
    if (typeof id === "string" && showControls(id) !== id) originals.set(showControls(id), id);
  }
  if (originals.size === 0) return graph;
  for (const id of ids) originals.delete(id);
  return { ...graph, ids: graph.ids.map((id) => originals.get(id) ?? id) };
}

function readPositionTable(
  bytes: Uint8Array,
  delimiter: string | undefined,
  onNote: (note: string) => void,
): Graph {
  const ownDialect = delimiter === undefined ? undefined : { delimiter, hasMarkedIds: true };
  const { rows: sample, dialect } = takeSample(bytes, true, ownDialect ?? "csv");
  const header = sample.find(({ fields }) =>
    ["x", "y"].every((axis) => fields.some((name) => name.toLowerCase() === axis))
  );
  const names = header?.fields.map((name) => name.toLowerCase()) ?? [];
  const idColumn = ID_NAMES.map((name) => names.indexOf(name)).find((column) => column >= 0);
  if (!header || idColumn === undefined) {
    throw new ParseError(
      "the file has no coordinates; a table needs the columns id, x and y",
      sample[0]?.line,
    );
  }
  const axes: number[] = [];
  while (names.includes(axisName(axes.length))) axes.push(names.indexOf(axisName(axes.length)));
  const cells = sample.flatMap(({ fields }) => axes.map((column) => fields[column]));
  const readCoordinate = numberReader(cells, "the coordinate", dialect.delimiter);
  const builder = new GraphBuilder();

  forEachRow(bytes, dialect, { onNote }, (scanner) => {
    if (scanner.rowLine <= header.line) return;
    const fields = scanner.texts();
    const id = restore(fields[idColumn] ?? "");
    const vertex = builder.newVertex(id);
    if (fields.length > names.length) {
      throw new InputError(`the row has ${fields.length} fields, not ${names.length}`);
    }
    if (axes.every((column) => !fields[column])) return;
    try {
      axes.forEach((column, axis) => {
        builder.vertexAttributes.put(vertex, axisName(axis), readCoordinate(fields[column] ?? ""));
      });
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`vertex ${quote(id)}: ${error.message}`)
        : error;
    }
  });
  return builder.finishUntyped();
}
