import { assertEquals, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { InputError, OptionError } from "../../src/base/errors.ts";
import { parseGraph } from "../../src/formats/parse.ts";
import {
  fixedMarks,
  ownCoordinates,
  vertexColors,
  vertexLabels,
  vertexRadii,
} from "../../src/graph/attributes.ts";
import { assertRefused, edgesOf, readEdges, readWithNotes } from "./support.ts";

const coordinatesOf = (graph) => [...ownCoordinates(graph).positions];

describe("DOT", () => {
  it("expands chains, subgraphs and lists of nodes", async () => {
    const edges = await readEdges(
      "digraph { a -> b -> { c { d } }; e, f -> subgraph s { g -> h } }",
    );
    assertEquals(edges.map((edge) => edge.join("")), [
      "ab",
      "bc",
      "bd",
      "gh",
      "eg",
      "eh",
      "fg",
      "fh",
    ]);
  });

  it("applies defaults from where they are set to the end of their subgraph", async () => {
    const graph = await parseGraph(
      "graph { a; node [color=red]; { node [color=blue] b a } c; d [color=x] }",
    );
    assertEquals(vertexColors(graph), [undefined, "blue", "red", "x"]);
  });

  it("keeps ports and clusters as attributes", async () => {
    const graph = await parseGraph("digraph { subgraph cluster_1 { a } a:out:s -> b:in }");
    assertEquals(graph.ids, ["a", "b"]);
    assertEquals([...graph.edgeAttributes], [["tailport", ["out:s"]], ["headport", ["in"]]]);
    assertEquals(graph.vertexAttributes.get("cluster"), ["cluster_1", undefined]);
  });

  it("gives a reopened subgraph its own defaults over its parent's current ones", async () => {
    const graph = await parseGraph(
      "graph { subgraph s { a } node [color=red]; subgraph s { b; node [color=tan] } c; subgraph s { d } }",
    );
    assertEquals(vertexColors(graph), [undefined, "red", "red", "tan"]);
  });

  it("resolves entities, records and the names in labels", async () => {
    const graph = await parseGraph(String.raw`digraph G {
      a [label="&alpha;&rarr;&#946; &nope;"]; b [label="<l> x\|y|{ \N | }", shape=Mrecord]
      c [label="\G \\G"]; a -> b [label="\T \H \E"] }`);
    assertEquals(graph.vertexAttributes.get("label"), ["α→β &nope;", "x|y\nb", "G \\G"]);
    assertEquals(graph.edgeAttributes.get("label"), ["a b a->b"]);
  });

  it("keeps each port at its own end of a strict graph's edge", async () => {
    const { edgeAttributes } = await parseGraph("strict graph { a -- b; b:n -- a:s }");
    assertEquals([edgeAttributes.get("tailport"), edgeAttributes.get("headport")], [["s"], ["n"]]);
  });

  it("merges the repeats of a strict graph only", async () => {
    assertEquals(await readEdges("strict graph { 1--2; 2--1 [weight=3] }"), [[1, 2, 3]]);
    assertEquals(await readEdges("graph { 1--2; 2--1 }"), [[1, 2], [2, 1]]);
  });

  it("reads every kind of id", async () => {
    const text =
      'GRAPH { "a\\"b" -- "c" + "d" -- "e\\\nf" -- <g<i>h</i>> -- -.5 -- é_1 -- "node" }';
    assertEquals((await parseGraph(text)).ids, [
      'a"b',
      "cd",
      "ef",
      "g<i>h</i>",
      "-.5",
      "é_1",
      "node",
    ]);
  });

  it("gives labels as plain text", async () => {
    const text = 'graph { a [label="\\N:\\n&eacute;"]; b [label=<<b>x</b> &amp;<br/>y>] }';
    assertEquals(vertexLabels(await parseGraph(text)), ["a:\né", "x & y"]);
  });

  it("gives positions, pins and sizes in points", async () => {
    const text =
      'graph { inputscale=72; a [pos="1,2!"]; b [pos="3,4", pin=true]; c [shape=circle, width=1] }';
    const graph = await parseGraph(text);
    assertEquals(coordinatesOf(graph), [1, 2, 3, 4, NaN, NaN]);
    assertEquals([[...fixedMarks(graph)], [...vertexRadii(graph)]], [[1, 1, 0], [NaN, NaN, 36]]);
  });

  it("refuses a bad position only when it is used", async () => {
    const graph = await parseGraph('graph { a [pos="left"] }');
    assertThrows(() => ownCoordinates(graph), InputError, 'vertex "a"');
  });

  it("names the line and the cause of damage", async () => {
    await assertRefused("graph {\na -> b\n}", 2, 'written "--"');
    await assertRefused('graph {\na [label="x]\n}\n', 2, "quote is not closed");
    await assertRefused("graph {\na -- b\n", 3, "file ends before");
    await assertRefused("graph {\n\na -- b [weight=x] }", 3, "not a finite number");
    await assertRefused("graph { a }\n}", 2, "text follows");
  });
});

describe("GraphML", () => {
  it("takes the first of yEd's labels", async () => {
    const graph = await parseGraph(
      `<graphml xmlns:y="y"><graph><node id="a"><data key="g"><y:ShapeNode>
      <y:NodeLabel/><y:NodeLabel>Oak</y:NodeLabel><y:NodeLabel>note</y:NodeLabel></y:ShapeNode></data></node></graph></graphml>`,
    );
    assertEquals(graph.vertexAttributes.get("label"), ["Oak"]);
  });

  const graphml = (keys, body) =>
    `<graphml>${keys}<graph edgedefault="directed">\n${body}</graph></graphml>`;

  it("types values and fills in defaults", async () => {
    const graph = await parseGraph(graphml(
      '<key id="n" for="node" attr.name="age" attr.type="int"><default>7</default></key>' +
        '<key id="s" for="all" attr.name="code" attr.type="string"/>',
      '<node id="a"><data key="s"><![CDATA[<1>]]></data></node><node id="b"><data key="n"> 9</data></node>',
    ));
    assertEquals([...graph.vertexAttributes], [["age", [7, 9]], ["code", ["<1>", undefined]]]);
  });

  it("flattens nested graphs, and takes edges before their nodes", async () => {
    const graph = await parseGraph(graphml(
      "",
      '<edge source="a" target="b"/><edge source="b" target="a" directed="false"/>' +
        '<node id="a"><graph><node id="b"/></graph></node>',
    ));
    assertEquals([edgesOf(graph), graph.directed], [[["a", "b"], ["b", "a"]], Uint8Array.of(1, 0)]);
  });

  it("finds yEd's centres, sizes, fills and labels", async () => {
    const graph = await parseGraph(graphml(
      '<key id="g" for="node" yfiles.type="nodegraphics"/>',
      '<node id="a"><data key="g"><y:ShapeNode><y:Geometry x="10" y="20" width="6" height="8"/>' +
        '<y:Fill color="#FFCC00"/><y:NodeLabel>Ann<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>',
    ));
    assertEquals([coordinatesOf(graph), [...vertexRadii(graph)]], [[13, 24], [5]]);
    assertEquals([vertexColors(graph), vertexLabels(graph)], [["#FFCC00"], ["Ann"]]);
  });

  it("names the line and the cause of damage", async () => {
    await assertRefused(graphml("", '<node id="a"/>\n<edge source="a" target="z"/>'), 3, 'id "z"');
    await assertRefused(graphml("", '<node id="a"/>\n<node id="a"/>'), 3, "two vertices");
    await assertRefused(graphml("", "<hyperedge/>"), 2, "hyperedges");
    await assertRefused('<graphml><graph>\n<node id="a"/>', 2, "not well-formed");
    await assertRefused('<?xml version="1.0"?>\n<osm/>', 2, '"osm"');
  });
});

describe("GEXF", () => {
  it("reads attributes and the viz module, and drops a flat z", async () => {
    const graph = await parseGraph(`<gexf><graph defaultedgetype="directed">
      <attributes class="node"><attribute id="0" title="ok" type="boolean"/></attributes>
      <nodes><node id="a" label="Ann"><attvalues><attvalue for="0" value="true"/></attvalues>
        <viz:position x="1.5" y="-2" z="0.0"/><viz:size value="4"/><viz:color r="255" g="0" b="16"/>
      </node></nodes><edges><edge source="a" target="a" type="undirected"/></edges></graph></gexf>`);
    assertEquals([coordinatesOf(graph), [...vertexRadii(graph)]], [[1.5, -2], [4]]);
    assertEquals([vertexColors(graph), vertexLabels(graph)], [["#ff0010"], ["Ann"]]);
    assertEquals([graph.vertexAttributes.get("ok"), graph.directed], [[true], false]);
  });
});

describe("GML", () => {
  it("is found after a list", async () => {
    const text =
      'Creator [ name "x" at [ y 1 ] ]\ngraph [ node [ id 1 ] edge [ source 1 target 1 ] ]';
    assertEquals(await readEdges(text), [[1, 1]]);
  });

  it("reads graphics, entities and repeated keys", async () => {
    const graph = await parseGraph(`Creator "me" graph [ directed 1 # a comment
      node [ id 5 label "Zo&euml; &#38; [me]" tag 1 tag 2 graphics [ x 1 y 2.5E1 w 6 h 8 fill "#ff0000" ] ] ]`);
    assertEquals([graph.ids, graph.directed, graph.vertexAttributes.get("tag")], [[5], true, [[
      1,
      2,
    ]]]);
    assertEquals([coordinatesOf(graph), [...vertexRadii(graph)]], [[1, 25], [5]]);
    assertEquals([vertexColors(graph), vertexLabels(graph)], [["#ff0000"], ["Zoë & [me]"]]);
  });

  it("names the line and the cause of damage", async () => {
    await assertRefused(
      "graph [\nnode [ id 1 ]\nedge [ source 1\ntarget 2 ] ]",
      3,
      "no node has the id 2",
    );
    await assertRefused("graph [\nnode [ id 1 ]\n", 3, "file ends before");
    await assertRefused('graph [\nnode [ label "a" ] ]', 2, "no id");
  });
});

describe("Pajek", () => {
  it("reads escaped quotes, and a label that ends in a backslash", async () => {
    const graph = await parseGraph('*Vertices 2\n1 "the \\"old\\" oak" 0 1\n2 "C:\\" 2 3\n');
    assertEquals(graph.vertexAttributes.get("label"), ['the "old" oak', "C:\\"]);
    assertEquals(coordinatesOf(graph), [0, 1, 2, 3]);
  });

  it("reads arcs, edges and lists into one graph", async () => {
    const graph = await parseGraph(
      '*Vertices 3\n2 "B b" 0.1 0.2 0.5 box ic Red\n*Arcs\n1 2 5\n*Edgeslist\n3 1 2\n',
    );
    assertEquals([edgesOf(graph), graph.directed], [
      [[1, 2, 5], [3, 1, 1], [3, 2, 1]],
      Uint8Array.of(1, 0, 0),
    ]);
    assertEquals(coordinatesOf(graph), [NaN, NaN, 0.1, 0.2, NaN, NaN]);
    assertEquals([vertexLabels(graph)[1], vertexColors(graph)[1]], ["B b", "Red"]);
  });

  it("reads a two-mode matrix, and stops at a project's other parts", async () => {
    const { edges, notes } = await readWithNotes(
      "*Vertices 3 1\n*Matrix\n0 4\n*Partition p\n*Vertices 3\n1\n",
    );
    assertEquals(edges, [[1, 3, 4]]);
    assertStringIncludes(notes, "only the first network");
  });

  it("names the line and the cause of damage", async () => {
    await assertRefused("*Vertices 2\n*Edges\n1 3\n", 3, "from 1 to 2");
    await assertRefused("*Vertices 2\n*Matrix\n0 1\n", 3, "lacks 1 rows");
  });
});

describe("JSON", () => {
  it("heeds a stated direction wherever it stands", async () => {
    const elements = { edges: [{ data: { source: "a", target: "b" } }] };
    const keyed = { options: { type: "mixed" }, nodes: [{ key: "a" }], edges: [] };
    for (const graph of [{ elements }, keyed]) {
      assertEquals((await parseGraph(JSON.stringify(graph))).directed, true);
      for (
        const stated of [{ directed: false }, { data: { directed: false } }, {
          attributes: { directed: false },
        }]
      ) {
        assertEquals((await parseGraph(JSON.stringify({ ...graph, ...stated }))).directed, false);
      }
    }
  });

  const read = (document) => parseGraph(JSON.stringify(document));

  it("reads NetworkX's directions, graph attributes and tuples", async () => {
    const links = [{ source: [0, 1], target: 2 }];
    const graph = await read({
      directed: true,
      graph: { name: "G" },
      nodes: [{ id: [0, 1] }, { id: 2 }],
      links,
    });
    assertEquals([edgesOf(graph), graph.directed, graph.attributes.get("name")], [
      [["[0,1]", 2]],
      true,
      "G",
    ]);
  });

  it("reads graphology's keys and attributes", async () => {
    const graph = await read({
      options: { type: "mixed" },
      nodes: [{ key: "a", attributes: { x: 1, y: 2 } }, { key: "b" }],
      edges: [{ source: "a", target: "b", attributes: { weight: 3 } }, {
        source: "b",
        target: "a",
        undirected: true,
      }],
    });
    assertEquals([edgesOf(graph), graph.directed], [
      [["a", "b", 3], ["b", "a", 1]],
      Uint8Array.of(1, 0),
    ]);
    assertEquals(coordinatesOf(graph), [1, 2, NaN, NaN]);
  });

  it("reads Cytoscape's elements, flat or grouped", async () => {
    const nodes = [{ data: { id: "a" }, position: { x: 1, y: 2 }, locked: true }];
    const edges = [{ data: { id: "e", source: "a", target: "a" } }];
    for (
      const document of [[...edges, ...nodes], { elements: { nodes, edges } }, { nodes, edges }]
    ) {
      const graph = await read(document);
      assertEquals([edgesOf(graph), coordinatesOf(graph), [...fixedMarks(graph)]], [[["a", "a"]], [
        1,
        2,
      ], [1]]);
    }
  });

  it("keeps ids that no double holds, and takes Python's NaN", async () => {
    const graph = await parseGraph(
      '{"nodes":[{"id":9007199254740993,"a":NaN},{"id":9007199254740992,"a":"x NaN"}]}',
    );
    assertEquals(graph.ids, ["9007199254740993", 9007199254740992]);
    assertEquals(graph.vertexAttributes.get("a"), ["NaN", "x NaN"]);
  });

  it("names the line and the cause of damage", async () => {
    await assertRefused(
      '{"nodes":[{"id":"a"}],\n"links":[\n{"source":"a","target":"z"}]}',
      3,
      'id "z"',
    );
    await assertRefused('{"nodes":[\n{"id":"a"},\n]}', 3, "expected a JSON value");
    await assertRefused('{"nodes":[\n{"id":"a"}', 2, "file ends before");
    await assertRefused('{"edges":[\n["a","b",Infinity]]}', 2, "not a finite number");
    await assertRefused('{"nodes":[],"ties":[]}', undefined, '"ties"');
  });
});

describe("parseGraph", () => {
  it("refuses an unknown format and data that is not bytes", async () => {
    await assertRejects(() => parseGraph("a b", { from: "xls" }), OptionError, "mtx");
    await assertRejects(() => parseGraph(42), InputError);
  });
});

describe("SIF, LGL and TGF", () => {
  it("keep interactions, weights and labels", async () => {
    assertEquals((await parseGraph("a pp b c\nb pd c\n")).edgeAttributes.get("interaction"), [
      "pp",
      "pp",
      "pd",
    ]);
    assertEquals(await readEdges("# a\nb 2\n# b\nc 0.5\n"), [["a", "b", 2], ["b", "c", 0.5]]);
    const graph = await parseGraph("1 Old oak\n2 Elm\n#\n1 2 stands by\n");
    assertEquals([graph.vertexAttributes.get("label"), graph.edgeAttributes.get("label")], [[
      "Old oak",
      "Elm",
    ], ["stands by"]]);
  });

  it("are found where the vertices fill more than the sample", async () => {
    const vertices = Array.from({ length: 30_000 }, (_, at) => `${at + 1} name${at}\n`).join("");
    assertEquals(await readEdges(`${vertices}#\n1 2\n`), [[1, 2]]);
  });

  it("name the line of a fault", async () => {
    await assertRefused("a pp b\nb pp\n", 2, "no target", { from: "sif" });
    await assertRefused("# a\nb heavy\n", 2, "not a finite number", { from: "lgl" });
    await assertRefused("1 a\n#\n1 2\n", 3, "no node has the id", { from: "tgf" });
  });
});
