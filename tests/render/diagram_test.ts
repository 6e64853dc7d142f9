import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { formatLayout, layout, parseGraph } from "../../mod.ts";
import { createRandom } from "../../src/base/random.ts";
import { HOSTILE_LABEL } from "./pictures.ts";
import { readSvg } from "./svg_elements.ts";

/** The SVG of a DOT or JSON text, with the boxes of its vertices and groups in the file's order. */
async function diagramOf(source, { layout: layoutOptions, ...options } = {}) {
  const graph = await parseGraph(source);
  const drawing = await layout(graph, layoutOptions);
  const bytes = await formatLayout(graph, drawing, { format: "svg", ...options });
  const svg = readSvg(new TextDecoder().decode(bytes));
  const shapes = (id) =>
    svg.elements.filter((element) => element.id === id && element.tag !== "g").map(withBox);
  const texts = (id) => svg.all("text", id).map(({ text }) => text);
  const paths = svg.all("path", "edges").map((path) => ({ ...path, points: pointsOf(path.d) }));
  return { ...svg, graph, texts, paths, vertices: shapes("vertices"), groups: shapes("groups") };
}

function pointsOf(text) {
  const numbers = text.match(/-?[\d.]+/g).map(Number);
  return numbers.flatMap((x, at) => at % 2 ? [] : { x, y: numbers[at + 1] });
}

function withBox(element) {
  const { tag, x, y, width, height, cx, cy, r, rx = r, ry = r } = element;
  const corners = tag === "polygon"
    ? pointsOf(element.points)
    : tag === "rect"
    ? [{ x: +x, y: +y }, { x: +x + +width, y: +y + +height }]
    : [{ x: cx - rx, y: cy - ry }, { x: +cx + +rx, y: +cy + +ry }];
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const [left, right, top, bottom] = [xs, ys].flatMap((
    all,
  ) => [Math.min(...all), Math.max(...all)]);
  return { ...element, left, right, top, bottom, x: (left + right) / 2, y: (top + bottom) / 2 };
}

const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const holds = (a, b) =>
  a.left < b.left && b.right < a.right && a.top < b.top && b.bottom < a.bottom;
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const assertApart = (boxes) =>
  assert(boxes.every((a) => boxes.every((b) => a === b || !meet(a, b))));
