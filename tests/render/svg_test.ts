import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { createRandom } from "../../src/base/random.ts";
import { drawn, HOSTILE_LABEL, JAPANESE_LABEL, ring } from "./pictures.ts";
import { svgOf } from "./svg_elements.ts";

const LABELLED = { labels: "auto" };
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

describe("an SVG", () => {
  it("is the drawing at one scale, with y upward", async () => {
    const { dots: [origin, east, north] } = await svgOf(
      drawn([{ at: [5, 5] }, { at: [9, 5] }, { at: [5, 8] }]),
    );
    assertEquals([east.y, north.x], [origin.y, origin.x]);
    assertAlmostEquals((origin.y - north.y) / (east.x - origin.x), 3 / 4, 1e-3);
  });

  it("joins the ends of each edge, and leaves out edges of weight 0", async () => {
    const random = createRandom(1);
    const nodes = Array.from({ length: 300 }, () => ({ at: [random(), random()] }));
    const pairs = Array.from({ length: 900 }, (_, i) => [i % 300, (i + 1 + (i / 300 | 0)) % 300]);
    const { dots, lines } = await svgOf(
      drawn(nodes, [...pairs, [7, 7], { source: 0, target: 99, weight: 0 }]),
    );
    const vertexAt = ([x, y]) => dots.findIndex((dot) => distance(dot, { x, y }) < 0.15);
    const names = (edges) => edges.map((ends) => ends.toSorted().join()).sort();
    assertEquals(names(lines.map(({ from, to }) => [vertexAt(from), vertexAt(to)])), names(pairs));
  });

  it("is cropped to the drawing, or has exactly the size that is asked for", async () => {
    const wide = drawn([{ at: [0, 0] }, { at: [2, 1] }]);
    const { width, height, dots } = await svgOf(wide, { size: 1000, labels: "none" });
    assertEquals(width, 1000);
    assertLess(height, 550);
    assertGreater(dots[1].x - dots[0].x, 900);
    const exact = await svgOf(wide, { size: [300, 700], color: "degree" });
    assertEquals([exact.width, exact.height], [300, 700]);
  });

  const awkward = {
    "no vertices": [],
    "one vertex": [[3, 3]],
    "vertices at one point": [[1, 1], [1, 1]],
    "an upright line": [[0, 0], [0, 1]],
    "huge coordinates": [[1e300, 0], [-1e300, 1e299]],
    "tiny coordinates": [[1e-300, 0], [0, 1e-300]],
    "one point in 5 dimensions": [[1, 2, 3, 4, 5], [1, 2, 3, 4, 5]],
  };
  for (const [name, points] of Object.entries(awkward)) {
    it(`holds all of a drawing with ${name}`, async () => {
      const subject = drawn(points.map((at) => ({ at })), points.length > 1 ? [[0, 1]] : [], {
        directed: true,
      });
      for (
        const options of [{}, LABELLED, { size: 64, color: "degree" }, { color: "edge-length" }, {
          color: "component",
        }]
      ) {
        const { source, width, height, dots } = await svgOf(subject, options);
        assert(!/NaN|Infinity|undefined/.test(source), source);
        assertEquals(dots.length, points.length);
        assert(dots.every(({ x, y, r }) => x >= r && y >= r && x + r <= width && y + r <= height));
      }
    });
  }

  it("shows labels as typed", async () => {
    const typed = [HOSTILE_LABEL, JAPANESE_LABEL, "a ]]> b"];
    const { labels } = await svgOf(ring(3, (i) => ({ label: typed[i] })), LABELLED);
    assertEquals(labels, typed);
  });

  it("takes no markup or address from a colour, a URL or an attribute's name", async () => {
    const colors = ['red"/><script>alert(1)</script>', "url(http://example.test/a)", "teal"];
    const subject = ring(
      3,
      (i) => ({ color: colors[i], URL: "javascript:alert(1)", "<a>": "\0<i>" }),
    );
    for (const options of [{}, LABELLED, { color: "<a>" }, { ...LABELLED, color: "<a>" }]) {
      const { source, elements } = await svgOf(subject, options);
      assert(!/alert|example/.test(source));
      assert(
        elements.every(({ tag }) => ["svg", "rect", "g", "path", "circle", "text"].includes(tag)),
      );
    }
  });

  it("labels every vertex of a small graph, a few of a large one, and no mass of numbers", async () => {
    const named = (i) => ({ name: `vertex ${i}`, code: `c${i}` });
    assertEquals((await svgOf(ring(30), LABELLED)).labels.length, 30);
    assertEquals((await svgOf(ring(2000), LABELLED)).labels, []);
    const { labels } = await svgOf(ring(2000, named), LABELLED);
    assert(labels.length > 0 && labels.length <= 40);
    assertEquals((await svgOf(ring(2000), { labels: "all" })).labels.length, 2000);
    assertEquals((await svgOf(ring(30), { labels: "none" })).labels, []);
    assertEquals((await svgOf(ring(3, named), { labels: "code" })).labels, ["c0", "c1", "c2"]);
  });

  it("points an arrowhead at the target of each arc, in small graphs only", async () => {
    const { all, dots } = await svgOf(ring(5, undefined, { directed: true }));
    assertEquals(all("polygon").length, 5);
    all("polygon").forEach(({ points }, arc) => {
      const [x, y] = points.split(" ").map(Number);
      const target = dots[(arc + 1) % 5];
      assertAlmostEquals(distance({ x, y }, target), target.r, 0.2);
    });
    const mixed = ring(3, undefined, { directed: Uint8Array.of(0, 1, 0) });
    assertEquals((await svgOf(mixed)).all("polygon").length, 1);
    assertEquals((await svgOf(ring(5))).all("polygon"), []);
    assertEquals((await svgOf(ring(3000, undefined, { directed: true }))).all("polygon"), []);
  });

  it("keeps the ratios of the file's sizes, and their scale where the drawing has one", async () => {
    const nodes = [{ at: [0, 0], size: 30 }, { at: [40, 0], size: 10 }, { at: [0, 60], size: 20 }];
    const { dots: byRatio } = await svgOf(drawn(nodes));
    assertAlmostEquals(byRatio[0].r / byRatio[2].r, 3, 0.01);
    const { dots: [large, , small] } = await svgOf(drawn(nodes, [], { units: "given" }));
    assertAlmostEquals(distance(large, small), large.r + small.r, 0.2);
    assertGreater(large.x, large.r);
  });

  it("writes a label on a vertex that has room for it, in ink that stands out", async () => {
    const nodes = [{ at: [0, 0], color: "navy" }, { at: [3, 0], color: "gold" }];
    const { all, dots } = await svgOf(
      drawn(nodes.map((node) => ({ ...node, size: 1 })), [], { units: "given" }),
      LABELLED,
    );
    assertEquals(all("text").map(({ x }) => +x), dots.map(({ x }) => x));
    assertEquals(all("text").map(({ fill }) => fill === "#ffffff"), [true, false]);
  });

  it("fades edges where they are dense", async () => {
    const random = createRandom(2);
    const tangle = Array.from({ length: 4000 }, () => ({ at: [random(), random()] }));
    const nodes = [{ at: [4, 0] }, { at: [4, 1] }, ...tangle];
    const { lines, width } = await svgOf(
      drawn(nodes, nodes.flatMap((_, i) => i % 2 ? [[i - 1, i]] : [])),
    );
    const lone = lines.find(({ from }) => from[0] > width / 2);
    assertGreater(lone.opacity, 0.7);
    assertLess(lines.reduce((sum, { opacity }) => sum + opacity, 0) / lines.length, 0.3);
  });

  it("shows all eight corners of a cube apart, and fades its far side", async () => {
    const corners = Array.from({ length: 8 }, (_, i) => ({ at: [i & 1, i >> 1 & 1, i >> 2] }));
    const edges = corners.flatMap((_, i) =>
      [1, 2, 4].filter((bit) => i & bit).map((bit) => [i, i ^ bit])
    );
    const { dots, lines } = await svgOf(drawn(corners, edges));
    assert(dots.every((a) => dots.every((b) => a === b || distance(a, b) > 50)));
    const opacities = lines.map(({ opacity }) => opacity);
    assertLess(Math.min(...opacities), Math.max(...opacities) / 2);
  });

  it("looks along the longest axes of a drawing in many dimensions", async () => {
    const points = [[-9, 0], [9, 0], [0, -4], [0, 4]].map(([u, v]) => ({ at: [0, 0, 0, u, v, u] }));
    const { dots, height } = await svgOf(drawn(points), { labels: "none" });
    assert(dots.every((a) => dots.every((b) => a === b || distance(a, b) > height / 3)));
  });
});
