/**
 * d756f05 wrote each layout in saved/ in one run with the CSV of the same name:
 *
 *     untwist graph.json --dimensions 2|3                       model-2d, model-3d
 *     untwist graph.json --dimensions 2|3 --edge-length 37.5    given-2d, given-3d
 *     untwist graph.json -Goverlap=false                        apart
 *     untwist pinned.gv                                         pinned
 */
import { assert, assertEquals, assertLess } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { parseGraph } from "../../../mod.ts";
import { apart, distance, medianLength, pointsFrom, pointsIn } from "./support.ts";

const TABLES = ["csv", "tsv"];
const GRAPHS = ["json", "dot", "graphml", "gexf", "gml"];

const saved = (name) => Deno.readTextFileSync(new URL(`saved/${name}.saved`, import.meta.url));
const { nodes, links } = JSON.parse(saved("graph.json"));
const edges = links.map(({ source, target, weight }) => [source, target, weight]);

function reopen(name, flags, graph = saved("graph.json")) {
  return pointsFrom(`- --positions ${name} ${flags}`, { [name]: saved(name) }, graph);
}

/** DOT is in points, so it has model units scaled up, and to a thousandth of a point. */
function assertSameShape(points, expected) {
  const scale = medianLength(points, edges) / medianLength(expected, edges);
  assert(medianLength(points, edges) > 36, "the edges are shorter than half an inch");
  assertEquals([...points.keys()], [...expected.keys()]);
  for (const [id, point] of expected) {
    assertLess(apart(points.get(id), point.map((x) => scale * x)), 0.05, id);
  }
}

describe("a layout that d756f05 saved", () => {
  for (const format of [...TABLES, ...GRAPHS]) {
    for (const units of ["model", "given"]) {
      for (const dimensions of [2, 3]) {
        const stem = `${units}-${dimensions}d`;
        it(`opens whole from ${stem}.${format}`, async () => {
          const points = await reopen(
            `${stem}.${format}`,
            `--dimensions ${dimensions} --iterations 0`,
          );
          const expected = pointsIn(saved(`${stem}.csv`));
          if (format === "dot" && units === "model") assertSameShape(points, expected);
          else assertEquals(points, expected);
        });
      }
    }
  }

  for (const format of GRAPHS) {
    it(`is still the whole graph in ${format}`, async () => {
      const { ids, sources, targets, weights, directed, vertexAttributes } = await parseGraph(
        saved(`given-3d.${format}`),
      );
      assertEquals([ids, directed], [nodes.map(({ id }) => id), true]);
      assertEquals(Array.from(sources, (v, e) => [ids[v], ids[targets[e]], weights[e]]), edges);
      for (const name of ["label", "kind"]) {
        assertEquals(vertexAttributes.get(name), nodes.map((node) => node[name]));
      }
    });
  }

  it("stays in points from DOT, however short its edges", async () => {
    assertEquals(await reopen("apart.dot", "--iterations 0"), pointsIn(saved("apart.csv")));
  });

  it("stays in points from DOT with pins, beside its source or as the graph itself", async () => {
    for (const graph of ["pinned.gv", "pinned.dot"]) {
      const points = await reopen("pinned.dot", "--iterations 0", saved(graph));
      assertEquals(points, pointsIn(saved("pinned.csv")));
    }
  });

  it("takes in a new vertex, and keeps its place, its scale and the pins", async () => {
    const graph = { nodes: [{ id: "new" }, ...nodes.toReversed()], links: [...links] };
    graph.links.push({ source: "new", target: "v23" });
    const points = await reopen("given-2d.gexf", "--pin 007,v20", JSON.stringify(graph));
    const old = pointsIn(saved("given-2d.csv"));
    for (const id of ["007", "v20"]) assertEquals(points.get(id), old.get(id));
    for (const [id, point] of old) assertLess(apart(points.get(id), point), 37.5, id);
    assertLess(distance(points, "new", "v23"), 2 * 37.5);
  });
});
