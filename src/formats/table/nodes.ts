/** A table of vertices and their attributes, which is joined to a graph by id. */
import { InputError, ParseError } from "../../base/errors.ts";
import { typedIds } from "../../graph/builder.ts";
import type { Graph } from "../../graph/graph.ts";
import { NO_GROUP } from "../../graph/groups.ts";
import { checkAttributeCells, checkVertexCount } from "../../graph/limits.ts";
import { quote } from "../../graph/values.ts";
import { CellColumn, nameColumns } from "./cells.ts";
import { restore } from "./formula.ts";
import { countTitleRows, lacksCorner } from "./guess/header.ts";
import { isUsualName, namedEnds, simplify, SURE_END_NAMES } from "./guess/names.ts";
import { looksNumeric } from "./numbers.ts";
import { forEachRow } from "./rows.ts";
import { cellsOf, failAt, numericShare, type Row, takeSample } from "./sample.ts";

/** The names of the column that says which vertex a row is for, the likeliest first. */
const ID_NAMES = ["id", "nodeid", "node", "vertex", "key", "name", "sharedname", "label"];
const MEASURE_NAME = /^(?:[xyz]|size|radius|width|height)$/i;

/** The graph with the table's attributes, and with the vertices that only the table has. */
export function joinNodeTable(
  graph: Graph,
  bytes: Uint8Array,
  onNote: (note: string) => void,
): Graph {
  const { dialect, rows: all } = takeSample(bytes, true, "nodes");
  const hasNumbers = graph.ids.every((id) => typeof id === "number");
  const vertices = new Map(graph.ids.map((id, vertex) => [String(id), vertex]));
  // A data frame writes whole numbers as 7.0 once their column has had a gap.
  const idOf = (cell: string) =>
    vertices.has(cell)
      ? cell
      : hasNumbers && /^\d+\.0$/.test(cell)
      ? cell.slice(0, -2)
      : restore(cell);
  const isKnown = (cell: string) => vertices.has(idOf(cell));
  const titleRows = all[0]?.fields.some(isKnown) ? 0 : countTitleRows(all);
  const { names, body } = splitHeader(all.slice(titleRows), isKnown);
  if (body.length === 0) throw new ParseError("no row lists a vertex");
  const key = findIdColumn(names, body, isKnown);
  const kept = [...names.keys()].filter((column) =>
    column !== key && (column > 0 || names[0] !== "")
  );
  const columns = kept.map(() => new CellColumn());

  const added: string[] = [];
  const rowOfVertex = new Int32Array(graph.ids.length).fill(-1);
  const addedRows = new Map<string, number>();
  let rows = 0;
  forEachRow(bytes, dialect, { onNote }, (scanner) => {
    if (scanner.rowLine < body[0].line) return;
    const id = idOf(scanner.text(key));
    if (scanner.count > names.length) {
      throw new InputError(
        `the row has ${scanner.count} fields, not ${names.length}; put quotes round text with a delimiter`,
      );
    }
    if (id === "") throw new InputError("the row has no id");
    const vertex = vertices.get(id);
    if (vertex === undefined ? addedRows.has(id) : rowOfVertex[vertex] >= 0) {
      throw new InputError(`two rows have the id ${quote(id)}`);
    }
    if (vertex !== undefined) rowOfVertex[vertex] = rows++;
    else addedRows.set(id, rows++), added.push(id);
    checkAttributeCells(kept.length * Math.max(rows, graph.ids.length));
    columns.forEach((cells, at) => cells.add(scanner, kept[at]));
  });

  noteUnmatched(added, graph.ids.filter((_, vertex) => rowOfVertex[vertex] < 0), onNote);
  const joined = withVertices(graph, added);
  const rowOf = [...rowOfVertex, ...addedRows.values()];
  const attributes = new Map(joined.vertexAttributes);
  nameColumns(kept, (column) => names[column]).forEach((name, at) => {
    const values = columns[at].values(name, MEASURE_NAME.test(name), dialect.delimiter, () => {});
    const own = attributes.get(name);
    if (values) attributes.set(name, rowOf.map((row, vertex) => values[row] ?? own?.[vertex]));
  });
  return { ...joined, vertexAttributes: attributes };
}

/** Without a header, the columns are the id and, if text follows it, the label. */
function splitHeader(
  rows: readonly Row[],
  isKnown: (cell: string) => boolean,
): { names: readonly string[]; body: readonly Row[] } {
  const [first, ...body] = rows;
  if (!first) return { names: [], body };
  const { fields } = first;
  if (
    (namedEnds(fields)?.rank ?? Infinity) < SURE_END_NAMES &&
    !fields.some((name) => /^id$/i.test(name))
  ) {
    failAt(first, "this is a table of edges; --nodes takes one with a row for each vertex");
  }
  if (lacksCorner(first, body)) return { names: ["", ...fields], body };
  const isData = fields.filter(isUsualName).length < 2 &&
    (isKnown(fields[0]) || looksNumeric(fields[0]));
  if (!isData) return { names: fields, body };
  const nameOf = (_: unknown, column: number) =>
    column === 0 ? "id" : column === 1 && numericShare(rows, 1) < 1 ? "label" : "";
  return { names: Array.from({ length: first.width }, nameOf), body: rows };
}

/** The likeliest by name, unless another holds many more of the graph's ids. */
function findIdColumn(
  names: readonly string[],
  body: readonly Row[],
  isKnown: (cell: string) => boolean,
): number {
  const simple = names.map(simplify);
  const rowNames = names[0] === "" ? [0] : [];
  const named = ID_NAMES.map((name) => simple.indexOf(name)).filter((column) => column >= 0);
  const others = [...names.keys()].filter((column) =>
    column === rowNames.length || numericShare(body, column) < 1
  );
  const columns = [...named, ...others, ...rowNames];
  const matches = columns.map((column) => new Set(cellsOf(body, column).filter(isKnown)).size);
  const most = Math.max(...matches);
  const isGood = (count: number, at: number) => count >= (at < named.length ? most / 2 : most);
  return columns[matches.findIndex(isGood)] ?? 0;
}

function noteUnmatched(
  added: readonly unknown[],
  absent: readonly unknown[],
  onNote: (note: string) => void,
): void {
  if (added.length > 0) {
    onNote(
      `the table of vertices has ${added.length} in no edge, such as ${
        quote(added[0])
      }; they are kept`,
    );
  }
  if (absent.length > 0) {
    onNote(
      `the table of vertices has no row for ${absent.length} of the graph's, such as ${
        quote(absent[0])
      }`,
    );
  }
}

function withVertices(graph: Graph, added: readonly string[]): Graph {
  if (added.length === 0) return graph;
  const count = graph.ids.length + added.length;
  checkVertexCount(count);
  const all = [...graph.ids, ...added];
  const pad = (column: readonly unknown[]) =>
    Array.from({ length: count }, (_, row) => column[row]);
  const { groups } = graph;
  const membership = groups &&
    Int32Array.from(all, (_, vertex) => groups.membership[vertex] ?? NO_GROUP);
  return {
    ...graph,
    ids: graph.ids.every((id) => typeof id === "number") ? typedIds(all) : all,
    vertexAttributes: new Map(
      [...graph.vertexAttributes].map(([name, column]) => [name, pad(column)]),
    ),
    ...(membership && { groups: { ...groups, membership } }),
  };
}
