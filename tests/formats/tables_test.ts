import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { parseGraph } from "../../src/formats/parse.ts";
import { assertRefused, encode, readEdges, readWithNotes, streamOf } from "./support.ts";

describe("edge lists", () => {
  it("keep vertices in order of appearance, as numbers only if all are canonical", async () => {
    assertEquals((await parseGraph("9 3\n3 0\n-4 123456789012\n")).ids, [
      9,
      3,
      0,
      -4,
      123456789012,
    ]);
    assertEquals((await parseGraph("7 007\n7 1.0\n")).ids, ["7", "007", "1.0"]);
    const long = ["12345678901234567890", "12345678901234567891"];
    assertEquals((await parseGraph(long.join(" "))).ids, long);
  });

  it("keep thousands of text ids apart", async () => {
    const edges = Array.from({ length: 30_000 }, (_, i) => [`v${i * 7 % 9973}`, `v${i % 8191}`]);
    assertEquals(await readEdges(edges.map((edge) => edge.join(" ")).join("\n")), edges);
  });

  it("take the third column as the weight, or the column that is asked for", async () => {
    const text = "% asym posweighted\n1 2 0.5 1700000000\n2 3 4 1700000001\n";
    assertEquals(await readEdges(text), [[1, 2, 0.5], [2, 3, 4]]);
    assertEquals((await parseGraph(text)).directed, true);
    assertEquals(await readEdges(text, { weightField: "4" }), [[1, 2, 1700000000], [
      2,
      3,
      1700000001,
    ]]);
  });

  it("follow a header, also one in a comment", async () => {
    assertEquals(await readEdges("weight target source\n5 b a\n"), [["a", "b", 5]]);
    const { edges, notes } = await readWithNotes("# src dst time\n1 2 1700000000\n");
    assertEquals(edges, [[1, 2]]);
    assertStringIncludes(notes, "--weight-field");
  });

  it("keep the two sides of a KONECT bipartite graph apart", async () => {
    assertEquals(await readEdges("% bip unweighted\n1 1\n2 1\n2 2\n"), [[1, 3], [2, 3], [2, 4]]);
  });

  it("read NetworkX's dictionaries, quoted ids and decimal commas", async () => {
    const dictionaries = "a b {'color': 'red', 'weight': 2}\nb c {}\n";
    assertEquals(await readEdges(dictionaries), [["a", "b", 2], ["b", "c", 1]]);
    assertEquals(await readEdges('"New York" Boston # far\n'), [["New York", "Boston"]]);
    assertEquals(await readEdges("1 2 0,5\n2 3 1,25\n"), [[1, 2, 0.5], [2, 3, 1.25]]);
  });

  it("skip a title and say so", async () => {
    const { edges, notes } = await readWithNotes("My small graph\n1 2\n2 3\n");
    assertEquals(edges, [[1, 2], [2, 3]]);
    assertStringIncludes(notes, "title");
  });

  it("take vertices called source and target for vertices", async () => {
    assertEquals((await readEdges("source target\nsource a\na target\n")).length, 3);
  });

  it("refuse what they could only misread", async () => {
    await assertRefused("1 2\n2 3\n3", 3, "second end");
    await assertRefused("a b 1\nb c heavy\nc d 2\n", 2, '"heavy" is not a finite number');
    await assertRefused("a b inf\n", 1, "not a finite number");
    await assertRefused("Oslo Bergen\nNew York Oslo\n", 1, "quotes");
    await assertRefused("a -> b\nb -> c\n", 1, "--source 1 --target 3");
    await assertRefused("4 4 2\n1 2\n3 4\n", 1, "%%MatrixMarket");
    await assertRefused("0 1 1\n1 0 0\n1 0 0\n", 1, "--from matrix");
  });
});

