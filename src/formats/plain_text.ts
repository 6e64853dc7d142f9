/** Tells apart the formats that have no signature: CSV, METIS and edge lists. */
import { ParseError } from "../base/errors.ts";
import type { Graph } from "../graph/graph.ts";
import { dataLines, findDelimiter } from "./table/delimiter.ts";
import { readEdgeList } from "./edge_list/read.ts";
import { readMetis } from "./metis/read.ts";
import { type ReadContext, splitAtBlanks } from "./reader.ts";
import { findEnds } from "./table/columns.ts";
import { looksNumeric } from "./table/numbers.ts";
import { decodeHead } from "./bytes/text.ts";

const METIS_EXTENSION = /\.(?:m?graph|metis|chaco)$/i;
const EDGES_EXTENSION = /\.(?:edges|edgelist|el|tsv)$/i;
const METIS_HEADER = /^\s*\d+\s+\d+(?:\s+[01]{1,3}(?:\s+\d+)?)?\s*$/;
/** A line of an edge list has two ends, and perhaps a weight and a time. */
const USUAL_EDGE_FIELDS = 4;

export async function readPlainText(
  bytes: Uint8Array,
  context: ReadContext,
  fileName = "",
): Promise<Graph> {
  const head = decodeHead(bytes);
  const lines = dataLines(head).filter((line) => !/^\s*[#%]/.test(line));
  const delimiter = findDelimiter(head);
  if (delimiter && (delimiter !== "\t" || needsTabs(lines, bytes))) {
    return (await import("./table/read.ts")).readCsv(bytes, context);
  }
  const metis = METIS_HEADER.test(lines[0]) ? tryMetis(bytes, lines, fileName) : undefined;
  return metis ?? readEdgeList(bytes, context);
}

/** Whether only tabs separate fields, so that splitting at every blank could read them wrongly. */
function needsTabs(lines: readonly string[], bytes: Uint8Array): boolean {
  const body = lines.slice(lines.length > 2 ? 1 : 0);
  if (/^\t/.test(lines[0]) && !/^\t/.test(lines[1])) return !METIS_HEADER.test(lines[0]);
  const rows = body.map((line) => line.trim().split("\t"));
  const tabbed = rows.filter((cells) => cells.length > 1);
  if (rows.some((cells) => cells.length === 1 && /\s/.test(cells[0])) && !hasEnds(lines)) {
    return false;
  }
  if (hasEnds(lines)) {
    return !tabbed.every((cells) => cells.length <= 3 && cells.every(looksNumeric));
  }
  if (body.every((line) => splitAtBlanks(line).every(looksNumeric))) return false;
  if (tabbed.some((cells) => cells[1] === "")) return false;
  return [...` "'`].some((mark) => bytes.includes(mark.charCodeAt(0)));
}

function hasEnds(lines: readonly string[]): boolean {
  return lines.slice(0, 10).some((line) => findEnds(line.split(/\t/)) && !/\t\t/.test(line));
}

/** The METIS graph, or undefined if this is an edge list. Throws if it is both, or damaged METIS. */
function tryMetis(
  bytes: Uint8Array,
  lines: readonly string[],
  fileName: string,
): Graph | undefined {
  const widths = lines.map((line) => splitAtBlanks(line).length);
  const isUniform = widths.every((width) => width === widths[0]);
  const isNamed = METIS_EXTENSION.test(fileName);
  let graph: Graph;
  try {
    graph = readMetis(bytes);
  } catch (error) {
    const lone = widths.filter((width) => width === 1).length;
    const wide = widths.filter((width) => width > USUAL_EDGE_FIELDS).length;
    const isIrregular = new Set(widths).size > 2 || lone + wide > 1;
    if (isUniform || !(isNamed || isIrregular)) return undefined;
    if (!(error instanceof ParseError) || isNamed) throw error;
    throw new ParseError(`${error.message}; if this is not METIS, use --from edges`, error.line);
  }
  if (!isUniform || isNamed) return graph;
  if (EDGES_EXTENSION.test(fileName) || (graph.sources.length === 0 && graph.ids.length < 3)) {
    return undefined;
  }
  throw new ParseError(
    "this is valid both as METIS and as an edge list; choose with --from metis or --from edges",
  );
}
