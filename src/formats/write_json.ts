import type { Placement } from "../drawing.ts";
import type { Graph, VertexId } from "../graph/graph.ts";
import { ByteWriter } from "./byte_writer.ts";
import {
  avoidNames,
  axisNames,
  type Column,
  coordinateWriter,
  edgeColumns,
  hasArcs,
  hasRepeatedEdges,
  isUndirectedAmongArcs,
  toJson,
  vertexColumns,
} from "./output.ts";

const CLOSING_BRACE = 0x7d;

/** The node-link form that d3 and NetworkX read, with a node or a link on each line. */
export function* writeJson(graph: Graph, drawing: Placement): Generator<Uint8Array> {
  const { ids, sources, targets } = graph;
  const out = new ByteWriter(), writeCoordinate = coordinateWriter(out, drawing);
  const axisKeys = axisNames(drawing).map((name) => `,"${name}":`);
  const nodeMembers = keyed(avoidNames(vertexColumns(graph, drawing), ["id"]));
  const linkMembers = keyed(avoidNames(edgeColumns(graph), ["source", "target", "directed"]));
  const isDirected = hasArcs(graph);
  const writeId = (id: VertexId) =>
    typeof id === "number" ? out.number(id) : out.text(JSON.stringify(id));

  out.text(`{"directed":${isDirected},"multigraph":${hasRepeatedEdges(graph)},`);
  out.text(`"graph":${toJson(Object.fromEntries(graph.attributes)) ?? "{}"},\n"nodes":[`);
  yield* out.rows(ids.length, (vertex) => {
    out.text(vertex === 0 ? '\n{"id":' : ',\n{"id":');
    writeId(ids[vertex]);
    for (let axis = 0; axis < axisKeys.length; axis++) {
      out.text(axisKeys[axis]);
      writeCoordinate(vertex, axis);
    }
    closeWithMembers(out, nodeMembers, vertex);
  });
  out.text('\n],\n"links":[');
  yield* out.rows(sources.length, (edge) => {
    out.text(edge === 0 ? '\n{"source":' : ',\n{"source":');
    writeId(ids[sources[edge]]);
    out.text(',"target":');
    writeId(ids[targets[edge]]);
    if (isDirected && isUndirectedAmongArcs(graph, edge)) out.text(',"directed":false');
    closeWithMembers(out, linkMembers, edge);
  });
  yield out.text("\n]}\n").take();
}

/** The columns with each name as it precedes a value. */
function keyed(columns: Column[]): Column[] {
  return columns.map(([name, values]) => [`,${JSON.stringify(name)}:`, values]);
}

function closeWithMembers(out: ByteWriter, members: Column[], row: number): void {
  for (let member = 0; member < members.length; member++) {
    const key = members[member][0], value = members[member][1][row];
    if (Number.isFinite(value)) out.text(key).number(value as number);
    else {
      const json = toJson(value);
      if (json !== undefined) out.text(key).text(json);
    }
  }
  out.byte(CLOSING_BRACE);
}
