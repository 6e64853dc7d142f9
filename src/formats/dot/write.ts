import type { Placement } from "../../graph/drawing.ts";
import { fixedMarks, hexColor, RGB_COLOR } from "../../graph/attributes.ts";
import type { Graph } from "../../graph/graph.ts";
import { type Group, NO_GROUP } from "../../graph/groups.ts";
import { isDecimal, toNumber } from "../../graph/values.ts";
import { showControls } from "../bytes/escape.ts";
import { ByteWriter } from "../bytes/writer.ts";
import {
  IN_INCHES,
  LABEL_NAME,
  POINTS_PER_INCH,
  SOURCE_PREFIX,
  withoutNoise,
} from "./attributes.ts";
import { endOfHtml, KEYWORD } from "./tokens.ts";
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
/** What a cluster takes from the vertex that stands for it. */
const LOOK_OF_CLUSTER = /^(?:(?:dot:)?label|\w*color|style)$/;
const MAX_INDENT = 20;
/** A backslash that no other backslash escapes, where it would swallow what follows. */
const LOOSE_BACKSLASH = /(?<!\\)(?:\\\\)*\\(?=["\r\n]|$)/g;
/** Graphviz's lexer holds 16 KB at a time, so longer text is written in pieces joined by +. */
const PIECE = /(?:\\[^]|[^\\]){1,2000}/gu;

/** Attributes for DOT output, as Graphviz's -G, -N and -E give them. */
export interface GraphvizAttributes {
  /** They replace the graph's own. */
  readonly graph?: Readonly<Record<string, string>>;
  /** Defaults for vertices. */
  readonly node?: Readonly<Record<string, string>>;
  /** Defaults for edges. */
  readonly edge?: Readonly<Record<string, string>>;
}

/** A group with its place, in points and with y upward. */
export interface Cluster extends Group {
  /** The vertices that are in it and in no group within it. */
  readonly members: readonly number[];
  readonly box: readonly [left: number, bottom: number, right: number, top: number];
  /** The centre of its label. */
  readonly labelPoint: readonly [x: number, y: number];
}

/** DOT with a `pos` for each node and a `bb` for each cluster, which `neato -n2` draws as it is. */
export function* writeDot(
  graph: Graph,
  inPoints: Placement,
  clusters: readonly Cluster[],
  extra: GraphvizAttributes = {},
): Generator<Uint8Array> {
  const { ids, sources, targets } = graph;
  const out = new ByteWriter();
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
    for (let axis = 0; axis < inPoints.dimensions; axis++) {
      if (axis > 0) out.text(",");
      writeCoordinate(vertex, axis);
    }
    const settings = nodeSettings(vertex);
    out.text(fixed?.[vertex] ? '!"' : '"').text(settings && `, ${settings}`).text("];\n");
  });
  const hasLabel = graph.attributes.has("label") || extra.graph?.label !== undefined;
  for (const line of clusterLines(clusters, hasLabel, (vertex) => names[vertex])) out.text(line);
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
  const own = [...graph.attributes].filter(([key]) => key !== "name" && key !== "inputscale");
  // These are in Graphviz's own language already, so their backslashes keep their meaning.
  const passedOn = (kind: keyof GraphvizAttributes) =>
    Object.entries(extra[kind] ?? {}).filter(([key]) => key !== "inputscale").map(([key, value]) =>
      `${dotId(key)}=${quoted(String(value))}`
    ).join(", ");
  const statements = [
    // Without this, neato and fdp would take the positions for inches.
    ["graph", settingsOf([...own, ["inputscale", POINTS_PER_INCH]])],
    ...(["graph", "node", "edge"] as const).map((kind) => [kind, passedOn(kind)]),
  ];
  for (const [kind, settings] of statements) if (settings) out.text(`  ${kind} [${settings}];\n`);
}

/** The nodes are declared already, in their own order, so a subgraph only names them. */
function* clusterLines(
  clusters: readonly Cluster[],
  graphHasLabel: boolean,
  nameOf: (vertex: number) => string | number,
): Generator<string> {
  const children = new Map<number, number[]>();
  clusters.forEach(({ parent }, index) => {
    if (!children.get(parent)?.push(index)) children.set(parent, [index]);
  });
  const taken = new Set(clusters.map(({ name }) => name));
  const open = [{ index: NO_GROUP, next: 0, hasLabel: graphHasLabel }];
  while (open.length > 0) {
    const outer = open.at(-1)!;
    const indent = "  ".repeat(Math.min(open.length, MAX_INDENT));
    const index = children.get(outer.index)?.[outer.next++];
    if (index === undefined) {
      open.pop();
      if (open.length > 0) yield `${indent.slice(2)}}\n`;
      continue;
    }
    const { name, vertex, attributes, members, box, labelPoint } = clusters[index];
    let id = name;
    // Only this prefix makes a cluster in every version of Graphviz.
    if (!id.startsWith("cluster")) {
      for (id = `cluster_${id}`; taken.has(id);) id += "_";
      taken.add(id);
    }
    // A label is inherited unless it is replaced.
    const own = new Map<string, unknown>(outer.hasLabel ? [["label", ""]] : []);
    for (const [key, value] of attributes) {
      if (vertex === undefined || LOOK_OF_CLUSTER.test(key)) own.set(key, value);
    }
    const place = (points: readonly number[]) => `"${points.map((at) => +at.toFixed(2))}"`;
    const settings = [settingsOf([...own]), `bb=${place(box)}`];
    if (own.get("label")) settings.push(`lp=${place(labelPoint)}`);
    yield `${indent}subgraph ${dotId(id)} {\n`;
    yield `${indent}  graph [${settings.filter(Boolean).join(", ")}];\n`;
    for (const member of members) yield `${indent}  ${nameOf(member)};\n`;
    open.push({ index, next: 0, hasLabel: Boolean(own.get("label")) });
  }
}

function settingsOf(attributes: readonly (readonly [string, unknown])[]): string {
  return settingsWriter(attributes.map(([key, value]) => [key, [value]]))(0);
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
  return isHtmlString(spelling) ? showControls(spelling.replaceAll("\r\n", "\n")) : undefined;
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
  return needsBrackets ? `<${showControls(text)}>` : quoted(text);
}

function quoted(text: string): string {
  const escaped = showControls(text).replace(LOOSE_BACKSLASH, "$&\\").replaceAll('"', '\\"');
  return `"${escaped.match(PIECE)?.join('" + "') ?? ""}"`;
}
