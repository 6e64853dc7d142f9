import type { Placement } from "../../graph/drawing.ts";
import type { Graph } from "../../graph/graph.ts";
import { showControls } from "../bytes/escape.ts";
import { columnsOf } from "../bytes/number_rows.ts";
import { ByteWriter } from "../bytes/writer.ts";
import { neutralise } from "./formula.ts";
import { axisNames, coordinateWriter, vertexNumbers } from "../output.ts";

const LF = 0x0a;
/** Any delimiter that a spreadsheet might split at, and what a reader might trim or skip. */
const NEEDS_QUOTES = /[",;\t\r\n]|^[\s#%]|\s$|^$/;

/** The header `id,x,y`, with `community` if they were found, and a row for each vertex. */
export function* writeTable(
  { ids }: Graph,
  drawing: Placement,
  delimiter: "," | "\t",
): Generator<Uint8Array> {
  const out = new ByteWriter();
  const writeCoordinate = coordinateWriter(out, drawing);
  const { dimensions, communities } = drawing;
  const separator = delimiter.charCodeAt(0);
  out.text(["id", ...axisNames(drawing), ...(communities ? ["community"] : [])].join(delimiter))
    .byte(LF);
  const columns = vertexNumbers(ids, drawing, ["", ...Array(dimensions).fill(delimiter)]);
  if (communities) columns?.push(columnsOf(communities, [delimiter]));
  yield* out.rows(ids.length, (vertex) => {
    const id = ids[vertex];
    if (typeof id === "number" && id === (id | 0)) out.integer(id);
    else out.text(toCell(String(id)));
    for (let axis = 0; axis < dimensions; axis++) {
      out.byte(separator);
      writeCoordinate(vertex, axis);
    }
    if (communities) out.byte(separator).integer(communities[vertex]);
    out.byte(LF);
  }, columns && { columns, ending: "\n" });
  yield out.take();
}

function toCell(text: string): string {
  const safe = neutralise(showControls(text));
  return NEEDS_QUOTES.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
