import { assert, assertAlmostEquals, assertEquals, assertGreater } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { measureGraphviz } from "../../bench/diagram_measures.ts";
import { formatLayout, layout, parseGraph } from "../../mod.ts";

const hasGraphviz = await new Deno.Command("sh", { args: ["-c", "command -v neato"] }).output()
  .then(({ success }) => success, () => false);
const withGraphviz = hasGraphviz ? it : it.skip;

const TREES = "digraph { oak -> elm -> ash -> oak; ash -> yew }";

async function dotOf(source, options = {}, graphviz = {}) {
  const graph = await parseGraph(source);
  const bytes = await formatLayout(graph, await layout(graph, options), {
    format: "dot",
    graphviz,
  });
  return new TextDecoder().decode(bytes);
}

/** What `neato -n2` makes of DOT. */
async function neato(dot) {
  const child = new Deno.Command("neato", {
    args: ["-n2", "-Tjson0"],
    stdin: "piped",
    stdout: "piped",
  })
    .spawn();
  await new Blob([dot]).stream().pipeTo(child.stdin);
  return JSON.parse(new TextDecoder().decode((await child.output()).stdout));
}

const pointsOf = (dot) => [...dot.matchAll(/pos="(.*?),(.*?)!?"/g)].map(([, x, y]) => [+x, +y]);
const distance = ([x, y], [toX, toY]) => Math.hypot(toX - x, toY - y);

describe("DOT output", () => {
  const start = { oak: [0, 0], elm: [0.3, 0], ash: [0.2, 0.3], yew: [0.4, 0.5] };
  const cases = {
    "by default": {},
    "after overlap removal": { removeOverlap: true },
    "from a start in model units": { positions: start },
  };
  for (const [name, options] of Object.entries(cases)) {
    withGraphviz(`has nodes apart, on a small page, ${name}`, async () => {
      const { overlaps, area } = measureGraphviz(await neato(await dotOf(TREES, options)));
      assertEquals(overlaps, 0);
      assert(area < 300 * 300);
    });
  }

  withGraphviz("leaves room for every kind of node, and for the defaults of -N", async () => {
    const nodes = [
      'shape=record, label="first field|{second|third|fourth}|<port> fifth"',
      'shape=none, label=<<table><tr><td colspan="2">one wide cell</td></tr><tr><td>a</td><td>b</td></tr></table>>',
      'shape=triangle, label="three corners"',
      'shape=polygon, skew=0.8, orientation=40, label="leaning over"',
      'shape=doublecircle, label="two rings round this"',
      'label="WWWWWWWWWWWW\\nand\\nmore\\nlines"',
      "width=3, height=2",
    ].map((settings, id) => `${id} [${settings}]; ${id} -- hub`);
    for (const node of [{}, { fontsize: "40" }]) {
      const dot = await dotOf(`graph { ${nodes.join(";")} }`, {}, { node });
      assertEquals(measureGraphviz(await neato(dot)).overlaps, 0);
    }
  });

  withGraphviz("has no overlap in a large graph after overlap removal", async () => {
    const source = `graph { ${
      Array.from({ length: 600 }, (_, i) => `n${i >> 3} -- n${i + 1}`).join(";")
    } }`;
    const json = await neato(await dotOf(source, { removeOverlap: true }));
    assertEquals(measureGraphviz({ ...json, edges: [] }).overlaps, 0);
  });

  withGraphviz(
    "keeps clusters, with their attributes and boxes that hold no stranger",
    async () => {
      const source = `digraph { subgraph cluster_farm { label=Farm; color=green; hen; cow
      subgraph cluster_barn { label=""; hay; owl } } subgraph town { cluster=true; inn }
      hen -> inn -> hay; cow -> fox -> owl; fox -> hen }`;
      const json = await neato(await dotOf(source));
      const clusters = json.objects.slice(0, json._subgraph_cnt).sort((a, b) =>
        a.name < b.name ? -1 : 1
      );
      assertEquals(clusters.map(({ name, label = "", nodes }) => [name, label, nodes.length]), [
        ["cluster_barn", "", 2],
        ["cluster_farm", "Farm", 4],
        ["cluster_town", "", 1],
      ]);
      assertEquals(clusters[1].color, "green");
      for (const { bb, nodes } of clusters) {
        const [left, bottom, right, top] = bb.split(",").map(Number);
        const points = nodes.map((at) => json.objects[at].pos.split(",").map(Number));
        assert(points.every(([x, y]) => x > left + 27 && x < right - 27 && y > bottom && y < top));
      }
      assertEquals(measureGraphviz(json).strangers, 0);
    },
  );

  it("makes a cluster of a compound node, and hides the node itself", async () => {
    const elements = [{ id: "nest" }, { id: "egg", parent: "nest" }].map((data) => ({ data }));
    const { groups, vertexAttributes } = await parseGraph(
      await dotOf(JSON.stringify({ elements })),
    );
    assertEquals(groups.list.map(({ attributes }) => attributes.get("label")), ["nest"]);
    assertEquals([[...groups.membership], vertexAttributes.get("style")[0]], [[0, 0], "invis"]);
  });

  it("takes an edge length for points, however short", async () => {
    const [a, b] = pointsOf(await dotOf("graph { a -- b }", { edgeLength: 10 }));
    assertAlmostEquals(distance(a, b), 10, 1e-9);
  });

  it("keeps pins exactly, and moves a free node off them", async () => {
    const pins = { a: [0.1, 0.2], c: [70.3, 0.2] };
    const [a, b, c] = pointsOf(
      await dotOf("graph { a -- b -- c }", { positions: pins, pin: ["a", "c"] }),
    );
    assertEquals([a, c], [pins.a, pins.c]);
    assertGreater(Math.abs(b[1] - a[1]), 36);
  });

  it("says that it is in points, whatever scale the input had", async () => {
    const dot = await dotOf("graph { inputscale=2; a }", {}, { graph: { inputscale: "3" } });
    assertEquals(dot.match(/inputscale="\d+"/g), ['inputscale="72"']);
  });

  it("reads back as it was written", async () => {
    const first = await dotOf(TREES);
    const positions = await parseGraph(first);
    assertEquals(await dotOf(TREES, { positions, iterations: 0 }), first);
  });
});
