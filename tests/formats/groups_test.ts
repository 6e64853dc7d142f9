import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { createGraph, InputError, ParseError, parseGraph } from "../../mod.ts";
import { given, writeText } from "./support.ts";

/** Each vertex's groups, from the outermost in. */
function paths({ ids, groups }) {
  const path = (index) =>
    index < 0 ? "" : `${path(groups.list[index].parent)}/${groups.list[index].name}`;
  return Object.fromEntries(ids.map((id, vertex) => [id, path(groups.membership[vertex])]));
}

const CLUSTERS = `digraph {
  color=blue; rankdir=LR
  subgraph cluster_out { label="In \\G"; a; { subgraph cluster_in { style=filled; b } } b -> c }
  subgraph other { cluster=true; d; a }
  subgraph cluster_empty {}
  label=late; e
}`;

const COMPOUND = {
  elements: [
    { data: { id: "a", parent: "in" } },
    { data: { id: "in", parent: "out", label: "Inner" } },
    { data: { id: "out" } },
    { data: { id: "b", parent: "nowhere" } },
    { data: { source: "a", target: "b" } },
  ],
};

describe("groups", () => {
  it("come from DOT's clusters, where a vertex stays in the first that names it", async () => {
    assertEquals(paths(await parseGraph(CLUSTERS)), {
      a: "/cluster_out",
      b: "/cluster_out/cluster_in",
      c: "/cluster_out",
      d: "/other",
      e: "",
    });
  });

  it("take over the look that was set around a cluster before it opened", async () => {
    const { groups } = await parseGraph(CLUSTERS);
    const looks = groups.list.map(({ attributes }) =>
      ["label", "color", "style", "rankdir"].map((name) => attributes.get(name))
    );
    assertEquals(looks, [
      ["In cluster_out", "blue", undefined, undefined],
      ["In cluster_in", "blue", "filled", undefined],
      [undefined, "blue", undefined, undefined],
    ]);
  });

  it("get different names where clusters share one", async () => {
    const graph = await parseGraph("graph { subgraph cluster { a subgraph cluster { b } } }");
    assertEquals(paths(graph), { a: "/cluster", b: "/cluster/cluster_2" });
  });

  it("put a parent vertex where its group is, though its own entry says otherwise", async () => {
    const graph = await parseGraph(JSON.stringify({
      groups: [{ id: "g" }, { id: "a", node: true }],
      nodes: [{ id: "a", parent: "g" }, { id: "b", parent: "a" }],
      links: [],
    }));
    assertEquals(paths(graph), { a: "", b: "/a" });
  });

  it("come from Cytoscape's parents, in a file or in memory", async () => {
    for (const graph of [createGraph(COMPOUND), await parseGraph(JSON.stringify(COMPOUND))]) {
      assertEquals(paths(graph), { a: "/out/in", in: "/out", out: "", b: "" });
      assertEquals(graph.groups.list.map(({ vertex }) => vertex), [2, 1]);
      assertEquals(graph.groups.list[1].attributes.get("label"), "Inner");
    }
  });

  it("come from nested GraphML", async () => {
    const graph = await parseGraph(`<graphml><graph><node id="out"><graph><node id="in"><graph>
      <node id="a"/></graph></node><node id="b"/></graph></node><node id="c"/></graph></graphml>`);
    assertEquals(paths(graph), { out: "", in: "/out", a: "/out/in", b: "/out", c: "" });
  });

  it("do not come from the parents of a tree in node-link form", async () => {
    const graph = await parseGraph('{"nodes":[{"id":"a"},{"id":"b","parent":"a"}],"links":[]}');
    assertEquals(graph.groups, undefined);
  });

  it("read back from JSON", async () => {
    for (const graph of [await parseGraph(CLUSTERS), createGraph(COMPOUND)]) {
      const json = await writeText(graph, given(graph.ids.flatMap((_, at) => [at, 0])), "json");
      const again = await parseGraph(json);
      const facts = ({ groups }) =>
        groups.list.map(({ vertex, attributes }) => [vertex, attributes.get("label")]);
      assertEquals([paths(again), facts(again)], [paths(graph), facts(graph)]);
    }
  });

  it("are written to JSON as the layout made them", async () => {
    const graph = await parseGraph(CLUSTERS);
    const groups = {
      list: [{ name: "team", parent: -1, attributes: new Map() }],
      membership: Int32Array.of(-1, -1, -1, 0, 0),
    };
    const json = await writeText(graph, { ...given(Array(10).fill(0)), groups }, "json");
    assertEquals(paths(await parseGraph(json)), { a: "", b: "", c: "", d: "/team", e: "/team" });
  });

  it("lose the link that closes a ring of parents", () => {
    const elements = [["a", "b"], ["b", "a"], ["c", "c"], ["d", "c"]].map(([id, parent]) => ({
      data: { id, parent },
    }));
    assertEquals(paths(createGraph({ elements })), { a: "/b", b: "", c: "", d: "/c" });
  });

  it("are refused where they are no forest", async () => {
    const ring = {
      groups: [{ id: "g", parent: "g" }],
      nodes: [{ id: "a", parent: "g" }],
      links: [],
    };
    await assertRejects(() => parseGraph(JSON.stringify(ring)), ParseError, "is inside itself");
    const groups = {
      list: [{ name: "g", parent: 0, attributes: new Map() }],
      membership: Int32Array.of(0, 0),
    };
    assertThrows(() => createGraph({ ...createGraph([[1, 2]]), groups }), InputError, "group 0");
  });
});
