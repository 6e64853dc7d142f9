import type { Placement } from "../../graph/drawing.ts";
import type { Graph } from "../../graph/graph.ts";
import { ByteWriter } from "../bytes/writer.ts";
import { escapeXml } from "../bytes/escape.ts";
import {
  axisNames,
  type Column,
  coordinateWriter,
  edgeColumns,
  hasArcs,
  isUndirectedAmongArcs,
  vertexColumns,
} from "../output.ts";
import { columnType, takeEdgeIds, writeBetween, XML_DECLARATION } from "../xml/write.ts";

/** GraphML with the coordinates as the attributes x, y and z, where Gephi looks for them. */
export function* writeGraphml(graph: Graph, drawing: Placement): Generator<Uint8Array> {
  const { ids, sources, targets } = graph;
  const isDirected = hasArcs(graph);
  const out = new ByteWriter();
  const writeCoordinate = coordinateWriter(out, drawing);
  const keyIds = new Set<string>();

  /** Declares a key, and returns the tag that opens its data. Gephi knows its keys by their ids. */
  function declare(domain: string, name: string, type: string): string {
    const id = /^[a-z]\w*$/i.test(name) && !keyIds.has(name) ? name : `_${keyIds.size}`;
    keyIds.add(id);
    out.text(
      `  <key id="${id}" for="${domain}" attr.name="${escapeXml(name)}" attr.type="${type}"/>\n`,
    );
    return `<data key="${id}">`;
  }
  function dataWriter(domain: string, columns: Column[]): (row: number) => void {
    const tags = columns.map((column) => declare(domain, column[0], columnType(column)));
    return (row) =>
      tags.forEach((tag, index) => writeBetween(out, tag, columns[index][1][row], "</data>"));
  }

  out.text(`${XML_DECLARATION}<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n`);
  const axisTags = axisNames(drawing).map((name) => declare("node", name, "double"));
  const columnsOfEdges = edgeColumns(graph);
  const edgeIds = takeEdgeIds(columnsOfEdges);
  // A node attribute called weight must not take the id by which Gephi finds the edges' weights.
  const [writeEdgeWeight, writeNodeData, writeEdgeData] = [
    dataWriter("edge", columnsOfEdges.filter(([name]) => name === "weight")),
    dataWriter("node", vertexColumns(graph, drawing)),
    dataWriter("edge", columnsOfEdges.filter(([name]) => name !== "weight")),
  ];
  const writeGraphData = dataWriter(
    "graph",
    [...graph.attributes].map(([name, value]) => [name, [value]]),
  );

  out.text(`  <graph edgedefault="${isDirected ? "directed" : "undirected"}">`);
  writeGraphData(0);
  yield* out.rows(ids.length, (vertex) => {
    writeBetween(out, '\n    <node id="', ids[vertex], '">');
    for (let axis = 0; axis < axisTags.length; axis++) {
      out.text(axisTags[axis]);
      writeCoordinate(vertex, axis);
      out.text("</data>");
    }
    writeNodeData(vertex);
    out.text("</node>");
  });
  yield* out.rows(sources.length, (edge) => {
    writeBetween(out, '\n    <edge source="', ids[sources[edge]], '"');
    writeBetween(out, ' target="', ids[targets[edge]], '"');
    writeBetween(out, ' id="', edgeIds?.[edge], '"');
    out.text(isDirected && isUndirectedAmongArcs(graph, edge) ? ' directed="false">' : ">");
    writeEdgeWeight(edge);
    writeEdgeData(edge);
    out.text("</edge>");
  });
  yield out.text("\n  </graph>\n</graphml>\n").take();
}
