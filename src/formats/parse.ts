import { InputError, ParseError } from "../base/errors.ts";
import { trust } from "../graph/check.ts";
import type { Graph } from "../graph/graph.ts";
import { unpack, type Unpacked } from "./archives/unpack.ts";
import { ByteSource, type GraphData } from "./bytes/source.ts";
import { decodeLoosely, HEAD_BYTES } from "./bytes/text.ts";
import { detectFormat } from "./detect.ts";
import { readMatrixMarket } from "./matrix_market/read.ts";
import { checkParseOptions, type InputFormat, type ParseOptions } from "./options.ts";
import type { ReadContext } from "./reader.ts";

export type { GraphData, InputFormat, ParseOptions };
export { INPUT_FORMATS } from "./options.ts";

type Reader = (bytes: Uint8Array, context: ReadContext) => Graph | Promise<Graph>;
type TableFormat = "edges" | "csv" | "matrix";

/** Each is loaded on first use, so that no format waits for another's code or libraries. */
const READERS: Record<Exclude<InputFormat, "mtx" | TableFormat>, () => Promise<Reader>> = {
  adjacency: async () => (await import("./adjacency/read.ts")).readAdjacencyList,
  metis: async () => (await import("./metis/read.ts")).readMetis,
  dot: async () => (await import("./dot/read.ts")).readDot,
  graphml: async () => (await import("./graphml/read.ts")).readGraphml,
  gml: async () => (await import("./gml/read.ts")).readGml,
  gexf: async () => (await import("./gexf/read.ts")).readGexf,
  pajek: async () => (await import("./pajek/read.ts")).readPajek,
  json: async () => (await import("./json/read.ts")).readJson,
  sif: async () => (await import("./sif/read.ts")).readSif,
  lgl: async () => (await import("./lgl/read.ts")).readLgl,
  tgf: async () => (await import("./tgf/read.ts")).readTgf,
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
  checkParseOptions(options);
  const graph = await readUnpacked(data, options, (unpacked) => readGraph(unpacked, options));
  const { nodes, onNote } = options;
  if (nodes === undefined) return graph;
  return await addNodeTable(graph, nodes, { onNote }).catch((error) => {
    if (!(error instanceof ParseError)) throw error;
    throw new ParseError(`in the table of vertices, ${error.message}`, error.line);
  });
}

/** The graph with the attributes, and any further vertices, of a table of vertices. */
export function addNodeTable(
  graph: Graph,
  data: GraphData,
  options: Pick<ParseOptions, "fileName" | "onNote">,
): Promise<Graph> {
  return readUnpacked(data, options, async ({ source }) => {
    const format = detectFormat(decodeLoosely(await source.peek(HEAD_BYTES)));
    if (format) throw new ParseError(`--nodes takes a table, such as CSV, and this is ${format}`);
    const { joinNodeTable } = await import("./table/nodes.ts");
    return joinNodeTable(graph, await source.collect(), options.onNote ?? (() => {}));
  });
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
  } catch (error) {
    // What is wrong with a graph is, once it has been unpacked, wrong with its file.
    throw error instanceof InputError && unpacked ? new ParseError(error.message) : error;
  } finally {
    await (unpacked?.source ?? outermost).close();
  }
}

export async function readGraph(
  { source, fileName }: Unpacked,
  options: ParseOptions,
): Promise<Graph> {
  const directed = options.undirected ? false : options.directed;
  const context = { ...options, directed, fileName, onNote: withoutRepeats(options.onNote) };
  const format = options.from ?? detectFormat(decodeLoosely(await source.peek(HEAD_BYTES)));
  let graph = await readFormat(format, source, context);
  if (options.bipartite) graph = (await import("../graph/bipartite.ts")).separateSides(graph);
  return directed === undefined ? graph : { ...graph, directed };
}

async function readFormat(
  format: InputFormat | undefined,
  source: ByteSource,
  context: ReadContext,
): Promise<Graph> {
  if (format === undefined || format === "edges" || format === "csv" || format === "matrix") {
    const outcome = await (await import("./table/read.ts")).readTable(source, context);
    return typeof outcome === "string" ? readFormat(outcome, source, context) : outcome;
  }
  if (context.weightField !== undefined && (format === "mtx" || format === "metis")) {
    context.onNote(
      `the weight field is ignored, as ${format} files have no names for their values`,
    );
  }
  if ((context.source ?? context.target) !== undefined) {
    context.onNote(`the source and target columns are ignored, as the file is ${format}`);
  }
  if (format === "mtx") return readMatrixMarket(source, context.onNote);
  return (await READERS[format]())(await source.collect(), context);
}

function withoutRepeats(onNote: ParseOptions["onNote"]): (note: string) => void {
  const given = new Set<string>();
  return (note) => {
    if (!given.has(note)) onNote?.(note);
    given.add(note);
  };
}
