import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertMatch,
  assertNotEquals,
  assertStringIncludes,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { layout, parseGraph } from "../../mod.ts";
import {
  assertFails,
  distance,
  Folder,
  MESH,
  pointsIn,
  SQUARE,
  untwistCommand,
} from "./harness.ts";

const csvOf = (folder, words) => folder.output(untwistCommand(`-Tcsv ${words}`));

/** With k = 1/2, a square of side s has the energy 4s³/(3k) − k² log(2s⁶), least at s³ = 3/16. */
const SIDE = Math.cbrt(3 / 16);
const ENERGY = 8 / 3 * SIDE ** 3 - Math.log(2 * SIDE ** 6) / 4;

describe("a run", () => {
  it("writes node-link JSON to a pipe, and nothing else", async () => {
    using folder = new Folder();
    const { status, stdout, stderr } = await folder.untwist("square.mtx");
    assertEquals([status, stderr], [0, ""]);
    const { nodes, links } = JSON.parse(stdout);
    assertEquals([nodes.map(({ id }) => id), links.length], [[1, 2, 3, 4], 4]);
    assertAlmostEquals(Math.hypot(nodes[0].x - nodes[1].x, nodes[0].y - nodes[1].y), SIDE, 0.01);
  });

  it("reads standard input with no permission", async () => {
    using folder = new Folder();
    const expected = await csvOf(folder, "square.mtx");
    for (const name of ["", "-", "/dev/stdin"]) {
      const { stdout } = await folder.untwist(`${name} -Tcsv`, {
        stdin: SQUARE,
        permissions: [],
      });
      assertEquals(stdout, expected);
    }
  });

  it("reads an input that is too large to take in one piece", async () => {
    using folder = new Folder();
    const padded = SQUARE.replace("\n", "\n" + `% ${"padding ".repeat(9)}\n`.repeat(250_000));
    folder.write("padded.mtx", padded);
    const expected = await csvOf(folder, "square.mtx");
    assertEquals(await csvOf(folder, "padded.mtx"), expected);
    assertEquals((await folder.untwist("-Tcsv", { stdin: padded })).stdout, expected);
  });

  it("writes each output in its own format", async () => {
    using folder = new Folder();
    await folder.output(untwistCommand("square.mtx -o a.svg -ob.csv --output=c.gv --theme dark"));
    assertEquals(folder.list(), ["a.svg", "b.csv", "c.gv", "square.mtx"]);
    assertStringIncludes(folder.read("a.svg"), "<svg");
    assertMatch(folder.read("b.csv"), /^id,x,y\n1,/);
    assertMatch(folder.read("c.gv"), /graph[^]*pos=/);
  });

  it("reports counts, energy, timings and history in --stats", async () => {
    using folder = new Folder();
    const stats = JSON.parse(
      await folder.output(untwistCommand("square.mtx -o a.csv --stats -")),
    );
    const { vertices, edges, components, converged, energy, seconds, history } = stats;
    assertEquals([vertices, edges, components, converged], [4, 4, 1, true]);
    assertAlmostEquals(energy, ENERGY, 1e-3);
    assertGreater(seconds.total, seconds.read + seconds.write);
    assert(Array.isArray(history));
  });
});

describe("layout flags give what the module's options give", () => {
  const cases = [
    ["--seed 7 --effort fast", { seed: 7, effort: "fast" }],
    ["--dimensions 3 --threads 2 --theta 0.5", { dimensions: 3, theta: 0.5 }],
    ["--solver fr --init sa --iterations 3", { solver: "fr", init: "sa", iterations: 3 }],
    ["--repulsion 1.5 --edge-length 3e1", { repulsion: 1.5, edgeLength: 30 }],
    ["--repulsion auto --time-limit 600", { repulsion: "auto" }],
    ["--components gravity --remove-overlap", { components: "gravity", removeOverlap: true }],
    ["-Gstart=5 -Gdim=4 --dimensions 3", { seed: 5, dimensions: 3 }],
  ];
  for (const [words, options] of cases) {
    it(words, async () => {
      using folder = new Folder();
      await Deno.copyFile(MESH, `${folder.path}/mesh.mtx`);
      const written = Object.values(pointsIn(await csvOf(folder, `mesh.mtx ${words}`))).flat();
      const { positions } = await layout(await parseGraph(await Deno.readFile(MESH)), options);
      assertEquals(written.length, positions.length);
      const reach = Math.max(...positions);
      written.forEach((value, i) => assertAlmostEquals(value, positions[i], 1e-5 * reach));
    });
  }
});

