import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { InputError, OptionError, ParseError } from "../../src/base/errors.ts";
import { ByteWriter } from "../../src/formats/bytes/writer.ts";
import { formatChunks, formatFromExtension, formatLayout } from "../../src/output/format_layout.ts";
import { parseGraph } from "../../src/formats/parse.ts";
import { parsePositions } from "../../src/formats/positions.ts";
import { fixedMarks, ownCoordinates } from "../../src/graph/attributes.ts";
import { createGraph } from "../../src/graph/create.ts";
import { createRandom, randomIndex } from "../../src/base/random.ts";
import { decode, edgesOf, given, GRAPH_FORMATS, latin1, readEdges, writeText } from "./support.ts";

const DATA_FORMATS = [...GRAPH_FORMATS, "csv", "tsv"];
const AWKWARD_TEXTS = [
  ...[
    "007",
    "NA",
    "__proto__",
    "Zoë 🙂",
    "node",
    " padded ",
    "",
    "a,b;c\td",
    "two\r\nlines",
    "# x",
  ],
  ...[
    'say "hi"',
    "back\\slash\\",
    "\\N",
    "<b>&amp;</b>",
    "]]>",
    '"]; x -> y //',
    "=1+1",
    "'=1",
    "-5",
  ],
];

describe("a written layout", () => {
  for (const format of GRAPH_FORMATS) {
    it(`keeps ids, edges, directions and attributes in ${format}`, async () => {
      const graph = createGraph({
        directed: true,
        nodes: AWKWARD_TEXTS.map((id, i) => ({
          id,
          label: AWKWARD_TEXTS.at(-i),
          "Class no.": i,
          size: i / 2,
        })),
        links: [0, 0, 1, 2, 11].map((from, i) => ({
          source: AWKWARD_TEXTS[from],
          target: AWKWARD_TEXTS[from === 2 ? 2 : 15],
          weight: [2.5, 1e-7, -3, 0, 1][i],
          label: AWKWARD_TEXTS[10 + i],
          color: "#ff0080",
          directed: i !== 4,
        })),
      });
      const drawing = given(new Array(2 * graph.ids.length).fill(1));
      const again = await parseGraph(await formatLayout(graph, drawing, { format }));
      assertEquals([again.ids, edgesOf(again), again.directed], [
        graph.ids,
        edgesOf(graph),
        graph.directed,
      ]);
      for (const kind of ["vertexAttributes", "edgeAttributes"]) {
        for (const [name, column] of graph[kind]) assertEquals(again[kind].get(name), column);
      }
    });

    it(`replaces old coordinates and keeps pins in ${format}`, async () => {
      const graph = await parseGraph('graph { a [pos="1,2,3!"]; b [pos="4,5,6"]; a -- b }');
      const again = await parseGraph(await formatLayout(graph, given([7, 8, 9, 10]), { format }));
      assertEquals(ownCoordinates(again), {
        positions: Float64Array.of(7, 8, 9, 10),
        dimensions: 2,
      });
      assertEquals([...fixedMarks(again)], [1, 0]);
    });
  }

  for (const format of DATA_FORMATS) {
    it(`gives back given coordinates bit for bit from ${format}, in any dimension`, async () => {
      const graph = createGraph({ nodes: AWKWARD_TEXTS, edges: [] });
      const random = createRandom(2);
      for (const dimensions of [2, 3, 5]) {
        const positions = new Float64Array(dimensions * graph.ids.length)
          .map(() => (random() - 0.5) / 3 * 10 ** (randomIndex(random, 60) - 30));
        positions.set([-0, 1e-7, 1e21, 5e-324, -(2 ** 31)]);
        const again = await parsePositions(
          await formatLayout(graph, given(positions, dimensions), { format }),
        );
        assertEquals([again.ids, ownCoordinates(again)], [graph.ids, { positions, dimensions }]);
      }
    });

    it(`holds an empty graph in ${format}`, async () => {
      assertEquals((await parsePositions(await formatLayout([], given([]), { format }))).ids, []);
    });

    it(`opens whole as it was saved in ${format} by the first release`, async () => {
      const saved = await parsePositions(
        await Deno.readFile(new URL(`saved/0.1.0.${format}.saved`, import.meta.url)),
      );
      assertEquals(saved.ids, ["Zoë", "=sum", "007"]);
      assertEquals([...ownCoordinates(saved).positions], [0.1, -2.5, 1e-7, 300, 1 / 3, 0]);
      if (!GRAPH_FORMATS.includes(format)) return;
      assertEquals([edgesOf(saved), saved.directed], [
        [["Zoë", "=sum", 2.5], ["=sum", "007", 1]],
        true,
      ]);
      assertEquals(saved.vertexAttributes.get("label"), ['a "b" \\ <c>', "S", "B"]);
      assertEquals(saved.vertexAttributes.get("Class no."), [1, 2, 3]);
      assertEquals([...fixedMarks(saved)], [1, 0, 0]);
    });
  }

  it("resolves the edges of a path of a million vertices, in chunks", async () => {
    const count = 1_000_000;
    const step = Math.PI / 1000;
    const positions = new Float64Array(2 * count).map((_, at) =>
      (at >> 1) * step * (at & 1 ? -1 : 1)
    );
    const graph = createGraph({ sources: [], targets: [], vertexCount: count });
    const made = await formatChunks(graph, { positions, dimensions: 2 }, { format: "csv" });
    const chunks = Array.from(made, decode);
    assert(chunks.length > 10);
    const rows = chunks.slice(-3).join("").trimEnd().split("\n").slice(-1000);
    rows.map((row) => row.split(",").map(Number)).forEach(([id, x, y], index) => {
      assertEquals(id, count - 1000 + index);
      assertAlmostEquals(x, id * step, step / 1e5);
      assertAlmostEquals(y, -id * step, step / 1e5);
    });
  });
});

