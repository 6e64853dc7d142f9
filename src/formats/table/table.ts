/** From rows of text to a graph: a table of edges, or an adjacency matrix with labels. */
import { InputError } from "../../base/errors.ts";
import { GraphBuilder } from "../../graph/builder.ts";
import type { Graph } from "../../graph/graph.ts";
import { restore } from "./formula.ts";
import type { ReadContext } from "../reader.ts";
import { findColumns, noteDoubtfulHeader } from "./columns.ts";
import { findMatrixHeader, readMatrix, refuseUnlabelledMatrix } from "./matrix.ts";
import { numberReader } from "./numbers.ts";
import { readRows, sampleRows, type Table } from "./rows.ts";

/** Gephi's columns, which it takes in any case. */
const STANDARD_NAME = /^(?:id|label|color|type|kind|weight)$/i;
const DIRECTIONS = new Map([["directed", true], ["undirected", false]]);

export function readTable(table: Table, context: ReadContext): Graph {
  const sample = sampleRows(table);
  const matrixHeader = findMatrixHeader(sample);
  if (matrixHeader) return readMatrix(table, matrixHeader, sample, context);
  refuseUnlabelledMatrix(sample, context);

  const { lastHeadLine, names, source, target, weight } = findColumns(
    sample,
    context,
    table.commentNames,
  );
  const body = sample.filter((row) => row.line > lastHeadLine);
  const header = sample.find((row) => row.line === lastHeadLine)?.fields;
  const width = names?.length ?? Math.max(body[0]?.fields.length ?? 0, weight + 1);
  const attributeNames = nameAttributes(names, width, [source, target], weight);
  const readWeight = numberReader(
    body.map((row) => row.fields[weight]),
    "the weight",
    table.delimiter,
  );
  const builder = new GraphBuilder(attributeNames[weight]);
  if (weight >= 0) builder.edges.useWeights();
  let unweighted = 0;

  readRows(table, lastHeadLine, ({ fields }) => {
    // Files that were joined end to end repeat their header.
    if (header?.every((name, column) => name === fields[column])) return;
    if (fields.length > width) {
      throw new InputError(
        `the row has ${fields.length} fields, not ${width}; put quotes round text with a delimiter`,
      );
    }
    if (!fields[source] || !fields[target]) {
      throw new InputError(`the row has no ${fields[source] ? "target" : "source"}`);
    }
    const edge = builder.edges.add(
      builder.vertex(restore(fields[source])),
      builder.vertex(restore(fields[target])),
    );
    if (weight >= 0 && !fields[weight]) unweighted++;
    fields.forEach((cell, column) => {
      const name = attributeNames[column];
      if (!name || !cell) return;
      const direction = name === "type" ? DIRECTIONS.get(cell.toLowerCase()) : undefined;
      if (direction !== undefined) builder.setDirection(edge, direction);
      else {builder.setEdgeAttribute(
          edge,
          name,
          column === weight ? readWeight(cell) : restore(cell),
        );}
    });
  });

  if (unweighted > 0) context.onNote(missingWeightsNote(unweighted));
  builder.findNumbers();
  const graph = builder.finishUntyped();
  if (!header && body.length > 0) noteDoubtfulHeader(graph, body[0], context);
  return graph;
}

export function missingWeightsNote(count: number): string {
  return `${count} of the edges have no weight and count as 1; --weights none ignores all weights`;
}

/** The attribute that each column holds, or undefined for the ends and for row numbers. */
function nameAttributes(
  names: readonly string[] | undefined,
  width: number,
  ends: readonly number[],
  weight: number,
): (string | undefined)[] {
  const taken = new Set<string>();
  return Array.from({ length: width }, (_, column) => {
    if (ends.includes(column) || (column === 0 && names?.[0] === "")) return undefined;
    const given = names?.[column] ?? (column === weight ? "weight" : "");
    const name = STANDARD_NAME.test(given) ? given.toLowerCase() : given;
    const unique = name && !taken.has(name.toLowerCase()) ? name : `column${column + 1}`;
    taken.add(unique.toLowerCase());
    return unique;
  });
}