describe("input flags", () => {
  const files = { "edges.csv": "source,target,weight,cost\na,b,8,1\nb,c,1,8\n" };
  const lengthRatio = async (folder, words) => {
    const { a, b, c } = pointsIn(await csvOf(folder, `edges.csv ${words}`));
    return distance(b, c) / distance(a, b);
  };

  it("choose the weights, or none", async () => {
    using folder = new Folder(files);
    assertGreater(await lengthRatio(folder, ""), 1.5);
    assertGreater(1 / await lengthRatio(folder, "--weight-field cost"), 1.5);
    assertAlmostEquals(await lengthRatio(folder, "--weights none"), 1, 0.05);
  });

  it("override detection with --from", async () => {
    using folder = new Folder(files);
    assertFails(await folder.untwist("edges.csv --from mtx"), 1, /edges\.csv:1: /);
  });
});

describe("steering flags", () => {
  const files = {
    "old.csv": "id,x,y\n1,0,0\n2,10.5,0\n3,3,3\n4,0,9\n",
    "other.csv": "id,x,y\nq,0,0\n",
    "placed.json": JSON.stringify({
      nodes: [{ id: "a", x: 1, y: 2 }, { id: "b", x: 7, y: 5 }],
      links: [{ source: "a", target: "b" }],
    }),
  };

  it("keep pinned vertices where the positions file has them", async () => {
    using folder = new Folder(files);
    const points = pointsIn(
      await csvOf(folder, "square.mtx --positions old.csv --pin 1,2 --pin 4"),
    );
    assertEquals([points[1], points[2], points[4]], [[0, 0], [10.5, 0], [0, 9]]);
    assertNotEquals(points[3], [3, 3]);
  });

  it("take the graph file's own coordinates, even from a pipe", async () => {
    using folder = new Folder();
    const options = { stdin: files["placed.json"] };
    const { stdout } = await folder.untwist("--positions - --iterations 0 -Tcsv", options);
    assertEquals(pointsIn(stdout), { a: [1, 2], b: [7, 5] });
  });

  it("accept an empty list of pins", async () => {
    using folder = new Folder();
    assertEquals(await csvOf(folder, "square.mtx --pin="), await csvOf(folder, "square.mtx"));
  });

  it("name an unknown pin, and a file that matches no vertex", async () => {
    using folder = new Folder(files);
    assertFails(await folder.untwist("square.mtx --positions old.csv --pin nine"), 1, /nine/);
    assertFails(await folder.untwist("square.mtx --positions other.csv"), 1, /other\.csv: /);
  });
});

describe("notes", () => {
  it("name the flags that have no effect, unless --quiet", async () => {
    using folder = new Folder();
    const words = "square.mtx -Tcsv -Nshape=box --theme dark";
    const { status, stderr } = await folder.untwist(words);
    assertEquals(status, 0);
    assertMatch(stderr, /^untwist: ignoring -Nshape.*\nuntwist: ignoring --theme.*\n$/);
    assertEquals((await folder.untwist(`${words} -q`)).stderr, "");
  });

  it("are absent when DOT output carries the attributes", async () => {
    using folder = new Folder();
    const { stdout, stderr } = await folder.untwist("square.mtx -Tdot -Nshape=hexagon");
    assertMatch(stdout, /shape="?hexagon/);
    assertEquals(stderr, "");
  });
});
