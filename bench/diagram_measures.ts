/** The faults and the area of a diagram. Edges count as straight lines between centres. */
import type { Drawing, Graph } from "../mod.ts";
import { composeDiagram } from "../src/render/diagram/diagram.ts";
import { groupOutlines, vertexOutlines } from "../src/render/figure/figure.ts";

export interface Measures {
  /** Pairs of vertices whose boxes overlap. */
  readonly overlaps: number;
  readonly missingLabels: number;
  /** Vertices that reach into the box of a cluster that they are not in. */
  readonly strangers: number;
  readonly crossings: number;
  /** Pairs of an edge and another vertex whose box it passes through. */
  readonly edgesThrough: number;
  readonly area: number;
}

interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

interface Geometry {
  readonly vertices: readonly Box[];
  readonly edges: readonly (readonly [number, number])[];
  readonly clusters: readonly { readonly box: Box; readonly members: readonly number[] }[];
  readonly page: Box;
}

/** What `-Tjson0` writes. */
interface GraphvizJson {
  readonly bb: string;
  readonly _subgraph_cnt: number;
  readonly objects: readonly {
    name: string;
    pos: string;
    width: string;
    height: string;
    bb?: string;
    nodes?: number[];
  }[];
  readonly edges?: readonly { tail: number; head: number }[];
}

/** Graphviz rounds its sizes, so boxes that touch may overlap by this many points. */
const TOLERANCE = 0.5;

export function measureGraphviz(json: GraphvizJson): Measures {
  const { objects, edges = [], _subgraph_cnt: first } = json;
  const boxOf = (bb: string) => {
    const [left, bottom, right, top] = bb.split(",").map(Number);
    return {
      x: (left + right) / 2,
      y: (bottom + top) / 2,
      width: right - left,
      height: top - bottom,
    };
  };
  const faults = measure({
    vertices: objects.slice(first).map(({ pos, width, height }) => {
      const [x, y] = pos.split(",").map(parseFloat);
      return { x, y, width: 72 * Number(width), height: 72 * Number(height) };
    }),
    edges: edges.map(({ tail, head }) => [tail - first, head - first]),
    clusters: objects.slice(0, first).filter(({ name, bb }) => name.startsWith("cluster") && bb)
      .map(({ bb, nodes = [] }) => ({ box: boxOf(bb!), members: nodes.map((at) => at - first) })),
    page: boxOf(json.bb),
  });
  return { ...faults, missingLabels: 0 };
}

/** A label counts as missing unless the picture has its text, white space aside. */
export async function measureOwnPicture(graph: Graph, drawing: Drawing): Promise<Measures> {
  const { figure, points, layers, width, height } = (await composeDiagram(graph, drawing, {}))!;
  const boxes = groupOutlines(figure, points);
  const isWithin = (group: number, outer: number): boolean =>
    group >= 0 && (group === outer || isWithin(figure.groups[group].parent, outer));
  const faults = measure({
    vertices: vertexOutlines(figure, points),
    edges: figure.edges.map(({ source, target }) => [source, target]),
    clusters: boxes.map((box, outer) => ({
      box: box!,
      members: figure.groups.flatMap(({ members }, group) => isWithin(group, outer) ? members : []),
    })),
    page: { x: 0, y: 0, width, height },
  });
  const bare = (text: unknown) => String(text ?? "").replace(/\s/g, "");
  const shown = layers.flatMap(({ marks }) => marks)
    .flatMap((mark) => mark.kind === "text" ? bare(mark.lines.join("")) : []);
  const hasLabel = (columns: Graph["vertexAttributes"], row: number) =>
    columns.get("shape")?.[row] !== "point" &&
    !String(columns.get("style")?.[row]).includes("invis");
  const { ids, vertexAttributes, edgeAttributes, groups } = graph;
  const wanted = [
    ...ids.map((id, at) =>
      hasLabel(vertexAttributes, at) ? vertexAttributes.get("label")?.[at] ?? id : ""
    ),
    ...edgeAttributes.get("label")?.filter((_, edge) => hasLabel(edgeAttributes, edge)) ?? [],
    ...groups?.list.map(({ attributes }) => attributes.get("label")) ?? [],
  ].map(bare).filter(Boolean);
  const missing = wanted.filter((text) => {
    const at = shown.indexOf(text);
    return at < 0 || !shown.splice(at, 1);
  });
  return { ...faults, missingLabels: missing.length };
}

function measure({ vertices, edges, clusters, page }: Geometry): Omit<Measures, "missingLabels"> {
  const pairs = new Map(edges.map(([a, b]) => [a < b ? `${a} ${b}` : `${b} ${a}`, [a, b]]));
  const lines = [...pairs.values()].filter(([a, b]) => a !== b)
    .map(([a, b]) => [vertices[a], vertices[b]] as const);
  return {
    overlaps: count(vertices, vertices, (a, b) => a !== b && overlap(a, b)) / 2,
    strangers: count(
      clusters,
      [...vertices.keys()],
      ({ box, members }, vertex) => !members.includes(vertex) && overlap(box, vertices[vertex]),
    ),
    crossings: count(lines, lines, (a, b) => straddles(a, b) && straddles(b, a)) / 2,
    edgesThrough: count(lines, vertices, (line, box) => !line.includes(box) && cuts(line, box)),
    area: page.width * page.height,
  };
}

function count<A, B>(as: readonly A[], bs: readonly B[], test: (a: A, b: B) => boolean): number {
  return as.reduce((sum, a) => sum + bs.filter((b) => test(a, b)).length, 0);
}

function overlap(a: Box, b: Box): boolean {
  return Math.abs(a.x - b.x) + TOLERANCE < (a.width + b.width) / 2 &&
    Math.abs(a.y - b.y) + TOLERANCE < (a.height + b.height) / 2;
}

type Line = readonly [Box, Box];

function side([from, to]: Line, { x, y }: Box): number {
  return (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x);
}

function straddles(line: Line, [from, to]: Line): boolean {
  return side(line, from) * side(line, to) < 0;
}

function cuts(line: Line, box: Box): boolean {
  const [from, to] = line;
  const [width, height] = [Math.abs(to.x - from.x), Math.abs(to.y - from.y)];
  return overlap({ x: (from.x + to.x) / 2, y: (from.y + to.y) / 2, width, height }, box) &&
    Math.abs(side(line, box)) < (width * box.height + height * box.width) / 2;
}
