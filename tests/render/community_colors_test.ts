import { assert, assertEquals, assertGreater, assertLess } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as generate from "../../examples/generators.ts";
import { layout } from "../../mod.ts";
import { createGraph } from "../../src/graph/create.ts";
import { colorDistance, luma } from "../../src/render/scene/color.ts";
import { chooseColors } from "../../src/render/scene/coloring.ts";
import { Subject } from "../../src/render/scene/subject.ts";
import { THEMES } from "../../src/render/scene/theme.ts";

/** The vertices lie in rows of `columns`. */
function colorsOf(input, { columns = 10, attributes = {}, theme = "light", ...options } = {}) {
  const graph = { ...createGraph(input), vertexAttributes: new Map(Object.entries(attributes)) };
  const points = graph.ids.flatMap((_, i) => [i % columns, Math.floor(i / columns)]);
  const subject = new Subject(graph, { positions: Float64Array.from(points), dimensions: 2 });
  return chooseColors(subject, options, THEMES[theme]);
}

const range = (length) => Array.from({ length }, (_, i) => i);
const planted = generate.plantedPartition(5, 60, 14, 0.15);
const ringOfCliques = range(36).flatMap((u) =>
  range(5).map((step) => [u, (u + step + 1) % 36]).filter(([, v]) =>
    v === (u + 1) % 36 || (v > u && v < u - u % 6 + 6)
  )
);

describe("colour by community", () => {
  it("is the default for a network with clear communities, whose bridges fade", async () => {
    const { vertices, edges, edgeOpacities, describesVertices, legend } = await colorsOf(planted);
    assert(vertices.every((color, vertex) => color === vertices[vertex - vertex % 60]));
    assertEquals(new Set(vertices).size, 5);
    assert(describesVertices && !legend);
    const isBridge = (edge) => edges[edge] === THEMES.light.neutral;
    assertEquals(
      range(edges.length).filter(isBridge),
      range(edges.length).filter((edge) => edgeOpacities[edge] < 1),
    );
    assertGreater(range(edges.length).filter(isBridge).length, 100);
  });

  it("is the default for a ring of cliques, whose few bridges stay in full", async () => {
    const { vertices, edgeOpacities } = await colorsOf(ringOfCliques);
    assertEquals(new Set(vertices).size, 6);
    assertEquals(new Set(edgeOpacities), new Set([1]));
  });

  it("is the default for sparse communities without hubs or triangles", async () => {
    assertEquals(
      (await colorsOf(generate.plantedPartition(10, 50, 6, 0.09))).categories.names.length,
      10,
    );
  });

  it("is the default for hubs among triangles, however sparse", async () => {
    // Three hubs, joined to each other, each with two triangles and eight leaves.
    const edges = [0, 13, 26].flatMap((hub) => [
      ...range(12).map((i) => [hub, hub + 1 + i]),
      ...[[hub + 1, hub + 2], [hub + 3, hub + 4], [hub, (hub + 13) % 39]],
    ]);
    assertEquals(new Set((await colorsOf(edges)).vertices).size, 3);
  });

  const plain = {
    "a small grid": generate.grid(7),
    "a large grid": generate.grid(40),
    "a cube": generate.grid3d(8),
    "a cycle": generate.cycle(40),
    "a tree": generate.randomTree(500),
    "a sparse random graph": generate.preferentialAttachment(1000),
    "a dense random graph": generate.plantedPartition(1, 500, 30, 1),
  };
  for (const [name, graph] of Object.entries(plain)) {
    it(`is not the default for ${name}, but can be asked for`, async () => {
      assertEquals(
        (await colorsOf(graph)).vertices,
        (await colorsOf(graph, { color: "index" })).vertices,
      );
      assertGreater((await colorsOf(graph, { color: "community" })).legend.keys.length, 2);
    });
  }

  it("yields to groups that were asked for, and colours those", async () => {
    const graph = createGraph({
      nodes: range(300).map((id) => ({ id, half: id % 2 })),
      links: Array.from(planted.sources, (source, i) => ({ source, target: planted.targets[i] })),
    });
    const subject = new Subject(graph, await layout(graph, { group: "half", effort: "fast" }));
    const { vertices } = await chooseColors(subject, {}, THEMES.light);
    assertEquals(vertices, vertices.map((_, vertex) => vertices[vertex % 2]));
    assertEquals(new Set(vertices).size, 2);
  });

  it("yields to the file's colours", async () => {
    const { vertices } = await colorsOf(planted, { attributes: { color: range(300).fill("red") } });
    assertEquals(new Set(vertices), new Set([0xff0000]));
  });

  it("takes the file's attribute, and its numbers as names however many there are", async () => {
    const community = range(300).map((vertex) => vertex % 20);
    const { vertices, legend } = await colorsOf(planted, {
      color: "community",
      attributes: { community },
    });
    assert(vertices.every((color, vertex) => color === vertices[vertex % 20]));
    assertEquals(legend.title, "community: the largest of 20");
    assertEquals(legend.keys, range(12).map((i) => ({ name: `${i}`, color: vertices[i] })));
  });

  for (const theme of ["light", "dark"]) {
    it(`tells apart 64 tiles that only lie side by side, on ${theme} paper`, async () => {
      const community = range(1600).map((i) => Math.floor(i / 200) * 8 + Math.floor(i % 40 / 5));
      const options = { columns: 40, color: "community", attributes: { community }, theme };
      const { vertices } = await colorsOf(generate.randomForest(1600, 1), options);
      const { sources, targets } = generate.grid(40);
      sources.forEach((u, edge) => {
        if (community[u] === community[targets[edge]]) return;
        assertGreater(colorDistance(vertices[u], vertices[targets[edge]]), 0.1);
      });
      const paper = luma(THEMES[theme].background);
      assertLess(
        Math.max(...Array.from(vertices, (color) => 1 - Math.abs(luma(color) - paper))),
        0.75,
      );
    });
  }
});