describe("CSV and TSV", () => {
  const EDGES = [["a", "b c", 1.5], ["b c", "d", 1200]];
  const FORMS = {
    "columns in any case and order": "WEIGHT,target,Source\n1.5,b c,a\n1200,d,b c\n",
    "no header": "a,b c,1.5\nb c,d,1200\n",
    "tabs": "a\tb c\t1.5\nb c\td\t1200\n",
    "quotes and padding": '"from", "to", "value"\n"a", b c , 1.5\n"b c" ,d,"1200"\n',
    "semicolons and decimal commas": "Source;Target;Weight\na;b c;1,5\nb c;d;1.200,0\n",
    "grouped thousands": 'Source,Target,Weight\na,b c,1.5\nb c,d,"1,200"\n',
    "Excel's sep line": "sep=|\nSource|Target|Weight\na|b c|1.5\nb c|d|1200\n",
    "a title and empty cells":
      "Trade, by year,,\n,,\nSource,Target,Weight,\na,b c,1.5,\nb c,d,1200,\n,,\n",
    "comments": "# Made by hand, carefully\na,b c,1.5\n# More\nb c,d,1200\n",
    "pandas's index": ",source,target,weight\n0,a,b c,1.5\n1,b c,d,1200\n",
    "R's row names": '"from","to","weight"\n"1","a","b c",1.5\n"2","b c","d",1200\n',
    "a header of other words": "Exporter,Importer,Weight\na,b c,1.5\nb c,d,1200\n",
    "a repeated header": "source,target,weight\na,b c,1.5\nsource,target,weight\nb c,d,1200\n",
  };
  for (const [form, text] of Object.entries(FORMS)) {
    it(`read a table with ${form}`, async () => assertEquals(await readEdges(text), EDGES));
  }

  it("keep what is in quotes, and hashtags", async () => {
    const text = 'source,target\n" a, ""b""","c\r\nd"\n#tag,%20\n';
    assertEquals(await readEdges(text), [[' a, "b"', "c\r\nd"], ["#tag", "%20"]]);
  });

  it("read a long stream whose chunks end within quotes, line ends and letters", async () => {
    const edges = Array.from(
      { length: 12_000 },
      (_, i) => [`é "${i % 977}"\r\nand a long name`, `v${i}`, i / 4],
    );
    const rows = edges.map(([a, b, weight]) => `"${a.replaceAll('"', '""')}",${b},${weight}\r\n`);
    const text = `from,to,weight\r\n${rows.join("")}`;
    assertEquals(await readEdges(streamOf(encode(text), 1009)), edges);
    await assertRefused(streamOf(encode(`${text}a,b,c`), 1009), 24_002, '"c" is not a finite');
  });

  it("keep Gephi's directions and other columns", async () => {
    const graph = await parseGraph(
      "Source,Target,Type,Label,Year\na,b,Directed,7,1999\nb,c,Undirected,,2001\n",
    );
    assertEquals(graph.directed, Uint8Array.of(1, 0));
    assertEquals([...graph.edgeAttributes], [["label", ["7", undefined]], ["Year", [1999, 2001]]]);
  });

  it("take the weight from the field that is named, which must exist", async () => {
    const text = "source,target,weight,Calls\na,b,1,9\n";
    assertEquals(await readEdges(text, { weightField: "calls" }), [["a", "b", 9]]);
    await assertRefused(text, undefined, '"Calls"', { weightField: "cals" });
  });

  it("say so when the first row may be a header", async () => {
    assertStringIncludes(
      (await readWithNotes("Di,Ed\nAnn,Bo\nBo,Cy\n")).notes,
      "if it is a header",
    );
    assertEquals((await readWithNotes("Ann,Bo\nBo,Cy\n")).notes, "");
  });

  it("read a labelled matrix, with or without its corner", async () => {
    const rows = "a,0,2,\nb,2,0,3\nc,,3,0\n";
    const entries = [["a", "b", 2], ["b", "a", 2], ["b", "c", 3], ["c", "b", 3]];
    for (const header of [",a,b,c\n", "name,a,b,c\n", "a,b,c\n"]) {
      assertEquals(await readEdges(header + rows), entries);
    }
    assertEquals(await readEdges(",1,2\n1,0,5\n2,0,0\n"), [[1, 2, 5]]);
    assertEquals(await readEdges(";p;q\na;1;0\nb;0;0,5\n"), [["a", "p", 1], ["b", "q", 0.5]]);
  });

  it("name the line and the cause of damage", async () => {
    await assertRefused('source,target\n"a\nb",c\nd,"e\n', 4, "quote is not closed");
    await assertRefused("source,target\na,b\nc\n", 3, "no target");
    await assertRefused("source,target\nSmith, Ann,Bo\nBo,Cy\n", 2, "3 fields, not 2");
    await assertRefused('source,target,weight\na,b,"1,200"\n', 2, "thousands or decimals");
    await assertRefused("target,weight\na,1\nb,2\n", 1, "no source and target");
    await assertRefused(",a,b\na,0,two\nb,1,0\n", 2, 'the entry "two"');
    await assertRefused("id,x,y\n1,0.5,2\n2,3,4\n", 1, "table of edges");
    await assertRefused(",a,b,c\na,0,1,0\nb,1,0,1\n", 3, "ends after 2 of 3 rows");
  });
});

describe("METIS", () => {
  it("reads each edge once, and an empty line as a vertex without edges", async () => {
    const { graph, edges } = await readWithNotes("4 2\n3\n\n1 4\n3\n");
    assertEquals([graph.ids, edges], [[1, 2, 3, 4], [[1, 3], [3, 4]]]);
  });

  it("tells sizes, vertex weights and edge weights from neighbours", async () => {
    const { graph, edges } = await readWithNotes("2 1 111 2\n9 5 6 2 7\n8 3 4 1 7\n");
    assertEquals(edges, [[1, 2, 7]]);
    assertEquals([...graph.vertexAttributes.values()], [[9, 8], [5, 3], [6, 4]]);
  });

  it("asks which is meant when a file is also an edge list", async () => {
    const triangle = "3 3\n2 3\n1 3\n1 2\n";
    await assertRefused(triangle, 1, "(--from edges) or as METIS (--from metis)");
    assertEquals((await readEdges(triangle, { from: "edges" })).length, 4);
    assertEquals((await readEdges(triangle, { from: "metis" })).length, 3);
    assertEquals((await readEdges(triangle, { fileName: "k3.graph" })).length, 3);
  });

  it("refuses a damaged file, rather than read it as edges", async () => {
    await assertRefused("5 4\n2 3 4\n1\n1\n", 5, "ends after 3 of the 5 vertices");
    await assertRefused("4 3\n2 3 4\n1\n2\n1\n", 4, "vertex 3 does not list");
    await assertRefused("4 5\n2 3 4\n1\n1\n1\n", 1, "5 edges are declared");
    await assertRefused("4 3\n2 3 9\n1\n1\n1\n", 2, "neighbour 9 is outside");
  });
});
