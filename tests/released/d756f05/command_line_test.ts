/** What the command line of d756f05 did. Every later release must pass this unchanged. */
import {
  assert,
  assertEquals,
  assertGreater,
  assertLess,
  assertMatch,
  assertNotEquals,
  assertStringIncludes,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { layoutSync, parseGraph } from "../../../mod.ts";
import {
  apart,
  assertNear,
  distance,
  grid,
  medianLength,
  pointsFrom,
  pointsIn,
  pointsOf,
  succeed,
  untwist,
} from "./support.ts";

const EDGES = [...grid(9), [81, 82]];
const ROWS = EDGES.map((edge, i) => `${edge},${1 + i % 3},${1 + i % 5}\n`);
const TABLE = `source,target,weight,cost\n${ROWS.join("")}`;
const PAIR = "graph { a [label=Alpha, kind=first]; b [label=Beta, kind=second]; a -- b }";

/** module_test.ts says what each option means. */
const OPTIONS_OF_FLAGS = {
  "--weights none": { weights: "none" },
  "--seed 5": { seed: 5 },
  "-Gstart=5": { seed: 5 },
  "-Gstart=4 --seed 5": { seed: 5 },
  "--dimensions 3": { dimensions: 3 },
  "-Gdim=3": { dimensions: 3 },
  "-Gdimen=3": { dimensions: 3 },
  "--effort fast": { effort: "fast" },
  "--effort best": { effort: "best" },
  "--repulsion 1.5": { repulsion: 1.5 },
  "--repulsion auto": { repulsion: "auto" },
  "--components gravity": { components: "gravity" },
  "--edge-length 30 --threads 2": { edgeLength: 30 },
  "--init random": { init: "random" },
  "--solver fr": { solver: "fr" },
  "--iterations 2": { iterations: 2 },
  "--theta 0": { theta: 0 },
};

const gap = (a, b) => Math.max(...[...a].map(([id, point]) => apart(b.get(id), point)));

describe("the layout flags of d756f05", () => {
  for (const [flags, options] of Object.entries(OPTIONS_OF_FLAGS)) {
    it(`takes ${flags} for ${JSON.stringify(options)}`, async () => {
      const graph = await parseGraph(TABLE);
      const expected = pointsOf(layoutSync(graph, options));
      const points = await pointsFrom(flags, {}, TABLE);
      assertEquals(points.get("0").length, options.dimensions ?? 2);
      assertLess(gap(points, expected), 1e-9);
      assertGreater(gap(points, pointsOf(layoutSync(graph))), 1e-7, "the option does nothing");
    });
  }

  it("takes the weights from --weight-field", async () => {
    const table = "source,target,weight,cost\na,b,1,8\nb,c,8,1\n";
    const points = await pointsFrom("--weight-field cost", {}, table);
    assertLess(distance(points, "a", "b"), 0.6 * distance(points, "b", "c"));
  });

  it("parts sized vertices with --remove-overlap or -Goverlap=false, and not with true", async () => {
    const json = '{"nodes":[{"id":1,"r":9},{"id":2,"r":5}],"links":[{"source":1,"target":2}]}';
    const length = async (flag) => distance(await pointsFrom(flag, {}, json), 1, 2);
    assertGreater(await length("--remove-overlap"), 14 - 1e-6);
    assertGreater(await length("-Goverlap=false"), 14 - 1e-6);
    assertLess(await length("-Goverlap=true"), 1);
  });

  it("holds each --pin where --positions has it, also beside an edge length", async () => {
    const files = { "old.csv": "id,x,y\n0,-7.25,3\n8,300,1e-3\n81,9,-500\n" };
    const flags = "--positions old.csv --pin 0,8 --pin 81 --edge-length 40";
    const points = await pointsFrom(flags, files, TABLE);
    for (const [id, point] of pointsIn(files["old.csv"])) assertEquals(points.get(id), point);
    assertNear(medianLength(points, EDGES), 40, 0.1);
  });

  it("starts from the graph's own coordinates when --positions names the graph", async () => {
    const files = { "g.dot": 'graph { a [pos="27,18"]; b [pos="127,218"]; a -- b }' };
    const points = await pointsFrom("g.dot --positions g.dot --iterations 0", files);
    assertEquals([...points.values()], [[27, 18], [127, 218]]);
  });

  it("writes --stats, which tell of a --time-limit that came first", async () => {
    const statsWith = async (flags) =>
      JSON.parse((await succeed(`--stats s.json ${flags}`, {}, TABLE)).files["s.json"]);
    const { vertices, edges, components, energy, converged, seconds, history } = await statsWith(
      "",
    );
    assertEquals([vertices, edges, components, converged], [83, 145, 2, true]);
    assert([energy, seconds.read, seconds.write, seconds.total].every(Number.isFinite));
    const { vertices: size, seconds: time, decrease } = history.at(-1);
    assert(size === 81 && time > 0 && Number.isFinite(decrease));
    assertEquals((await statsWith("--time-limit 1e-9")).converged, false);
  });
});

describe("the flags for files and pictures of d756f05", () => {
  it("writes node-link JSON into a pipe", async () => {
    const { nodes, links } = JSON.parse((await succeed("", {}, "a b\n")).stdout);
    assertEquals(links, [{ source: "a", target: "b" }]);
    assertNear(Math.hypot(nodes[0].x - nodes[1].x, nodes[0].y - nodes[1].y), Math.SQRT1_2, 1e-3);
  });

  it("picks each format by its extension, and by one -T for the other files", async () => {
    const starts = {
      "a.csv": /^id,x,y\n/,
      "a.json": /^\{/,
      "a.svg": /<svg /,
      "a.png": /^.PNG/,
      "a.html": /^<!doctype html>/i,
      "a.dot": /^graph /,
      "a.graphml": /<graphml/,
      "a.gexf": /<gexf/,
      "a.gml": /^graph \[/m,
      "other": /^id\tx\ty\n/,
    };
    const outputs = Object.keys(starts).map((name) => `-o ${name}`).join(" ");
    const { files, stdout } = await succeed(`-T tsv ${outputs}`, {}, "a b\n");
    assertEquals([Object.keys(files).sort(), stdout], [Object.keys(starts).sort(), ""]);
    for (const name in starts) assertMatch(files[name], starts[name]);
  });

  it("pairs as many -T as -o in order", async () => {
    const { files, stdout } = await succeed("-T csv -T tsv -o a.json -o -", {}, "a b\n");
    assertEquals([files["a.json"].slice(0, 3), stdout.slice(0, 3)], ["id,", "id\t"]);
  });

  it("reads what --from says", async () => {
    const text = "2 1\n2\n1\n";
    assertEquals([...(await pointsFrom("--from metis", {}, text)).keys()], ["1", "2"]);
    assertEquals((await untwist("--from gml", {}, text)).status, 1);
  });

  it("passes -G, -N and -E on to DOT, and otherwise gives a note that -q hides", async () => {
    const flags = "-Gbgcolor=red -Nshape=box -Ecolor=blue";
    const { stdout } = await succeed(`${flags} -Tdot`, {}, PAIR);
    const { attributes, vertexAttributes, edgeAttributes } = await parseGraph(stdout);
    assertEquals(
      [attributes.get("bgcolor"), vertexAttributes.get("shape"), edgeAttributes.get("color")],
      ["red", ["box", "box"], ["blue"]],
    );
    assertNotEquals((await succeed(flags, {}, PAIR)).stderr, "");
    assertEquals((await succeed(`${flags} -q`, {}, PAIR)).stderr, "");
  });

  it("heeds --size, --labels, --color and --theme", async () => {
    const svg = async (flags) => (await succeed(`-Tsvg ${flags}`, {}, PAIR)).stdout;
    const size = (text) => /<svg[^>]* width="(\d+)" height="(\d+)"/.exec(text).slice(1).map(Number);
    const background = (text) => parseInt(/<rect[^>]* fill="#(..)/.exec(text)[1], 16);
    const light = await svg("--size 640 --labels all");
    const dark = await svg("--size 700x300 --labels none --color kind --theme dark");
    assertEquals([Math.max(...size(light)), size(dark)], [640, [700, 300]]);
    assertEquals([light, dark].map((text) => text.includes(">Alpha<")), [true, false]);
    assertEquals([light, dark].map((text) => text.includes(">second<")), [false, true]);
    assert(background(light) > 200 && background(dark) < 60);
    for (const id of ["edges", "vertices", "labels"]) assertStringIncludes(light, `id="${id}"`);
    assertStringIncludes(dark, 'id="legend"');
  });
});

describe("the exit statuses of d756f05", () => {
  const FILES = {
    "good.txt": "a b\n",
    "bad.mtx": "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n3 1\n",
    "out.csv": "precious",
  };
  const FAILURES = [
    [1, "missing.txt", /missing\.txt/],
    [1, "bad.mtx", /^untwist: bad\.mtx:3: /],
    [1, "good.txt -o nowhere/a.csv", /nowhere/],
    [1, "good.txt --pin nobody", /nobody/],
    [1, "good.txt --positions good.txt", /good\.txt/],
    [2, "good.txt --no-such-flag", /no-such-flag/],
    [2, "good.txt --dimensions 1", /--dimensions/],
    [2, "good.txt --seed", /--seed/],
    [2, "good.txt good.txt", /./],
  ];
  for (const [expected, words, message] of FAILURES) {
    it(`is ${expected} for ${words}, with one line and no file changed`, async () => {
      const { status, stdout, stderr, files } = await untwist(`-o out.csv ${words}`, FILES);
      assertEquals({ status, stdout, files }, { status: expected, stdout: "", files: FILES });
      assertMatch(stderr, /^untwist: [^\n]+\n$/);
      assertMatch(stderr, message);
    });
  }

  it("is 0 for --help and --version", async () => {
    assertStringIncludes((await succeed("--help")).stdout, "--positions");
    assertMatch((await succeed("--version")).stdout, /\d+\.\d+\.\d+/);
  });
});
