/** Cytoscape's simple interaction format: a source, a kind of interaction and its targets. */
import { InputError } from "../../base/errors.ts";
import { GraphBuilder } from "../../graph/builder.ts";
import type { Graph } from "../../graph/graph.ts";
import { decodeText } from "../bytes/text.ts";
import { type ReadContext, readLines } from "../reader.ts";

export function readSif(bytes: Uint8Array, context: ReadContext): Graph {
  const text = decodeText(bytes, context.onNote);
  // As in Cytoscape, one tab anywhere makes spaces a part of the names.
  const separator = text.includes("\t") ? /\t/ : / /;
  const builder = new GraphBuilder(context.weightField);
  readLines(text, (content) => {
    const [id, interaction, ...targets] = content.split(separator).map((field) => field.trim())
      .filter(Boolean);
    const source = builder.vertex(id);
    if (interaction !== undefined && targets.length === 0) {
      throw new InputError("the line has an interaction but no target");
    }
    for (const target of targets) {
      builder.setEdgeAttribute(
        builder.edges.add(source, builder.vertex(target)),
        "interaction",
        interaction,
      );
    }
  });
  return builder.finishUntyped();
}
