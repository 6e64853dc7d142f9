import type { Placement } from "../../graph/drawing.ts";
import { edgeColors, RGB_COLOR, vertexColors } from "../../graph/attributes.ts";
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
  takeColumn,
  vertexColumns,
} from "../output.ts";
import { columnType, takeEdgeIds, writeBetween, XML_DECLARATION } from "../xml/write.ts";

/** Version 1.2, the latest that every reader knows. */
const ROOT = '<gexf xmlns="http://www.gexf.net/1.2draft" ' +
  'xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">\n';
const VIZ_AXES = 3;
const HEX_COLOR = /^#([\da-f]{2})([\da-f]{2})([\da-f]{2})([\da-f]{2})?$/i;

/** GEXF with the coordinates, sizes and colours in its viz module, where Gephi looks for them. */
export function* writeGexf(graph: Graph, drawing: Placement): Generator<Uint8Array> {
  const { ids, sources, targets } = graph;
  const isDirected = hasArcs(graph);
  const out = new ByteWriter();
  const writeCoordinate = coordinateWriter(out, drawing);
  const axisKeys = axisNames(drawing).slice(0, VIZ_AXES).map((name) => ` ${name}="`);
  const ofNodes = [...vertexColumns(graph, drawing), ...furtherAxes(drawing)];
  const ofEdges = edgeColumns(graph);
  const nodeLabels = takeColumn(ofNodes, "label");
  const edgeLabels = takeColumn(ofEdges, "label");
  const sizes = takeColumn(ofNodes, "size", Number.isFinite);
  const thicknesses = takeColumn(ofEdges, "thickness", Number.isFinite);
  const weights = takeColumn(ofEdges, "weight", Number.isFinite);
  const edgeIds = takeWholeEdgeIds(ofEdges);
  // A colour in any other spelling is also kept as an attribute, as viz would respell it.
  const isPlainHex = (color: unknown) => typeof color === "string" && /^#[\da-f]{6}$/.test(color);
  const nodeColors = takeColumn(ofNodes, "color", isPlainHex) ?? vertexColors(graph);
  const lineColors = takeColumn(ofEdges, "color", isPlainHex) ?? edgeColors(graph);

  out.text(XML_DECLARATION + ROOT).text("  <meta><creator>untwist</creator>");
  for (const name of ["description", "keywords"]) {
    writeBetween(out, `<${name}>`, graph.attributes.get(name), `</${name}>`);
  }
  out.text(
    `</meta>\n  <graph mode="static" defaultedgetype="${isDirected ? "directed" : "undirected"}"`,
  );
  writeBetween(out, ' name="', graph.attributes.get("name"), '"');
  out.text(">\n");
  const writeNodeValues = declareAttributes(out, "node", ofNodes);
  const writeEdgeValues = declareAttributes(out, "edge", ofEdges);

  out.text("    <nodes>\n");
  yield* out.rows(ids.length, (vertex) => {
    writeBetween(out, '      <node id="', ids[vertex], '"');
    writeBetween(out, ' label="', nodeLabels?.[vertex], '"');
    out.text(">");
    writeNodeValues(vertex);
    out.text("<viz:position");
    for (let axis = 0; axis < axisKeys.length; axis++) {
      out.text(axisKeys[axis]);
      writeCoordinate(vertex, axis);
      out.text('"');
    }
    out.text(axisKeys.length < VIZ_AXES ? ' z="0"/>' : "/>").text(vizColor(nodeColors?.[vertex]));
    writeBetween(out, '<viz:size value="', sizes?.[vertex], '"/>');
    out.text("</node>\n");
  });
  out.text("    </nodes>\n    <edges>\n");
  yield* out.rows(sources.length, (edge) => {
    writeBetween(out, '      <edge id="', edgeIds?.[edge] ?? edge, '"');
    writeBetween(out, ' source="', ids[sources[edge]], '"');
    writeBetween(out, ' target="', ids[targets[edge]], '"');
    writeBetween(out, ' label="', edgeLabels?.[edge], '"');
    writeBetween(out, ' weight="', weights?.[edge], '"');
    out.text(isDirected && isUndirectedAmongArcs(graph, edge) ? ' type="undirected">' : ">");
    writeEdgeValues(edge);
    writeBetween(out, '<viz:thickness value="', thicknesses?.[edge], '"/>');
    out.text(vizColor(lineColors?.[edge])).text("</edge>\n");
  });
  yield out.text("    </edges>\n  </graph>\n</gexf>\n").take();
}

/** Every edge needs an id. Unless all have their own, they are numbered, and theirs stay attributes. */
function takeWholeEdgeIds(columns: Column[]): ArrayLike<unknown> | undefined {
  const ids = Array.from(new Map(columns).get("id") ?? []);
  return ids.includes(undefined) || ids.includes(null) ? undefined : takeEdgeIds(columns);
}

function furtherAxes(drawing: Placement): Column[] {
  const { positions, dimensions } = drawing;
  return axisNames(drawing).slice(VIZ_AXES).map((name, index) => {
    return [name, positions.filter((_, at) => at % dimensions === VIZ_AXES + index)];
  });
}

/** Declares the columns, and returns the function that writes one row of them. */
function declareAttributes(
  out: ByteWriter,
  owner: string,
  columns: Column[],
): (row: number) => void {
  if (columns.length === 0) return () => {};
  out.text(`    <attributes class="${owner}" mode="static">\n`);
  const tags = columns.map((column, id) => {
    out.text(
      `      <attribute id="${id}" title="${escapeXml(column[0])}" type="${
        columnType(column)
      }"/>\n`,
    );
    return `<attvalue for="${id}" value="`;
  });
  out.text("    </attributes>\n");
  return (row) => {
    out.text("<attvalues>");
    tags.forEach((tag, id) => writeBetween(out, tag, columns[id][1][row], '"/>'));
    out.text("</attvalues>");
  };
}

function vizColor(color: unknown): string {
  if (typeof color !== "string") return "";
  const [r, g, b, alpha] = HEX_COLOR.exec(color)?.slice(1).map((digits) => parseInt(digits, 16)) ??
    RGB_COLOR.exec(color)?.slice(1).map(Number) ?? [];
  if (r === undefined) return "";
  return `<viz:color r="${r}" g="${g}" b="${b}"${
    alpha < 255 ? ` a="${(alpha / 255).toFixed(3)}"` : ""
  }/>`;
}
