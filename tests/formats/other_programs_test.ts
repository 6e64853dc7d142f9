/** What we write, read by the programs that it is for. A test is skipped if its program is missing. */
import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess } from "@std/assert";
import { parseGraph } from "../../src/formats/parse.ts";
import { createGraph } from "../../src/graph/create.ts";
import { decode, edgesOf, encode, given, writeText } from "./support.ts";

const PYTHON = "/usr/bin/python3";
const IDS = ["Zoë", "007", 'say "hi"', "<b>&amp;</b>", "a\\b", "node"];
const LABELS = IDS.map((id) => `${id}!`);
const EDGES = [[0, 1, 2.5], [0, 1, 3], [2, 1, 1e-7], [3, 4, 1], [5, 5, 4]]
  .map(([source, target, weight]) => [IDS[source], IDS[target], weight]);
const POINTS = IDS.map((_, i) => [100 * i + 1 / 3, i === 0 ? 1e-7 : -70.5 * i]);
const GRAPH = createGraph({
  directed: true,
  nodes: IDS.map((id, i) => ({ id, label: LABELS[i], group: i })),
  edges: EDGES,
});
const write = (format) => writeText(GRAPH, given(POINTS.flat()), format);
const sorted = (edges) => edges.map((edge) => JSON.stringify(edge)).sort();

async function run(program, args, input = "") {
  const piped = { stdin: "piped", stdout: "piped", stderr: "piped" };
  const child = new Deno.Command(program, { args, ...piped }).spawn();
  const writer = child.stdin.getWriter();
  await writer.write(encode(input));
  await writer.close();
  const { success, stdout, stderr } = await child.output();
  assert(success, decode(stderr));
  return decode(stdout);
}

const isMissing = (program, args) => run(program, args).then(() => false, () => true);
const lacksGraphviz = await isMissing("neato", ["-V"]);
const lacksNetworkx = await isMissing(PYTHON, ["-c", "import networkx"]);

const neato = async (dot) =>
  JSON.parse(await run("neato", ["-n2", "-Gnotranslate", "-Tjson"], dot));
const shownText = ({ _ldraw_ }) =>
  _ldraw_.filter(({ op }) => op === "T").map(({ text }) => text).join("|");
const pointOf = ({ pos }) => pos.split(",").map(Number);

Deno.test("Graphviz reads our DOT, and shows text as text", { ignore: lacksGraphviz }, async () => {
  const { objects, edges, directed } = await neato(await write("dot"));
  assertEquals([directed, objects.map(({ name }) => name), objects.map(shownText)], [
    true,
    IDS,
    LABELS,
  ]);
  assertEquals(
    sorted(edges.map(({ tail, head, weight }) => [IDS[tail], IDS[head], Number(weight)])),
    sorted(EDGES),
  );
  // Graphviz prints five digits.
  objects.flatMap(pointOf).forEach((value, at) =>
    assertAlmostEquals(value, POINTS.flat()[at], 0.01)
  );

  const unlabelled = await writeText({ nodes: IDS, edges: [] }, given(POINTS.flat()), "dot");
  assertEquals((await neato(unlabelled)).objects.map(shownText), IDS);
});

Deno.test(
  "Graphviz draws model units readably, in the file's style",
  { ignore: lacksGraphviz },
  async () => {
    const graph = await parseGraph(
      'graph { node [shape=box]; a [label=<<i>A</i>>]; b [label="1\\n2"]; a -- b }',
    );
    const drawing = { positions: Float64Array.of(0, 0, 0.01, 0), dimensions: 2 };
    const { objects: [a, b] } = await neato(await writeText(graph, drawing, "dot"));
    assertEquals([a.shape, shownText(a), shownText(b)], ["box", "A", "1|2"]);
    const nodeWidths = (pointOf(b)[0] - pointOf(a)[0]) / (72 * a.width);
    assertGreater(nodeWidths, 1.5);
    assertLess(nodeWidths, 4);
  },
);

Deno.test("we read DOT as Graphviz does", { ignore: lacksGraphviz }, async () => {
  const dot =
    'digraph { edge [weight=2]; a:p -> { b; subgraph s { edge [weight=3] c -> d } } -> "e" + "f"; ' +
    'subgraph s { g } -> a [weight=5]; subgraph s { h } -> b; x, y -> <z> -> "z" }';
  const listing = await run("gvpr", ['E { print(tail.name, " ", head.name, " ", weight) }'], dot);
  const ours = edgesOf(await parseGraph(dot)).map((edge) => edge.join(" "));
  assertEquals(ours.sort(), listing.trim().split("\n").sort());
});

/** For each format: how NetworkX loads it, and where it then has a node's id, label and place. */
const NETWORKX = {
  json: ["nx.node_link_graph(json.load(file), **links)", "n", "d['label']", "d"],
  graphml: ["nx.read_graphml(file)", "n", "d['label']", "d"],
  gexf: ["nx.read_gexf(file)", "n", "d['label']", "d['viz']['position']"],
  gml: ["nx.read_gml(file)", "d['originalId']", "n", "d['graphics']"],
};

for (const [format, [load, id, label, place]] of Object.entries(NETWORKX)) {
  Deno.test(`NetworkX reads our ${format}`, { ignore: lacksNetworkx }, async () => {
    const script = `
import inspect, io, json, sys, networkx as nx
file = io.BytesIO(sys.stdin.buffer.read())
links = {"edges": "links"} if "edges" in inspect.signature(nx.node_link_graph).parameters else {}
g = ${load}
ids = {n: ${id} for n, d in g.nodes(data=True)}
nodes = [[${id}, ${label}, d["group"], ${place}["x"], ${place}["y"]] for n, d in g.nodes(data=True)]
edges = [[ids[a], ids[b], w] for a, b, w in g.edges(data="weight")]
print(json.dumps([g.is_directed(), nodes, edges]))`;
    const [isDirected, nodes, edges] = JSON.parse(
      await run(PYTHON, ["-c", script], await write(format)),
    );
    assertEquals([isDirected, sorted(edges)], [true, sorted(EDGES)]);
    assertEquals(nodes, IDS.map((id, i) => [id, LABELS[i], i, ...POINTS[i]]));
  });
}

const GRAPHOLOGY_READERS = {
  gexf: () => import("npm:graphology-gexf@0.13.2"),
  graphml: () => import("npm:graphology-graphml@0.5.2"),
};

for (const [format, load] of Object.entries(GRAPHOLOGY_READERS)) {
  Deno.test(`graphology reads our ${format}`, async () => {
    const { default: Graph } = await import("npm:graphology@0.26.0");
    const graph = (await load()).default.parse(Graph, await write(format));
    assertEquals(
      graph.mapNodes((id, { label, group, x, y }) => [id, label, group, x, y]),
      IDS.map((id, i) => [id, LABELS[i], i, ...POINTS[i]]),
    );
    assertEquals(
      graph.mapDirectedEdges((_, { weight }, source, target) => [source, target, weight]),
      EDGES,
    );
  });
}
