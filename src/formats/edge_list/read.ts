/** Edge lists, as SNAP, KONECT and NetworkX write them: fields between blanks, an edge a line. */
import { ParseError } from "../../base/errors.ts";
import type { Graph } from "../../graph/graph.ts";
import { quote } from "../../graph/values.ts";
import { EdgeLines } from "./lines.ts";
import { forEachLine, type ReadContext, splitAtBlanks } from "../reader.ts";
import { readTable } from "../table/table.ts";
import { findColumns, noteDoubtfulHeader, type TableColumns } from "../table/columns.ts";
import { findMatrixHeader, refuseUnlabelledMatrix } from "../table/matrix.ts";
import { looksNumeric } from "../table/numbers.ts";
import { quoteRow, type Row, sampleRows, type Table } from "../table/rows.ts";
import { decodeHead, decodeText } from "../bytes/text.ts";

/** Seconds since 1970, from 1990 on. */
const EARLIEST_TIMESTAMP = 6e8;

export function readEdgeList(bytes: Uint8Array, context: ReadContext): Graph {
  const head = decodeHead(bytes);
  const comments = leadingComments(head);
  const table = blankSeparated(head, comments);
  const sample = sampleRows(table);
  // The weight field is then a key in those dictionaries, and names no column.
  const columnContext = hasDictionaries(head) ? { ...context, weightField: undefined } : context;
  const findColumnsWith = (onNote: ReadContext["onNote"]) =>
    findColumns(sample, { ...columnContext, onNote }, table.commentNames);
  if (findMatrixHeader(sample) || !isPlain(findColumnsWith(() => {}))) {
    return readTable(blankSeparated(decodeText(bytes, context.onNote), comments), context);
  }

  const { lastHeadLine, names, weight } = findColumnsWith(context.onNote);
  const body = sample.filter((row) => row.line > lastHeadLine);
  refuseUnlabelledMatrix(body, context);
  if (!names && weight < 0) checkThirdColumn(body, context);
  const graph = new EdgeLines(bytes, body, weight === 2, context).read(lastHeadLine, comments);
  if (body.length === 0) context.onNote("the file lists no edges");
  else if (!names) {
    noteDoubtfulHeader(graph, body[0], context);
    checkCountLine(graph, body[0], context);
    if (graph.weights?.every((weight) => weight > EARLIEST_TIMESTAMP && Number.isInteger(weight))) {
      context.onNote("the third column is read as weights; if it holds times, use --weights none");
    }
  }
  return graph;
}

/** Two ends and then perhaps a weight. A header's further columns are kept by the table reader. */
function isPlain({ lastHeadLine, names, source, target, weight }: TableColumns): boolean {
  const hasAttributes = lastHeadLine > 0 && (names?.length ?? 0) > (weight < 0 ? 2 : 3);
  return source === 0 && target === 1 && weight <= 2 && !hasAttributes;
}

function hasDictionaries(head: string): boolean {
  return /[ \t]\{(?:\}|')/.test(head);
}

/** The comments above the first line of data, without their marks. */
function leadingComments(head: string): string[] {
  const comments: string[] = [];
  forEachLine(head, (content) => {
    const comment = /^\s*[#%]+(.*)/.exec(content)?.[1];
    if (comment !== undefined) comments.push(comment.trim());
    return comment !== undefined || content.trim() === "";
  });
  return comments;
}

function blankSeparated(text: string, comments: readonly string[]): Table {
  return {
    commentNames: splitAtBlanks(comments.at(-1) ?? ""),
    forEachRow: (visit) =>
      forEachLine(text, (content, line) => {
        const fields = splitAtBlanks(content.replace(/^\s*[#%].*|[ \t](?:# |\{['}]).*/, ""));
        return fields.length === 0 || visit({ fields, line });
      }),
  };
}

/** Text in the third column may mean that the second is not an end at all, as in "a -> b". */
function checkThirdColumn(body: readonly Row[], context: ReadContext): void {
  if (context.isChosen || !body.some((row) => row.fields.length > 2)) return;
  const middles = new Set(body.map((row) => row.fields[1]));
  const [middle] = middles;
  const thirds = new Set(body.map((row) => row.fields[2]));
  if (middles.size === 1 && !looksNumeric(middle) && (thirds.size > 1 || !/\w/.test(middle))) {
    throw new ParseError(
      `every line has ${quote(middle)} as its second field; if that is an end, use --from edges`,
      body[0].line,
    );
  }
  context.onNote("the fields after the second are ignored; put quotes round ids that have spaces");
}

/** Some files start with their counts, "n m" or "n n m", which would pass for an edge. */
function checkCountLine({ ids, sources }: Graph, first: Row, context: ReadContext): void {
  const counts = first.fields.map(Number);
  const rest = sources.length - 1;
  if (context.isChosen || rest === 0 || counts.at(-1) !== rest) return;
  const largest = Math.max(counts[0], counts.length === 3 ? counts[1] : 0);
  if (!ids.every((id) => typeof id === "number" && (id <= largest || id === rest))) return;
  const doubt = `${quoteRow(first)} may count the vertices and edges`;
  if (counts.length === 3 && counts[0] === counts[1]) {
    throw new ParseError(
      `${doubt}; add a %%MatrixMarket banner above it, or read it as an edge with --from edges`,
      first.line,
    );
  }
  context.onNote(`line ${first.line} is read as an edge, but ${doubt}; if so, put a # before it`);
}
