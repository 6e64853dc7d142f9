/** The Trivial Graph Format: vertices and their labels, a line with "#", then arcs and theirs. */
import { InputError } from "../../base/errors.ts";
import { GraphBuilder } from "../../graph/builder.ts";
import type { Graph } from "../../graph/graph.ts";
import { quote } from "../../graph/values.ts";
import { decodeText } from "../bytes/text.ts";
import { type ReadContext, readLines } from "../reader.ts";

const VERTEX = /^(\S+)\s*(.*)$/s;
const EDGE = /^(\S+)\s+(\S+)\s*(.*)$/s;

export function readTgf(bytes: Uint8Array, context: ReadContext): Graph {
  const builder = new GraphBuilder(context.weightField);
  builder.directed = true;
  let isInEdges = false;

  function vertexOf(id: string): number {
    const vertex = builder.find(id);
    if (vertex === undefined) throw new InputError(`no node has the id ${quote(id)}`);
    return vertex;
  }
  readLines(decodeText(bytes, context.onNote), (content) => {
    if (content.startsWith("#") && !isInEdges) return void (isInEdges = true);
    if (!isInEdges) {
      const [, id, label] = VERTEX.exec(content)!;
      return builder.vertexAttributes.put(builder.newVertex(id), "label", label || undefined);
    }
    const [, source, target, label] = EDGE.exec(content) ?? [];
    if (target === undefined) throw new InputError("the line ends before the edge's second end");
    builder.setEdgeAttribute(
      builder.edges.add(vertexOf(source), vertexOf(target)),
      "label",
      label || undefined,
    );
  });
  return builder.finishUntyped();
}
