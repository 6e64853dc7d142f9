import { InputError, ParseError } from "../base/errors.ts";
import { axisName, countAxes } from "../graph/attributes.ts";
import { GraphBuilder } from "../graph/builder.ts";
import type { Graph } from "../graph/graph.ts";
import { quote } from "../graph/values.ts";
import type { GraphData } from "./bytes/source.ts";
import { detectFormat } from "./detect.ts";
import { restore } from "./table/formula.ts";
import { type ParseOptions, readGraph, readUnpacked } from "./parse.ts";
import { numberReader } from "./table/numbers.ts";
import { readRows, sampleRows, type Table } from "./table/rows.ts";
import { decodeLoosely, decodeText, HEAD_BYTES } from "./bytes/text.ts";

/** The names of the column that says which vertex a row is for, the likeliest first. */
const ID_NAMES = ["id", "node", "vertex", "name", "label", ""];

/**
 * Reads coordinates by id: any of our data outputs, a table with the columns id, x and y, or a
 * graph file that has coordinates. `ownCoordinates` gets them from the result.
 */
export function parsePositions(
  data: GraphData,
  options: Pick<ParseOptions, "fileName" | "onNote"> = {},
): Promise<Graph> {
  return readUnpacked(data, options, async (unpacked) => {
    const { source } = unpacked;
    const { onNote = () => {} } = options;
    if (!detectFormat(decodeLoosely(await source.peek(HEAD_BYTES)))) {
      const { openCsv } = await import("./table/read.ts");
      return readPositionTable(openCsv(decodeText(await source.collect(), onNote)));
    }
    const graph = await readGraph(unpacked, options);
    if (graph.ids.length > 0 && countAxes(graph) < 2) {
      throw new ParseError("the file has no coordinates");
    }
    return graph;
  });
}

function readPositionTable(table: Table): Graph {
  const sample = sampleRows(table);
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
  const readCoordinate = numberReader(cells, "the coordinate", table.delimiter);
  const fixedColumn = names.findIndex((name) => name === "fixed" || name === "pin");
  const builder = new GraphBuilder();

  readRows(table, header.line, ({ fields }) => {
    const id = restore(fields[idColumn] ?? "");
    const vertex = builder.newVertex(id);
    if (fields.length > names.length) {
      throw new InputError(`the row has ${fields.length} fields, not ${names.length}`);
    }
    builder.vertexAttributes.put(vertex, "fixed", fields[fixedColumn]);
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
