import { InputError, OptionError, ParseError } from "../base/errors.ts";
import { trust } from "../graph/check.ts";
import type { Graph } from "../graph/graph.ts";
import { quote } from "../graph/values.ts";
import { ByteSource, type GraphData } from "./bytes/source.ts";
import { detectFormat } from "./detect.ts";
import { readMatrixMarket } from "./matrix_market/read.ts";
import type { ReadContext } from "./reader.ts";
import { decodeLoosely, HEAD_BYTES } from "./bytes/text.ts";
import { unpack, type Unpacked } from "./archives/unpack.ts";

export type { GraphData };

/** The name of a format that {@linkcode parseGraph} reads. "csv" covers TSV. */
export type InputFormat =
  | "mtx"
  | "edges"
  | "csv"
  | "metis"
  | "dot"
  | "graphml"
  | "gml"
  | "gexf"
  | "pajek"
  | "json";

export const INPUT_FORMATS: readonly InputFormat[] = [
  "mtx",
  "edges",
  "csv",
  "metis",
  "dot",
  "graphml",
  "gml",
  "gexf",
  "pajek",
  "json",
];

/** Options of {@linkcode parseGraph}. */
export interface ParseOptions {
  /** The format. By default it is found from the content. */
  readonly from?: InputFormat;
  /** The column or attribute that holds the weight. Default `weight`, else `value`. */
  readonly weightField?: string;
  /** The file's name. Its extension counts only where the content leaves the format open. */
  readonly fileName?: string;
  /** Called with a line that the user should see, such as that a title was skipped. */
  readonly onNote?: (note: string) => void;
}

type Reader = (bytes: Uint8Array, context: ReadContext) => Graph;

/** Each is loaded on first use, so that no format waits for another's code or libraries. */
const READERS: Record<Exclude<InputFormat, "mtx">, () => Promise<Reader>> = {
  edges: async () => (await import("./edge_list/read.ts")).readEdgeList,
  csv: async () => (await import("./table/read.ts")).readCsv,
  metis: async () => (await import("./metis/read.ts")).readMetis,
  dot: async () => (await import("./dot/read.ts")).readDot,
  graphml: async () => (await import("./graphml/read.ts")).readGraphml,
  gml: async () => (await import("./gml/read.ts")).readGml,
  gexf: async () => (await import("./gexf/read.ts")).readGexf,
  pajek: async () => (await import("./pajek/read.ts")).readPajek,
  json: async () => (await import("./json/read.ts")).readJson,
};

/**
 * Reads a graph from text, bytes or a stream, in any of the input formats. The data may be
 * gzipped, or in a tar or zip archive.
 *
 * @example
 * ```ts
 * import { parseGraph } from "@untwist/layout";
 *
 * const graph = await parseGraph("digraph { a -> b -> c }");
 * console.log(graph.ids, graph.directed); // ["a", "b", "c"] true
 * ```
 *
 * @throws {ParseError} If the data is damaged or ambiguous. Its `line` gives the place.
 * @throws {LimitError} If the data is over one of the stated limits.
 */
export async function parseGraph(data: GraphData, options: ParseOptions = {}): Promise<Graph> {
  const { from, weightField } = options;
  if (from !== undefined && !INPUT_FORMATS.includes(from)) {
    throw new OptionError("from", `must be ${INPUT_FORMATS.join(", ")}, not ${quote(from)}`);
  }
  if (weightField !== undefined && typeof weightField !== "string") {
    throw new OptionError("weightField", `must be a name, not ${quote(weightField)}`);
  }
  return await readUnpacked(data, options, (unpacked) => readGraph(unpacked, options));
}

/** Calls `read` with the text in `data`, and closes the stream whatever happens. */
export async function readUnpacked(
  data: GraphData,
  { fileName = "" }: ParseOptions,
  read: (unpacked: Unpacked) => Promise<Graph>,
): Promise<Graph> {
  const outermost = ByteSource.from(data);
  let unpacked: Unpacked | undefined;
  try {
    return trust(await read(unpacked = await unpack(outermost, fileName)));
  } finally {
    await (unpacked?.source ?? outermost).close();
  }
}

export async function readGraph(
  { source, fileName }: Unpacked,
  options: ParseOptions,
): Promise<Graph> {
  const { from, weightField, onNote = () => {} } = options;
  const format = from ?? detectFormat(decodeLoosely(await source.peek(HEAD_BYTES)));
  if (weightField !== undefined && (format === "mtx" || format === "metis")) {
    onNote(`the weight field is ignored, as ${format} files have no names for their values`);
  }
  if (format === "mtx") return readMatrixMarket(source, onNote);

  const bytes = await source.collect();
  if (!format && bytes.every((byte) => byte <= 0x20)) {
    throw new ParseError("the input is empty; for a graph without edges, use --from edges");
  }
  const context = { weightField, onNote, isChosen: from !== undefined };
  try {
    if (format) return (await READERS[format]())(bytes, context);
    return await (await import("./plain_text.ts")).readPlainText(bytes, context, fileName);
  } catch (error) {
    throw error instanceof InputError ? new ParseError(error.message) : error;
  }
}
