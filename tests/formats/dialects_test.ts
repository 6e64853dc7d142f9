/** Corners of each format where a wrong reading still gives a plausible graph. */
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { parseGraph } from "../../mod.ts";
import { edgesOf, readEdges } from "./support.ts";

describe("directions", () => {
  it("are kept in a Pajek matrix of one mode, and absent from one of two", async () => {
    const oneMode = await parseGraph("*Vertices 2\n*Matrix\n0 1\n0 0\n");
    const twoModes = await parseGraph("*Vertices 3 1\n*Matrix\n2 3\n");
    assertEquals([oneMode.directed, twoModes.directed], [true, false]);
    assertEquals(edgesOf(twoModes), [[1, 2, 2], [1, 3, 3]]);
  });

  it("keep opposite arcs apart in a strict digraph", async () => {
    assertEquals(await readEdges("strict digraph { a -> b; b -> a; a -> b }"), [
      ["a", "b"],
      ["b", "a"],
    ]);
  });

  it("follow a nested GraphML graph's own default", async () => {
    const { directed } = await parseGraph(`<graphml><graph edgedefault="undirected">
      <node id="out"/><node id="box"><graph edgedefault="directed">
        <node id="a"/><node id="b"/><edge source="a" target="b"/>
      </graph></node><edge source="out" target="a"/></graph></graphml>`);
    assertEquals([...directed], [1, 0]);
  });

  it("say whether NetworkX's adjacency form lists one edge twice or two arcs", async () => {
    const lists = { nodes: [{ id: "a" }, { id: "b" }], adjacency: [[{ id: "b" }], [{ id: "a" }]] };
    const edges = (directed) => readEdges(JSON.stringify({ ...lists, directed }));
    assertEquals(await edges(false), [["a", "b"]]);
    assertEquals(await edges(true), [["a", "b"], ["b", "a"]]);
  });
});

describe("a vertex's attributes", () => {
  it("are its size and then its weights, in METIS", async () => {
    const graph = await parseGraph("2 1 110 2\n7 3 4 2\n8 5 6 1\n", { from: "metis" });
    assertEquals(Object.fromEntries(graph.vertexAttributes), {
      vsize: [7, 8],
      weight: [3, 5],
      weight2: [4, 6],
    });
  });

  it("take GEXF's defaults for nodes, and not those for edges", async () => {
    const declare = (owner, title) =>
      `<attributes class="${owner}"><attribute id="0" title="${title}" type="string">
        <default>usual ${title}</default></attribute></attributes>`;
    const graph = await parseGraph(
      `<gexf><graph>${declare("node", "team")}${declare("edge", "road")}
        <nodes><node id="a"/></nodes><edges><edge source="a" target="a"/></edges></graph></gexf>`,
    );
    assertEquals([...graph.vertexAttributes], [["team", ["usual team"]]]);
    assertEquals([...graph.edgeAttributes], [["road", ["usual road"]]]);
  });
});