describe("CSV output", () => {
  it("names its axes x, y, z, x4", async () => {
    assertEquals(
      await writeText([[7, 7]], given([1, 2, 3, 4.5], 4), "csv"),
      "id,x,y,z,x4\n7,1,2,3,4.5\n",
    );
  });

  it("neutralises formulas and leaves numbers alone, and the reader undoes it", async () => {
    const ids = ["=A1", "+x", "-1+1", "@SUM(1)", "'=A1", "-5", "+1.5e3", "'tis"];
    const text = await writeText({ nodes: ids, edges: [] }, given(new Array(16).fill(0)), "csv");
    const cells = text.trim().split("\n").slice(1).map((row) => row.split(",")[0]);
    assertEquals(cells, ["'=A1", "'+x", "'-1+1", "'@SUM(1)", "''=A1", "-5", "+1.5e3", "'tis"]);
    const table = `source,target\n${cells.map((cell) => `${cell},${cell}`).join("\n")}`;
    assertEquals(await readEdges(table), ids.map((id) => [id, id]));
  });
});

describe("JSON output", () => {
  it("is the node-link form, with the input's attributes", async () => {
    const graph = {
      nodes: [{ id: "a", fx: 0, fy: 0, tags: ["x"] }, { id: 2 }],
      links: [{ source: "a", target: 2, value: 3 }],
    };
    assertEquals(JSON.parse(await writeText(graph, given([1, 2, 3, 4]), "json")), {
      directed: false,
      multigraph: false,
      graph: {},
      nodes: [{ id: "a", x: 1, y: 2, fx: 1, fy: 2, tags: ["x"] }, { id: 2, x: 3, y: 4 }],
      links: [{ source: "a", target: 2, weight: 3, value: 3 }],
    });
  });

  it("renames attributes that would replace an id or an end", async () => {
    const graph = await parseGraph("graph { a [id=svg1]; a -- a [target=_blank] }");
    const { nodes, links } = JSON.parse(await writeText(graph, given([0, 0]), "json"));
    assertEquals([nodes[0].id, nodes[0].id_, links[0].target, links[0].target_], [
      "a",
      "svg1",
      "a",
      "_blank",
    ]);
  });
});