const side = (a, b, c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
const straddles = ([a, b], [c, d]) => side(a, b, c) * side(a, b, d) < 0;

function crossingsOf({ graph, vertices }) {
  const lines = [...graph.sources].map((
    from,
    edge,
  ) => [vertices[from], vertices[graph.targets[edge]]]);
  return lines.flatMap((a) => lines.filter((b) => straddles(a, b) && straddles(b, a))).length / 2;
}

function randomTree(size, nameOf) {
  const random = createRandom(3);
  const parentOf = (child) => nameOf(Math.floor(random() * child));
  return Array.from({ length: size - 1 }, (_, i) => `"${parentOf(i + 1)}" -> "${nameOf(i + 1)}"`);
}

const CLUSTERS = `digraph {
  subgraph cluster_farm { label="Farm"; hen; cow; subgraph cluster_barn { label="Barn"; hay; owl } }
  subgraph cluster_town { label="A town with a long name"; style=filled; color=pink; inn }
  hen -> inn -> hay; cow -> fox -> owl; fox -> hen; owl -> cow
}`;

describe("a diagram", () => {
  it("has each long label whole, wrapped, and inside a box that touches no other", async () => {
    const nameOf = (i) =>
      `region.north_${i}.storage/archive of the year ${"x".repeat(i % 7)}`.trim();
    const svg = await diagramOf(
      `digraph { node [shape=box]; ${randomTree(25, nameOf).join(";")} }`,
    );
    assertEquals(svg.labels, svg.graph.ids);
    assertApart(svg.vertices);
    const lines = svg.all("tspan");
    assertGreater(lines.length, 49);
    for (const { x, y, textLength } of lines) {
      const line = {
        left: x - textLength / 2,
        right: +x + textLength / 2,
        top: y - 10,
        bottom: +y,
      };
      assert(svg.vertices.some((box) => holds(box, line)));
    }
    const covered = svg.vertices.reduce((sum, { width, height }) => sum + width * height, 0);
    assertGreater(covered / (svg.width * svg.height), 0.25);
  });

  it("draws a tree with no crossing, and no edge through a box", async () => {
    const svg = await diagramOf(`digraph { ${randomTree(40, (i) => `branch ${i}`).join(";")} }`);
    assertEquals(crossingsOf(svg), 0);
    for (const { points: [from, to] } of svg.paths.filter(({ points }) => points.length === 2)) {
      for (let t = 0.05; t < 0.96; t += 0.05) {
        const [x, y] = [from.x + t * (to.x - from.x), from.y + t * (to.y - from.y)];
        assert(
          !svg.vertices.some((box) =>
            holds(box, { left: x - 3, right: x + 3, top: y - 3, bottom: y + 3 })
          ),
        );
      }
    }
  });

  it("undoes crossings that the forces leave", async () => {
    // Planar, but the forces draw K₂,₄ with its two hubs in the middle.
    assertEquals(crossingsOf(await diagramOf("graph { {sun moon} -- {oak elm ash yew} }")), 0);
  });

  it("leaves a ring round, and folds a long chain", async () => {
    const chain = (size, name) => Array.from({ length: size }, (_, i) => name + i).join(" -- ");
    const { vertices, width, height } = await diagramOf(`graph { ${chain(16, "")} -- 0 }`);
    const radii = vertices.map((vertex) => distance(vertex, { x: width / 2, y: height / 2 }));
    assertLess(Math.max(...radii) / Math.min(...radii), 1.03);
    const folded = await diagramOf(`graph { ${chain(40, "station_")} }`);
    assertLess(folded.width / folded.height, 5);
    assertEquals(crossingsOf(folded), 0);
  });

  it("ends an arc at the outline, with an arrowhead that nothing covers", async () => {
    const { all, vertices: [a, b], paths: [{ points }] } = await diagramOf("digraph { a -> b }");
    const [tip, ...base] = pointsOf(all("polygon", "edges")[0].points);
    assertAlmostEquals(distance(points[0], a), +a.r, 0.3);
    assertAlmostEquals(distance(tip, b), +b.r, 0.3);
    assert(base.every((corner) => distance(corner, b) > +b.r + 6));
  });

  it("heeds dir, invisible edges and dashes", async () => {
    const { all, paths } = await diagramOf(
      "digraph { a -> b [dir=both]; b -> c [dir=none, style=dashed]; c -> d [style=invis] }",
    );
    assertEquals(all("polygon", "edges").length, 2);
    assertEquals(paths.map((path) => "stroke-dasharray" in path), [false, true]);
  });

  it("shows loops, parallel and opposite edges apart, and their labels clear of all", async () => {
    const svg = await diagramOf(
      "digraph { p -> q [label=go]; p -> q [label=run]; q -> p; q -> q [label=wait]; q -> q; " +
        "q -> r; r -> q }",
    );
    const middles = svg.paths.map(({ points }) => {
      const weights = [[], [], [4, 4], [2, 4, 2], [1, 3, 3, 1]][points.length];
      const mean = (axis) =>
        points.reduce((sum, point, at) => sum + weights[at] * point[axis], 0) / 8;
      return { x: mean("x"), y: mean("y") };
    });
    assertEquals(middles.length, 7);
    assert(middles.every((a) => middles.every((b) => a === b || distance(a, b) > 6)));
    assertEquals(svg.texts("edge-labels").sort(), ["go", "run", "wait"]);
    const labels = svg.all("text", "edge-labels").map(({ x, y, textLength }) => (
      { left: x - textLength / 2, right: +x + textLength / 2, top: y - 9, bottom: +y }
    ));
    assertApart([...labels, ...svg.vertices]);
  });

  it("has the file's shapes, fills and outlines", async () => {
    const { vertices, labels } = await diagramOf(`graph {
      a [shape=circle, color=red]; b [shape=ellipse, style=filled, fillcolor=navy]
      c [shape=box, style=dashed]; d [shape=diamond]; e [shape=record, label="<f> x|y"]
      f [shape=plaintext] }`);
    assertEquals(vertices.map(({ tag }) => tag), ["circle", "ellipse", "rect", "polygon", "rect"]);
    assertEquals([vertices[0].stroke, vertices[1].fill], ["#ff0000", "#000080"]);
    assert(vertices[2]["stroke-dasharray"]);
    assertEquals(labels, ["a", "b", "c", "d", "x y", "f"]);
  });

  it("outlines nested groups with their labels, and lets no stranger in", async () => {
    const { vertices, groups: [farm, barn, town], texts, graph } = await diagramOf(CLUSTERS);
    const inside = (box) => graph.ids.filter((_, at) => meet(box, vertices[at])).join(" ");
    assertEquals([farm, barn, town].map(inside), ["hen cow hay owl", "hay owl", "inn"]);
    assert(holds(farm, barn) && !meet(farm, town));
    assertEquals(texts("group-labels"), ["Farm", "Barn", "A town with a long name"]);
    assertGreater(+town.width, 150);
    assertEquals(town.fill, "#ffc0cb");
  });

  it("draws a compound node as an outline, at which its edges end", async () => {
    const nodes = [{ id: "nest" }, { id: "egg", parent: "nest" }, { id: "cat" }];
    const { vertices, groups: [nest], texts, all } = await diagramOf(JSON.stringify({
      elements: [...nodes, { source: "cat", target: "nest" }].map((data) => ({ data })),
    }));
    assertEquals([vertices.length, texts("group-labels")], [2, ["nest"]]);
    const [{ x, y }] = pointsOf(all("polygon", "edges")[0].points);
    const gaps = [x - nest.left, nest.right - x, y - nest.top, nest.bottom - y];
    assertLess(Math.abs(Math.min(...gaps)), 3);
  });

  it("keeps the shape of given positions and of pins, and the ratios of lengths", async () => {
    const corners = { a: [0, 0], b: [4, 0], c: [4, 3] };
    for (
      const options of [{ positions: corners, iterations: 0 }, {
        positions: corners,
        pin: ["a", "b", "c"],
      }]
    ) {
      const { vertices: [a, b, c] } = await diagramOf("graph { a -- b -- c }", { layout: options });
      assertEquals([a.y, b.x], [b.y, c.x]);
      assertAlmostEquals((b.y - c.y) / (b.x - a.x), 3 / 4, 0.01);
    }
    const { vertices: [a, b, c] } = await diagramOf("graph { a -- b [len=1]; b -- c [len=3] }");
    assertAlmostEquals(distance(b, c) / distance(a, b), 3, 0.5);
  });

  it("gives each disc an area in step with sizeBy", async () => {
    const source =
      "graph { oak [age=100]; elm [age=25]; oak -- elm -- ash; elm -- yew -- fir -- elm }";
    const { vertices: [oak, elm] } = await diagramOf(source, { sizeBy: "age" });
    assertAlmostEquals(oak.r / elm.r, 2, 0.05);
    const { vertices } = await diagramOf(source, { sizeBy: "degree" });
    assertAlmostEquals(vertices[1].r / vertices[0].r, 2, 0.05);
  });

  it("is scaled to a size that is asked for, and gives way to dots where type would be too small", async () => {
    const exact = await diagramOf(CLUSTERS, { size: [900, 700] });
    assertEquals([exact.width, exact.height], [900, 700]);
    assertGreater(+exact.all("text")[0]["font-size"], 20);
    assertEquals((await diagramOf(CLUSTERS, { size: 64 })).dots.length, 6);
  });

  it("keeps the labels of vertices, edges, groups and the graph as text", async () => {
    const label = JSON.stringify(HOSTILE_LABEL);
    const svg = await diagramOf(
      `graph { label=${label}; subgraph cluster { a [label=${label}] } a -- b [label=${label}] }`,
    );
    assertEquals(svg.all("text").filter(({ text }) => text === HOSTILE_LABEL).length, 4);
  });
});

describe("a picture of dots", () => {
  it("outlines each group round its own dots, and labels it", async () => {
    const { groups, vertices, texts } = await diagramOf(CLUSTERS, { labels: "none" });
    const isIn = ({ points }, dot) =>
      pointsOf(points).every((corner, at, all) => side(all.at(at - 1), corner, dot) >= 0);
    const counts = groups.map((group) => vertices.filter((dot) => isIn(group, dot)).length);
    assertEquals(counts, [4, 2, 1]);
    assertEquals(texts("group-labels").sort(), ["A town with a long name", "Barn", "Farm"]);
  });

  it("curves loops and parallel edges, within the page", async () => {
    const source = "digraph { a -> b -> a; a -> a; b -> c -> c }";
    const { all, lines, width } = await diagramOf(source, { labels: "none" });
    assertEquals([all("path", "curves").length, lines.length], [4, 1]);
    const tips = all("polygon", "curves").flatMap(({ points }) => pointsOf(points));
    assert(tips.every(({ x }) => x > 5 && x < width - 5));
  });

  it("has no two dots overlap after overlap removal, whatever sizes them", async () => {
    const clique = Array.from({ length: 30 }, (_, i) => `k${i}`).join(" ");
    const tail = Array.from({ length: 600 }, (_, i) => i).join(" -- ");
    const source = `strict graph { {${clique}} -- {${clique}}; k0 -- ${tail} }`;
    for (const sizeBy of [undefined, "degree"]) {
      const options = { layout: { removeOverlap: true, model: "fr" }, labels: "none", sizeBy };
      const { dots } = await diagramOf(source, options);
      assertEquals(dots.length, 630);
      assert(dots.every((a) => dots.every((b) => a === b || distance(a, b) >= a.r + b.r)));
    }
  });

  it("leaves out a tick of the legend that would run into another", async () => {
    const source =
      "graph { a [n=0.000123]; b [n=5.55]; c [n=77.7]; d [n=987654.3]; a -- b -- c -- d }";
    const options = { labels: "none", color: "n", size: [110, 400] };
    const [, ...ticks] = (await diagramOf(source, options)).all("text", "legend");
    assertGreater(ticks.length, 0);
    assertApart(ticks.map(({ x, textLength = 5, "text-anchor": anchor }) => {
      const left = x - textLength * ({ middle: 0.5, end: 1 }[anchor] ?? 0);
      return { left, right: left + +textLength, top: 0, bottom: 1 };
    }));
  });
});

describe("a long tail", () => {
  it("stays wound round its body, which the page would otherwise dwarf", async () => {
    const body = Array.from({ length: 20 }, (_, i) => `b${i}`).join(" ");
    const tail = Array.from({ length: 35 }, (_, i) => `t${i}`).join(" -- ");
    const { width, height, vertices } = await diagramOf(
      `strict graph { {${body}} -- {${body}}; b0 -- ${tail} }`,
    );
    assertLess(Math.max(width / height, height / width), 1.6);
    assertApart(vertices);
  });
});

describe("an edge between pins", () => {
  it("bends round a vertex that lies in its way", async () => {
    const { vertices, paths } = await diagramOf(
      'graph { a [pos="0,0!"]; b [pos="2,0!"]; c [pos="4,0!"]; a -- c }',
    );
    const [start, ...rest] = paths[0].points;
    assertGreater(
      Math.max(...rest.map(({ y }) => Math.abs(y - start.y))),
      vertices[1].bottom - vertices[1].y,
    );
  });
});
