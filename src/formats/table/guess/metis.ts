/** Whether lines of numbers are a METIS graph, whose header counts the rest. */
import { LimitError, ParseError } from "../../../base/errors.ts";
import type { Graph } from "../../../graph/graph.ts";
import { lastLineEnd } from "../../bytes/blocks.ts";
import type { ByteSource } from "../../bytes/source.ts";
import { readMetis, TruncatedMetis } from "../../metis/read.ts";
import type { Sample } from "../sample.ts";
import { CERTAIN, LIKELY, USUAL } from "./choose.ts";

const HEADER = /^\d+ \d+(?: [01]{1,3}(?: \d+)?)?$/;
/** A line of an edge list has two ends, and perhaps a weight and a time. */
const USUAL_EDGE_FIELDS = 4;

/** The only sure test is to read the file, so the outcome is kept for `read`. */
export async function tryMetis(
  sample: Sample,
  source: ByteSource,
  isNamed: boolean,
): Promise<{ score: number; read(): Graph } | undefined> {
  const { rows, dialect } = sample;
  if (!HEADER.test(rows[0]?.fields.join(" ").trim()) || (dialect.delimiter ?? "\t") !== "\t") {
    return;
  }
  const head = source.buffered;
  // An edge list shows itself within a few lines, and must not be held in memory for this.
  let outcome = attempt(head.subarray(0, lastLineEnd(head) + 1));
  if (!(outcome instanceof Error) || outcome instanceof TruncatedMetis || sample.isWhole) {
    outcome = attempt(await source.collect());
  }
  const widths = rows.map(({ fields }) => fields.length);
  const isUniform = new Set(widths).size === 1;
  if (!(outcome instanceof Error)) {
    const graph = outcome;
    const isTrivial = graph.sources.length === 0 && graph.ids.length < 3;
    return { score: !isUniform || isNamed ? CERTAIN : isTrivial ? 0 : USUAL, read: () => graph };
  }
  const odd = widths.filter((width) => width === 1 || width > USUAL_EDGE_FIELDS).length;
  if (isUniform || !(isNamed || new Set(widths).size > 2 || odd > 1)) return;
  const hint = "; if this is not METIS, use --from edges or --from adjacency";
  const error = isNamed ? outcome : new ParseError(outcome.message + hint, outcome.line);
  return {
    score: isNamed ? CERTAIN : LIKELY - 2,
    read() {
      throw error;
    },
  };
}

function attempt(bytes: Uint8Array): Graph | ParseError | LimitError {
  try {
    return readMetis(bytes);
  } catch (error) {
    if (error instanceof ParseError || error instanceof LimitError) return error;
    throw error;
  }
}