describe("DOT output", () => {
  it("keeps a DOT file's own labels, even by way of JSON, and drops its old layout", async () => {
    const source =
      'digraph { layout=dot; a [label=<<b>A</b>>, width=0.4]; a -> b [label="x\\ly", pos="1,2 3,4"] }';
    const drawing = given([0, 0, 9, 9]);
    const graph = await parseGraph(
      await formatLayout(await parseGraph(source), drawing, { format: "json" }),
    );
    assertEquals(
      await writeText(graph, drawing, "dot", { graphviz: { node: { shape: "box" } } }),
      'digraph {\n  graph [inputscale="72"];\n  node [shape="box"];\n' +
        '  a [pos="0,0", label=<<b>A</b>>, width="0.4"];\n' +
        '  b [pos="9,9"];\n  a -> b [label="x\\ly"];\n}\n',
    );
  });

  it("lets no attribute add statements", async () => {
    const nodes = ["<a>]; x -- y; z [label=<b>", '"]; x -- y; z [label="'].map((spelling, id) => (
      { id, label: "safe", "dot:label": spelling, [spelling]: spelling }
    ));
    const again = await parseGraph(
      await writeText({ nodes, links: [] }, given([0, 0, 1, 1]), "dot"),
    );
    assertEquals([again.ids, again.sources.length], [[0, 1], 0]);
  });
});

describe("formatLayout", () => {
  it("refuses an unknown format, and a drawing that does not fit", async () => {
    const write = (drawing, format) => () => formatLayout([["a", "b"]], drawing, { format });
    await assertRejects(write(given([0, 0, 1, 1]), "pdf"), OptionError, "graphml");
    await assertRejects(write(given([0, 0]), "csv"), InputError, "need 4");
    await assertRejects(write(given([0, 0, NaN, 1]), "csv"), InputError, '"b"');
  });

  it("knows formats by their extensions", () => {
    assertEquals(["a.b.SVG", "g.gv", "g.pdf", "svg"].map(formatFromExtension), [
      "svg",
      "dot",
      undefined,
      undefined,
    ]);
  });
});

describe("parsePositions", () => {
  it("reads a table that a spreadsheet has saved", async () => {
    const graph = await parsePositions("My layout;;\r\nY;Label;ID;X\r\n2,5;A;a;-1\r\n;B;b;\r\n");
    assertEquals([graph.ids, [...ownCoordinates(graph).positions]], [["a", "b"], [
      -1,
      2.5,
      NaN,
      NaN,
    ]]);
  });

  it("says why a file gives no positions", async () => {
    const refuse = (data, cause) => assertRejects(() => parsePositions(data), ParseError, cause);
    await refuse('<svg xmlns="http://www.w3.org/2000/svg"></svg>', "picture");
    await refuse(latin1("\x89PNG\r\n\x1a\n"), "picture");
    await refuse("graph { a -- b }", "no coordinates");
    await refuse("1 2\n2 3\n", "id, x and y");
    await refuse("id,x,y\na,1,2\na,3,4\n", "two vertices");
    const error = await refuse("id,x,y\na,1,2\nb,inf,4\n", "not a finite number");
    assertStringIncludes(`${error.line}: ${error.message}`, '3: vertex "b"');
  });
});

describe("ByteWriter", () => {
  it("rounds to a number of decimals as toFixed does, without trailing zeros", () => {
    const out = new ByteWriter();
    const random = createRandom(3);
    for (let trial = 0; trial < 20_000; trial++) {
      const decimals = randomIndex(random, 13);
      const value = (random() - 0.5) * 10 ** randomIndex(random, 13 - decimals);
      const text = decode(out.fixed(value, decimals).take());
      assertAlmostEquals(Number(text), value, 0.501 * 10 ** -decimals);
      assert(/^-?(0|[1-9]\d*)(\.\d*[1-9])?$/.test(text) && text !== "-0", text);
    }
    assertEquals(decode(out.fixed(0.9996, 3).text(" ").fixed(-1e-9, 3).take()), "1 0");
  });

  it("takes text of any length and script", () => {
    const text = "aé🙂".repeat(200_000);
    assertEquals(decode(new ByteWriter().text("<").text(text).take()), `<${text}`);
  });
});

