import type { Placement } from "../../graph/drawing.ts";
import { fixedMarks, hexColor, RGB_COLOR } from "../../graph/attributes.ts";
import type { Graph } from "../../graph/graph.ts";
import { isDecimal, toNumber } from "../../graph/values.ts";
import { ByteWriter } from "../bytes/writer.ts";
import {
  IN_INCHES,
  LABEL_NAME,
  POINTS_PER_INCH,
  SOURCE_PREFIX,
  withoutNoise,
} from "./attributes.ts";
import { atReadableSize } from "./scale.ts";
import { endOfHtml, KEYWORD } from "./tokens.ts";
import type { GraphvizAttributes } from "../../output/format_layout.ts";
import {
  type Column,
  coordinateWriter,
  edgeColumns,
  hasArcs,
  isUndirectedAmongArcs,
  toText,
  vertexColumns,
} from "../output.ts";

/** What an earlier run of Graphviz computed, or would override our layout or encoding. */
const STALE = /^(?:pos|bb|lp|xlp|head_lp|tail_lp|rects|lwidth|lheight|layout|charset|_\w*draw_)$/;
/** A backslash that no other backslash escapes, where it would swallow what follows. */
const LOOSE_BACKSLASH = /(?<!\\)(?:\\\\)*\\(?=["\r\n]|$)/g;
/** Graphviz's lexer holds 16 KB at a time, so longer text is written in pieces joined by +. */
const PIECE = /(?:\\[^]|[^\\]){1,2000}/gu;

/** DOT with a `pos` in points for each node, which `neato -n2` draws as it is. */
export function* writeDot(
  graph: Graph,
  drawing: Placement,
  extra: GraphvizAttributes = {},
): Generator<Uint8Array> {
  const { ids, sources, targets } = graph;
  const out = new ByteWriter();
  const inPoints = drawing.units === "given" ? drawing : atReadableSize(graph, drawing);
  const writeCoordinate = coordinateWriter(out, inPoints);
  const nodeSettings = settingsWriter(
    withLiteralLabels(graph, vertexColumns(graph, inPoints)),
    true,
  );
  const edgeSettings = settingsWriter(edgeColumns(graph));
  const fixed = fixedMarks(graph);
  const isDirected = hasArcs(graph);
  const names = ids.map((id) =>
    Number.isInteger(id) && Math.abs(id as number) < 2 ** 31 ? id : dotId(String(id))
  );
  const writeName = (vertex: number) => {
    const name = names[vertex];
    return typeof name === "number" ? out.integer(name) : out.text(name);
  };

  writeHead(out, graph, extra);
  yield* out.rows(ids.length, (vertex) => {
    out.text("  ");
    writeName(vertex).text(' [pos="');
    for (let axis = 0; axis < drawing.dimensions; axis++) {
      if (axis > 0) out.text(",");
      writeCoordinate(vertex, axis);
    }
    const settings = nodeSettings(vertex);
    out.text(fixed?.[vertex] ? '!"' : '"').text(settings && `, ${settings}`).text("];\n");
  });
  yield* out.rows(sources.length, (edge) => {
    out.text("  ");
    writeName(sources[edge]).text(isDirected ? " -> " : " -- ");
    writeName(targets[edge]);
    const settings = edgeSettings(edge);
    if (isDirected && isUndirectedAmongArcs(graph, edge)) out.text(" [dir=none, directed=false]");
    out.text(settings && ` [${settings}]`).text(";\n");
  });
  yield out.text("}\n").take();
}

function writeHead(out: ByteWriter, graph: Graph, extra: GraphvizAttributes): void {
  const name = toText(graph.attributes.get("name"));
  out.text(`${hasArcs(graph) ? "digraph" : "graph"} ${name ? `${dotId(name)} ` : ""}{\n`);
  const own = [...graph.attributes].filter(([key]) => key !== "name");
  // These are in Graphviz's own language already, so their backslashes keep their meaning.
  const passedOn = (kind: keyof GraphvizAttributes) =>
    Object.entries(extra[kind] ?? {}).map(([key, value]) =>
      `${dotId(key)}=${quoted(String(value))}`
    ).join(", ");
  const statements = [
    ["graph", settingsWriter(own.map(([key, value]) => [key, [value]]))(0)],
    ...(["graph", "node", "edge"] as const).map((kind) => [kind, passedOn(kind)]),
  ];
  for (const [kind, settings] of statements) if (settings) out.text(`  ${kind} [${settings}];\n`);
}

/** Graphviz shows a node's id as its label, and would interpret backslashes and entities in it. */
function withLiteralLabels({ ids, vertexAttributes }: Graph, columns: Column[]): Column[] {
  const needsLabel = (id: unknown) => typeof id === "string" && literalLabel(id) !== id;
  if (!ids.some(needsLabel)) return columns;
  const own = vertexAttributes.get("label");
  const labels = ids.map((id, vertex) => own?.[vertex] ?? (needsLabel(id) ? id : undefined));
  return [...new Map(columns).set("label", labels)];
}

/** A function from a row to its "name=value, …". */
function settingsWriter(columns: Column[], isNode = false): (row: number) => string {
  const byName = new Map(columns);
  const written = columns
    .filter(([name]) => !STALE.test(name) && !name.startsWith(SOURCE_PREFIX))
    .map(([name, values]) => ({
      key: dotId(name),
      values,
      spellings: byName.get(SOURCE_PREFIX + name),
      convert: converter(name, isNode),
    }));
  return (row) => {
    let settings = "";
    for (const { key, values, spellings, convert } of written) {
      const text = toText(values[row]);
      if (text === undefined) continue;
      settings += `${settings && ", "}${key}=${
        ownSpelling(spellings?.[row]) ?? quoted(convert(text))
      }`;
    }
    return settings;
  };
}

/** From our spelling of an attribute's values to Graphviz's. */
function converter(name: string, isNode: boolean): (text: string) => string {
  if (LABEL_NAME.test(name)) return literalLabel;
  if (name.endsWith("color")) {
    return (text) => hexColor(RGB_COLOR.exec(text)?.slice(1) ?? [NaN]) ?? text;
  }
  if (!isNode || !IN_INCHES.includes(name)) return String;
  return (text) => isDecimal(text) ? String(withoutNoise(toNumber(text) / POINTS_PER_INCH)) : text;
}

/** A label as a DOT file had it. It may have come by way of any format, so it is checked. */
function ownSpelling(spelling: unknown): string | undefined {
  if (typeof spelling !== "string") return undefined;
  if (spelling.startsWith('"')) return quoted(spelling.slice(1, -1));
  return isHtmlString(spelling) ? spelling : undefined;
}

function isHtmlString(text: string): boolean {
  return text.startsWith("<") && endOfHtml(text, 0) === text.length - 1;
}

function literalLabel(text: string): string {
  return text.replaceAll("\\", "\\\\").replace(/&(?=#?\w+;)/g, "&amp;");
}

function dotId(text: string): string {
  if (/^[a-z_]\w{0,99}$/i.test(text) && !KEYWORD.test(text)) return text;
  // No quoted string can end in one backslash, but angle brackets can hold it.
  const needsBrackets = text.search(LOOSE_BACKSLASH) >= 0 && isHtmlString(`<${text}>`);
  return needsBrackets ? `<${text}>` : quoted(text);
}

function quoted(text: string): string {
  const escaped = text.replace(LOOSE_BACKSLASH, "$&\\").replaceAll('"', '\\"').replaceAll(
    "\0",
    "\ufffd",
  );
  return `"${escaped.match(PIECE)?.join('" + "') ?? ""}"`;
}
