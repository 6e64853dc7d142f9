/** A program against every export of 0.1.0. It must compile and run unchanged with every later release. */
import * as untwist from "../../mod.ts";

type Id = untwist.VertexId;
const ids: Id[] = ["a", 2];

// Everything that could be passed in.
const tuple: untwist.EdgeTuple = ["a", 2, 0.5];
const weighted = { source: "a", target: { id: 2 }, weight: 1 }, link: untwist.Link = weighted;
const edgeList: untwist.EdgeListInput = { edges: [tuple], nodes: ids, directed: true };
const nodeLink: untwist.NodeLinkInput = { nodes: [{ id: "a" }, 2], links: [link], directed: false };
const arrays: untwist.ArrayInput = {
  sources: [0],
  targets: Uint8Array.of(1),
  weights: [2],
  vertexCount: 2,
  directed: true,
};
const attributes: untwist.Attributes = new Map([["x", [0, 1]], ["y", [0, 0]]]);
const graph: untwist.Graph = {
  ids,
  sources: Uint32Array.of(0),
  targets: Uint32Array.of(1),
  weights: Float64Array.of(1),
  directed: Uint8Array.of(1),
  vertexAttributes: attributes,
  edgeAttributes: new Map(),
  attributes: new Map([["name", "pair"]]),
};
const inputs: untwist.GraphInput[] = [graph, edgeList, nodeLink, arrays, [tuple]];
const placement: untwist.Placement = {
  positions: Float64Array.of(0, 0, 1, 0),
  dimensions: 2,
  units: "given",
};
const starts: untwist.GivenPositions[] = [
  { ...placement, ids },
  graph,
  new Map([["a", [0, 0]]]),
  { a: Float32Array.of(0, 0) },
  placement.positions,
];
const onNote = (note: string): void => void note.length;
const onProgress = ({ phase, fraction, positions }: untwist.Progress): void =>
  void ([phase, fraction, positions()] satisfies [string, number, Float64Array]);
const layoutOptions: untwist.LayoutOptions[] = [
  { weightField: "cost", seed: 2, dimensions: 3, iterations: 5, theta: 0.5, repulsion: 1.5 },
  { edgeLength: 9, removeOverlap: true, threads: 1, timeLimit: 60, repulsion: "auto" },
  { signal: new AbortController().signal, onProgress, onNote },
  ...starts.map((positions) => ({ positions, pin: ["a"] })),
  ...(["auto", "given", "none"] as const).map((weights) => ({ weights })),
  ...(["fast", "normal", "best"] as const).map((effort) => ({ effort })),
  ...(["cn", "cn-batch", "sa", "random"] as const).map((init) => ({ init })),
  ...(["multilevel", "lbfgs", "fr"] as const).map((solver) => ({ solver })),
  ...(["pack", "gravity"] as const).map((components) => ({ components })),
];
const create: untwist.CreateOptions = { weightField: "weight" };
const measuring: untwist.MeasureOptions = { ...create, weights: "none" };
const newton: untwist.CoordinateNewtonOptions = {
  ...measuring,
  seed: 1,
  dimensions: 2,
  edgeLength: 3,
  timeLimit: 60,
  onNote,
};
const parsing: untwist.ParseOptions = {
  from: "edges",
  weightField: "3",
  fileName: "a.txt",
  onNote,
};
const bytes = new TextEncoder().encode("a b 1\n");
const data: untwist.GraphData[] = ["a b 1\n", bytes, bytes.buffer, new Blob([bytes]).stream()];
[
  "mtx",
  "edges",
  "csv",
  "metis",
  "dot",
  "graphml",
  "gml",
  "gexf",
  "pajek",
  "json",
] satisfies untwist.InputFormat[];
const formats: untwist.OutputFormat[] = [
  "json",
  "csv",
  "tsv",
  "svg",
  "png",
  "html",
  "dot",
  "graphml",
  "gexf",
  "gml",
];
const graphviz: untwist.GraphvizAttributes = {
  graph: { a: "1" },
  node: { b: "2" },
  edge: { c: "3" },
};
const pictures: untwist.PictureOptions[] = [
  { size: 100, color: "degree", labels: "all", theme: "dark" },
  { size: [100, 80], theme: "light" },
];

// Everything that came back.
interface Drawing {
  positions: Float64Array;
  dimensions: number;
  ids: readonly (string | number)[];
  units: "model" | "given";
  converged: boolean;
  stats: {
    edges: number;
    components: number;
    seconds: Readonly<Record<string, number>>;
    history: readonly { vertices: number; seconds: number; decrease: number }[];
  };
}
interface Graph {
  ids: readonly (string | number)[];
  sources: Uint32Array;
  targets: Uint32Array;
  weights?: Float64Array;
  directed: boolean | Uint8Array;
  vertexAttributes: ReadonlyMap<string, readonly unknown[]>;
  edgeAttributes: ReadonlyMap<string, readonly unknown[]>;
  attributes: ReadonlyMap<string, unknown>;
}
type Measures = Record<
  "energy" | "energyAtBestScale" | "crossings" | "neighbourhoodPreservation",
  number
>;

for (const options of layoutOptions) {
  const drawing: untwist.Drawing =
    await (untwist.layout(graph, options) satisfies Promise<Drawing>);
  (drawing.stats satisfies untwist.LayoutStats).history satisfies readonly untwist.Iteration[];
  untwist.layoutSync(graph, options) satisfies Drawing;
}
for (const input of inputs) {
  untwist.createGraph(input, create) satisfies Graph;
  untwist.coordinateNewton(input, newton) satisfies Drawing;
  untwist.measure(input, placement, measuring) satisfies untwist.Measures satisfies Measures;
}
for (const source of data) await (untwist.parseGraph(source, parsing) satisfies Promise<Graph>);
for (const format of formats) {
  for (const picture of pictures) {
    const options: untwist.FormatOptions = { format, graphviz, ...create, ...picture };
    await (untwist.formatLayout(graph, placement, options) satisfies Promise<Uint8Array>);
  }
}

// The last arguments were optional.
await untwist.layout(untwist.createGraph(await untwist.parseGraph("a b\n")));
untwist.measure(graph, untwist.layoutSync(graph));
untwist.coordinateNewton(graph);

export const errors = [
  new untwist.ParseError("bad", 3) satisfies SyntaxError & { line?: number },
  new untwist.InputError("bad") satisfies TypeError,
  new untwist.OptionError("seed", "is bad") satisfies RangeError & {
    option: string;
    problem: string;
  },
  new untwist.LimitError("large", 3) satisfies RangeError & { line?: number },
];
