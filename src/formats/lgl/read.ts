/** The Large Graph Layout's format: "# vertex", then a line for each neighbour and its weight. */
import { InputError } from "../../base/errors.ts";
import { GraphBuilder } from "../../graph/builder.ts";
import type { Graph } from "../../graph/graph.ts";
import { decodeText } from "../bytes/text.ts";
import { type ReadContext, readLines } from "../reader.ts";

export function readLgl(bytes: Uint8Array, context: ReadContext): Graph {
  const builder = new GraphBuilder(context.weightField);
  let vertex: number | undefined;
  readLines(decodeText(bytes, context.onNote), (content) => {
    const isHeading = content.startsWith("#");
    const fields = content.slice(Number(isHeading)).trim().split(/[ \t]+/);
    if (fields[0] === "" || fields.length > (isHeading ? 1 : 2)) {
      throw new InputError('expected "# vertex", or a neighbour and perhaps its weight');
    }
    if (isHeading) return void (vertex = builder.vertex(fields[0]));
    if (vertex === undefined) throw new InputError('a neighbour comes before the first "# vertex"');
    builder.setEdgeAttribute(
      builder.edges.add(vertex, builder.vertex(fields[0])),
      "weight",
      fields[1],
    );
  });
  return builder.finishUntyped();
}
