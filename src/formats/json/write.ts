import type { Placement } from "../../graph/drawing.ts";
import type { Graph, VertexId } from "../../graph/graph.ts";
import type { NumberRows } from "../bytes/number_rows.ts";
import { ByteWriter, type Literal, prepare } from "../bytes/writer.ts";
import {
  areIntegers,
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
  vertexNumbers,
} from "../output.ts";
import { groupsToJson, withParents } from "./groups.ts";

/** Each item's start also closes the one before it. */
const FIRST_NODE = prepare('\n{"id":');
const NODE_START = '},\n{"id":';
const NEXT_NODE = prepare(NODE_START);
const FIRST_LINK = prepare('\n{"source":');
const LINK_START = '},\n{"source":';
const NEXT_LINK = prepare(LINK_START);
const TARGET = keyOf("target");

/** The node-link form that d3 and NetworkX read, with a node or a link on each line. */
export function* writeJson(
  graph: Graph,
  drawing: Placement,
): Generator<Uint8Array> {
  const { ids, sources, targets } = graph;
  const out = new ByteWriter();
  const writeCoordinate = coordinateWriter(out, drawing);
  const axisKeys = axisNames(drawing).map(keyOf);
  const groups = drawing.groups ?? graph.groups;
  const columns = avoidNames(vertexColumns(graph, drawing), ["id"]);
  const writeNodeMembers = membersWriter(
    out,
    groups ? withParents(columns, graph, groups) : columns,
  );
  const writeLinkMembers = membersWriter(
    out,
    avoidNames(edgeColumns(graph), ["source", "target", "directed"]),
  );
  const isDirected = hasArcs(graph);
  const writeId = (id: VertexId) => typeof id === "number" ? out.number(id) : out.text(toJson(id)!);

  out.text(`{"directed":${isDirected},"multigraph":${hasRepeatedEdges(graph)},`);
  out.text(`"graph":${toJson(Object.fromEntries(graph.attributes)) ?? "{}"},\n`);
  if (groups) out.text(`"groups":[\n${groupsToJson(graph, groups)}\n],\n`);
  out.text('"nodes":[');
  yield* out.rows(ids.length, (vertex) => {
    out.literal(vertex === 0 ? FIRST_NODE : NEXT_NODE);
    writeId(ids[vertex]);
    for (let axis = 0; axis < axisKeys.length; axis++) {
      out.literal(axisKeys[axis]);
      writeCoordinate(vertex, axis);
    }
    writeNodeMembers?.(vertex);
  }, writeNodeMembers ? undefined : plainNodes(graph, drawing));
  out.text(`${ids.length > 0 ? "}" : ""}\n],\n"links":[`);
  yield* out.rows(sources.length, (edge) => {
    out.literal(edge === 0 ? FIRST_LINK : NEXT_LINK);
    writeId(ids[sources[edge]]).literal(TARGET);
    writeId(ids[targets[edge]]);
    if (isDirected && isUndirectedAmongArcs(graph, edge)) out.text(',"directed":false');
    writeLinkMembers?.(edge);
  }, writeLinkMembers ? undefined : plainLinks(graph));
  yield out.text(`${sources.length > 0 ? "}" : ""}\n]}\n`).take();
}

function plainNodes({ ids }: Graph, drawing: Placement): NumberRows | undefined {
  const columns = vertexNumbers(ids, drawing, [
    NODE_START,
    ...axisNames(drawing).map((name) => `,"${name}":`),
  ]);
  return columns && { columns };
}

function plainLinks({ ids, sources, targets, directed }: Graph): NumberRows | undefined {
  if (typeof directed !== "boolean" || !areIntegers(ids)) return undefined;
  const fill = (into: Float64Array, first: number) => {
    for (let at = 0, edge = first; at < into.length; edge++) {
      into[at++] = ids[sources[edge]];
      into[at++] = ids[targets[edge]];
    }
  };
  return { columns: [{ prefixes: [LINK_START, ',"target":'], decimals: 0, fill }] };
}

function keyOf(name: string): Literal {
  return prepare(`,${toJson(name)}:`);
}

/** The function that writes one row of the columns, if there are any. */
function membersWriter(out: ByteWriter, columns: Column[]): ((row: number) => void) | undefined {
  if (columns.length === 0) return undefined;
  const keys = columns.map(([name]) => keyOf(name));
  return (row) => {
    for (let member = 0; member < keys.length; member++) {
      const value = columns[member][1][row];
      if (Number.isFinite(value)) out.literal(keys[member]).number(value as number);
      else {
        const json = toJson(value);
        if (json !== undefined) out.literal(keys[member]).text(json);
      }
    }
  };
}
