import { matchDrawing, type Placement } from "../graph/drawing.ts";
import { OptionError } from "../base/errors.ts";
import { createGraph, type GraphInput } from "../graph/create.ts";
import { quote } from "../graph/values.ts";
import type { FontOptions } from "../render/fonts/fonts.ts";
import type { PictureOptions } from "../render/options.ts";
import { concatenate } from "../formats/bytes/source.ts";
import type { GraphvizAttributes } from "../formats/dot/write.ts";
import { writeJson } from "../formats/json/write.ts";
import { writeTable } from "../formats/table/write.ts";

/** The name of a format that {@linkcode formatLayout} writes. */
export type OutputFormat =
  | "json"
  | "csv"
  | "tsv"
  | "svg"
  | "png"
  | "html"
  | "dot"
  | "graphml"
  | "gexf"
  | "gml";

export const OUTPUT_FORMATS: readonly OutputFormat[] = [
  "json",
  "csv",
  "tsv",
  "svg",
  "png",
  "html",
  "dot",
  "graphml",
  "gexf",
  "gml",
];

export type { GraphvizAttributes };

/** Options of {@linkcode formatLayout}. */
export interface FormatOptions extends PictureOptions {
  /** The format to write. */
  readonly format: OutputFormat;
  /** Passed on to DOT output. Other formats ignore it. */
  readonly graphviz?: GraphvizAttributes;
  /** The property of d3-style links that holds the weight. Default `weight`, else `value`. */
  readonly weightField?: string;
  /** Told of what a user should know, such as characters that no font has. */
  readonly onNote?: (note: string) => void;
}

const OTHER_EXTENSIONS = new Map([["gv", "dot"], ["htm", "html"], ["tab", "tsv"]]);

/** The format that a file's name, or a bare extension such as ".svg", stands for. */
export function formatFromExtension(fileName: string): OutputFormat | undefined {
  const extension = /\.(\w+)$/.exec(fileName)?.[1].toLowerCase() ?? "";
  const name = OTHER_EXTENSIONS.get(extension) ?? extension;
  return OUTPUT_FORMATS.find((format) => format === name);
}

/**
 * Writes a graph with its coordinates, as data or as a picture.
 *
 * @example
 * ```ts
 * import { formatLayout, layout } from "@untwist/layout";
 *
 * const graph = { edges: [["a", "b"], ["b", "c"]] };
 * const bytes = await formatLayout(graph, await layout(graph), { format: "csv" });
 * console.log(new TextDecoder().decode(bytes)); // id,x,y and three rows
 * ```
 *
 * @throws {OptionError} If the format is unknown.
 * @throws {InputError} If the drawing does not fit the graph, or is not finite.
 */
export async function formatLayout(
  graph: GraphInput,
  drawing: Placement,
  options: FormatOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const copies = Array.from(await formatChunks(graph, drawing, options), (chunk) => chunk.slice());
  return concatenate(copies) as Uint8Array<ArrayBuffer>;
}

/**
 * The bytes of `formatLayout` in chunks that are made on demand, for streaming to a file. Each lasts
 * only until the next is asked for.
 */
export async function formatChunks(
  input: GraphInput,
  placement: Placement,
  options: FormatOptions & FontOptions,
): Promise<Iterable<Uint8Array>> {
  const format = options?.format;
  if (!OUTPUT_FORMATS.includes(format)) {
    throw new OptionError("format", `must be ${OUTPUT_FORMATS.join(", ")}, not ${quote(format)}`);
  }
  let graph = createGraph(input, options);
  const drawing = matchDrawing(graph, placement);
  if (drawing.communities) {
    const { withCommunities } = await import("../communities/communities.ts");
    graph = withCommunities(graph, drawing.communities);
  }
  switch (format) {
    case "json":
      return writeJson(graph, drawing);
    case "csv":
      return writeTable(graph, drawing, ",");
    case "tsv":
      return writeTable(graph, drawing, "\t");
    case "dot":
      return (await import("./graphviz.ts")).writeForGraphviz(graph, drawing, options.graphviz);
    case "graphml":
      return (await import("../formats/graphml/write.ts")).writeGraphml(graph, drawing);
    case "gexf":
      return (await import("../formats/gexf/write.ts")).writeGexf(graph, drawing);
    case "gml":
      return (await import("../formats/gml/write.ts")).writeGml(graph, drawing);
    default:
      return (await import("../render/render.ts")).renderPicture(graph, drawing, format, options);
  }
}
