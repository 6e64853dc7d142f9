import {
  assert,
  assertEquals,
  assertGreater,
  assertLess,
  assertMatch,
  assertNotEquals,
} from "@std/assert";
import { join } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import * as generate from "../examples/generators.ts";
import { layout, parseGraph } from "../mod.ts";
import { buildAdjacency, edgeCount } from "../src/graph/adjacency.ts";
import { findComponents } from "../src/graph/components.ts";
import { createGraph } from "../src/graph/create.ts";
import { chooseColors } from "../src/render/scene/coloring.ts";
import { Subject } from "../src/render/scene/subject.ts";
import { THEMES } from "../src/render/scene/theme.ts";
import { ROOT } from "../tools/packaging.ts";
import { distance, Folder, MESH, onUnix, SQUARE } from "./cli/harness.ts";

const pathOf = (name) => join(ROOT, "examples", name);
const example = (name, permissions = []) => [Deno.execPath(), "run", ...permissions, pathOf(name)];

describe("the examples", () => {
  it("make_mesh.ts makes the committed mesh, which has seven holes", async () => {
    using folder = new Folder();
    await folder.output([...example("make_mesh.ts", ["-W"]), "mesh.mtx"]);
    assertEquals(folder.read("mesh.mtx"), Deno.readTextFileSync(MESH));
    // A hexagon of radius r has 3r(r + 1) + 1 sites.
    assertMatch(
      folder.read("mesh.mtx"),
      new RegExp(`\\n${3 * 21 * 22 + 1 - 7 * (3 * 3 * 4 + 1)} `),
    );
  });

  it("ingredients.csv is drawn in a colour for each kitchen, with no flag", async () => {
    const graph = await parseGraph(Deno.readFileSync(pathOf("ingredients.csv")));
    const { vertices } = await chooseColors(
      new Subject(graph, await layout(graph)),
      {},
      THEMES.light,
    );
    const colorOf = (name) => vertices[graph.ids.indexOf(name)];
    const pairs = [["miso", "nori"], ["flour", "vanilla"], ["basil", "capers"], [
      "ghee",
      "lentils",
    ]];
    for (const [first, second] of pairs) assertEquals(colorOf(first), colorOf(second));
    assertEquals(new Set(pairs.flat().map(colorOf)).size, pairs.length);
  });

  it("draw_file.ts draws the mesh flat", async () => {
    using folder = new Folder();
    const line = await folder.output([...example("draw_file.ts", ["-RW"]), MESH, "mesh.svg"]);
    assertMatch(line, /^1128 vertices, energy -[\d.]+, 0 crossings\n$/);
    assertMatch(folder.read("mesh.svg"), /<svg[^]*<\/svg>/);
  });

  onUnix("draw_many.sh draws every good file and reports the bad one", async () => {
    using folder = new Folder({ "two words.mtx": SQUARE, "bad.mtx": SQUARE.replace("4 3", "9 3") });
    const files = ["bad.mtx", "square.mtx", "two words.mtx"];
    const { status, stderr } = await folder.run([pathOf("draw_many.sh"), "out", ...files], {
      env: folder.withUntwistOnPath(),
    });
    assertNotEquals(status, 0);
    assertMatch(stderr, /^untwist: bad\.mtx:5: .*\n$/);
    assertEquals(folder.list("out"), ["square.svg", "two words.svg"]);
  });

  it("growing_graph.ts keeps its pins, and most vertices near their place", async () => {
    using folder = new Folder();
    const output = await folder.output(example("growing_graph.ts"));
    const stages = output.trim().split("\n").map((line) => JSON.parse(line));
    assertEquals(stages.map((stage) => Object.keys(stage).length), [22, 42, 62, 82, 102]);
    for (const { v0, v1 } of stages) assertEquals([v0, v1], [[0, 0], [100, 0]]);
    const [before, after] = stages.slice(-2);
    const moves = Object.keys(before).map((id) => distance(before[id], after[id]));
    assertLess(moves.sort((a, b) => a - b)[moves.length >> 1], 100);
  });

  it("d3_start.ts leaves d3-force with fewer crossings than its own start", async () => {
    using folder = new Folder();
    const output = await folder.output(example("d3_start.ts"));
    const [own, ours] = output.match(/\d+(?= crossings)/g).map(Number);
    assertGreater(own, 10 * ours);
  });
});

describe("the generators", () => {
  const degreesOf = ({ offsets, size }) =>
    Array.from({ length: size }, (_, vertex) => offsets[vertex + 1] - offsets[vertex]);
  const adjacencyOf = (graph) => buildAdjacency(createGraph(graph));

  const cases = [
    ["grid", [3, 5], 15, 22, 4],
    ["grid3d", [3, 4, 5], 60, 133, 6],
    ["path", [9], 9, 8, 2],
    ["cycle", [9], 9, 9, 2],
    ["star", [6], 7, 6, 6],
    ["complete", [7], 7, 21, 6],
    ["binaryTree", [4], 31, 30, 3],
    ["randomTree", [500], 500, 499],
    ["preferentialAttachment", [500, 3], 500, 1494],
  ];
  for (const [name, args, vertices, edges, highestDegree] of cases) {
    it(`${name}(${args}) is simple and connected, with ${edges} edges`, () => {
      const graph = generate[name](...args);
      const adjacency = adjacencyOf(graph);
      assertEquals([adjacency.size, edgeCount(adjacency)], [vertices, edges]);
      assertEquals([graph.sources.length, findComponents(adjacency).count], [edges, 1]);
      if (highestDegree) assertEquals(Math.max(...degreesOf(adjacency)), highestDegree);
    });
  }

  it("preferential attachment makes hubs, which a random tree lacks", () => {
    const highest = (graph) => Math.max(...degreesOf(adjacencyOf(graph)));
    assert(
      highest(generate.preferentialAttachment(5000, 1)) > 3 * highest(generate.randomTree(5000)),
    );
  });

  it("shuffling keeps the degrees, and follows its seed", () => {
    const tree = generate.randomTree(200);
    const sortedDegrees = (graph) => degreesOf(adjacencyOf(graph)).sort();
    assertEquals(sortedDegrees(generate.shuffled(tree)), sortedDegrees(tree));
    assertEquals(generate.shuffled(tree, 2), generate.shuffled(tree, 2));
    assertNotEquals(generate.shuffled(tree, 2), generate.shuffled(tree, 3));
  });
});
