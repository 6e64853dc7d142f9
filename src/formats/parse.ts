import type { Graph } from "../graph/graph.ts";
import { trust } from "../graph/check.ts";
import { ByteSource, type GraphData, gunzip, hasSignature } from "./byte_source.ts";
import { readMatrixMarket } from "./matrix_market.ts";
import { narrowText } from "./text.ts";

export type { GraphData };

/** The formats that {@linkcode parseGraph} reads. */
export const INPUT_FORMATS = ["mtx"] as const;

/** The name of a format that {@linkcode parseGraph} reads. */
export type InputFormat = typeof INPUT_FORMATS[number];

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

/** Reads a graph. */
export async function parseGraph(data: GraphData, _options: ParseOptions = {}): Promise<Graph> {
  let source = ByteSource.from(data);
  try {
    if (hasSignature(await source.peek(2), "\x1f\x8b")) source = gunzip(source);
    return trust(await readMatrixMarket(source = await narrowText(source)));
  } finally {
    await source.close();
  }
}