describe("a large output", () => {
  const count = 12_000;
  const random = createRandom(3);
  const numbers = Array.from(
    { length: count },
    (_, at) => (at - 100) * (at % 7 === 0 ? 170_001 : 1) * 7 + at % 7,
  )
    .map((id) => id % 2 ** 31);
  const edges = numbers.map((id, at) => [id, numbers[(at * 31 + 1) % count]]);

  it("gives exact coordinates the digits that JavaScript does", async () => {
    const kinds = [
      () => (random() + random() / 2 ** 32) * 10 ** (14 * random() - 5) + 1e-6,
      () => Number((random() * 1000).toFixed(Math.floor(12 * random()))),
      // Few bits, so that the last digit is often a tie.
      () => 2 ** 30 * random() + Math.floor(512 * random()) / 512,
      () => 2 ** Math.floor(50 * random() - 19),
    ];
    const positions = new Float64Array(2 * count)
      .map((_, at) => kinds[at % 4]() * (at % 3 === 0 ? -1 : 1) || 0);
    // The kernel leaves an exponent, and the rows around it, to its caller.
    positions[2 * count - 1] = 1.5e-7;
    const drawing = { positions, dimensions: 2, units: "given" };
    const rows = (await writeText({ nodes: numbers, edges }, drawing, "csv")).trim().split("\n");
    assertEquals(
      rows.slice(1).flatMap((row) => row.split(",").slice(1)),
      Array.from(positions, String),
    );
  });

  it("has the same numbers whether ids are numbers, which a kernel prints, or text", async () => {
    for (const scale of [1e-3, 1, 3e4, 2e9]) {
      const positions = new Float64Array(2 * count).map(() => (random() - 0.5) * scale);
      positions.set([0, -1e-30, scale / 4, 0.99999999999999, -0.5, -0], 100);
      // The sample that sets the decimals misses this one, which the kernel cannot print.
      positions[2 * count - 2] = 3e18;
      const drawing = {
        positions,
        dimensions: 2,
        communities: new Uint32Array(count).map((_, at) => at % 13),
      };
      for (const format of ["csv", "tsv"]) {
        const asText = { nodes: numbers.map(String), edges: [] };
        assertEquals(
          await writeText({ nodes: numbers, edges }, drawing, format),
          await writeText(asText, drawing, format),
        );
      }
      const json = (input) => writeText(input, { positions, dimensions: 2 }, "json");
      const quoted = await json({
        nodes: numbers.map(String),
        edges: edges.map((ends) => ends.map(String)),
      });
      assertEquals(await json({ nodes: numbers, edges }), quoted.replace(/"(-?\d+)"/g, "$1"));
    }
  });
});

describe("control characters in ids", () => {
  const ids = ["\x1b[2J", "\x9b2J", "a\rb", "\x07", "\x01", "\x7f"];
  const graph = createGraph({ nodes: ids, edges: [] });
  const drawing = given(ids.flatMap((_, at) => [at, 0]));

  it("reach no output raw", async () => {
    for (const format of DATA_FORMATS) {
      assertEquals(
        (await writeText(graph, drawing, format)).match(/[^\P{Cc}\n\t]/gu),
        null,
        format,
      );
    }
  });

  it("are known again in a file of positions", async () => {
    for (const format of ["csv", "tsv", "dot", "json"]) {
      assertEquals(
        (await parsePositions(await writeText(graph, drawing, format), { ids })).ids,
        ids,
      );
    }
  });
});
