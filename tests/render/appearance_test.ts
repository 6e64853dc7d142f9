/** What makes a picture readable, beyond each mark being in its place. */
import { assert, assertEquals, assertGreater, assertLess } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { decodePng, drawn, render, ring } from "./pictures.ts";
import { svgOf } from "./svg_elements.ts";

describe("colours", () => {
  it("may be Graphviz's hue, saturation and value", async () => {
    const spellings = ["0 1 1", "0.3333,1,1", "0.6667 1 1", "0.5 0.5 0.8"];
    const { dots } = await svgOf(ring(4, (i) => ({ color: spellings[i] })));
    assertEquals(dots.map(({ fill }) => fill), ["#ff0000", "#00ff00", "#0000ff", "#66cccc"]);
  });

  it("of edges keep their channels in a PNG", async () => {
    const link = { source: 0, target: 1, color: "#e08000" };
    const subject = drawn([{ at: [0, 0] }, { at: [1, 0] }], [link]);
    const png = decodePng(await render(subject, "png", { labels: "none", size: [200, 100] }));
    const [red, green, blue] = png.hex(100, 50).match(/\w\w/g).map((pair) => parseInt(pair, 16));
    assert(red > green && green > blue, png.hex(100, 50));
  });
});

describe("edges", () => {
  it("fade where they are long among many short ones", async () => {
    const cells = Array.from({ length: 2500 }, (_, i) => ({ at: [i % 50, Math.floor(i / 50)] }));
    const short = cells.flatMap((_, i) => i % 50 < 49 ? [[i, i + 1]] : []);
    const { lines } = await svgOf(drawn(cells, [...short, [0, 2499]]), { size: [160, 160] });
    const [long] = lines.filter(({ from, to }) => Math.abs(from[1] - to[1]) > 50);
    const others = lines.map(({ opacity }) => opacity).sort((a, b) => a - b);
    assertLess(long.opacity, 0.7 * others[others.length >> 1]);
  });

  it("fade toward the back of a solid drawing", async () => {
    // The eye is on the side of positive z.
    const nodes = [[0, 0, 3], [1, 0, 3], [0, 9, -3], [1, 9, -3]].map((at) => ({ at }));
    const { lines } = await svgOf(drawn(nodes, [[0, 1], [2, 3]]));
    const [back, front] = lines.sort((a, b) => a.from[1] - b.from[1]);
    assertGreater(front.opacity, 2 * back.opacity);
  });
});

describe("labels that cannot all be drawn", () => {
  it("go to the best-connected vertices", async () => {
    const hubs = [150, 550, 950];
    const nodes = Array.from({ length: 1200 }, (_, i) => ({
      at: [i % 40, Math.floor(i / 40)],
      label: `v${i}`,
    }));
    const links = hubs.flatMap((hub) => [1, 2, 3, 4].map((step) => [hub, hub + step]));
    const { labels } = await svgOf(drawn(nodes, links), { labels: "auto" });
    assertLess(labels.length, nodes.length / 2);
    for (const hub of hubs) assert(labels.includes(`v${hub}`), `v${hub} has no label`);
  });
});

describe("a legend", () => {
  it("goes on in further rows, so that every key is in the picture", async () => {
    const subject = ring(8, (i) => ({ team: `Department number ${i}` }));
    const svg = await svgOf(subject, { color: "team", size: [400, 400] });
    const keys = svg.all("text", "legend").filter(({ text }) => text.startsWith("Department"));
    assertEquals([keys.length, svg.width], [8, 400]);
    for (const { x, text } of keys) assertLess(Number(x) + 4 * text.length, svg.width);
  });
});
