import { assertAlmostEquals, assertEquals, assertGreater, assertLess } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { createRandom } from "../../src/base/random.ts";
import { polygonMask } from "../../src/render/png/mask.ts";
import { decodePng, drawn, HOSTILE_LABEL, JAPANESE_LABEL, render, ring } from "./pictures.ts";
import { svgOf } from "./svg_elements.ts";

const pngOf = async (subject, options = {}) => decodePng(await render(subject, "png", options));

describe("a PNG", () => {
  for (const theme of ["light", "dark"]) {
    it(`has the size, paper, dots and legend of the ${theme} SVG`, async () => {
      const subject = ring(12, (i) => ({ kind: `k${i % 3}` }));
      const options = { theme, color: "kind", labels: "none" };
      const png = await pngOf(subject, options);
      const svg = await svgOf(subject, options);
      assertEquals([png.width, png.height, png.hex(0, 0)], [
        svg.width,
        svg.height,
        svg.all("rect")[0].fill,
      ]);
      for (const { x, y, fill } of svg.dots) assertEquals(png.hex(x, y), fill);
      for (const { x, y, fill } of svg.all("rect", "legend")) assertEquals(png.hex(+x, +y), fill);
    });
  }

  it("is blank for an empty graph", async () => {
    const { width, height, inkIn } = await pngOf(drawn([]));
    assertEquals(inkIn(0, 0, width, height), 0);
  });

  it("is anti-aliased: a line has the same ink for its length at every slope", async () => {
    const inks = [];
    for (const rise of [0, 0.13, 0.5, 0.9]) {
      const line = drawn([{ at: [0, 0] }, { at: [1, rise] }], [[0, 1]]);
      const png = await pngOf(line, { size: [500, 500], labels: "none" });
      for (let x = 200; x < 210; x++) inks.push(png.inkIn(x, 0, x + 1, 500) / Math.hypot(1, rise));
    }
    assertLess(Math.max(...inks) / Math.min(...inks), 1.1);
  });

  it("still tells dense from denser, and shows a lone edge beside them", async () => {
    const random = createRandom(4);
    const patch = (left, count) =>
      Array.from({ length: count }, () => ({ at: [left + random(), random()] }));
    const nodes = [...patch(0, 6000), ...patch(2, 60_000), { at: [5, 0] }, { at: [5, 1] }];
    const subject = drawn(nodes, nodes.flatMap((_, i) => i % 2 ? [[i - 1, i]] : []));
    const png = await pngOf(subject, { size: [500, 200], color: "none" });
    const [dense, denser] = [40, 235].map((x) => png.inkIn(x, 90, x + 20, 110) / 400);
    assertGreater(dense, 0.2);
    assertGreater(denser, dense + 0.05);
    assertGreater(png.inkIn(490, 100, 500, 101), 0.2);
  });

  it("cuts off no label, however long", async () => {
    for (const label of [HOSTILE_LABEL, JAPANESE_LABEL, "W".repeat(200), "Щщ".repeat(9)]) {
      const { width, height, inkIn } = await pngOf(ring(6, () => ({ label })), { size: 300 });
      assertAlmostEquals(inkIn(0, 0, width, height), inkIn(1, 1, width - 1, height - 1), 1e-6);
    }
  });

  it("writes Japanese: 一, 二 and 三 have one, two and three bars", async () => {
    for (const [label, bars] of Object.entries({ "一": 1, "二": 2, "三": 3 })) {
      const subject = drawn([{ at: [0, 0], label, shape: "plain" }]);
      const options = { size: 300, labels: "auto" };
      const [{ x, y, "font-size": size }] = (await svgOf(subject, options)).all("text");
      const png = await pngOf(subject, options);
      const column = Array.from(
        { length: 1.3 * size },
        (_, dy) => +(png.ink(x, y - size + dy) > 0.4),
      );
      assertEquals(column.join("").match(/1+/g).length, bars);
    }
  });
});

describe("polygonMask", () => {
  it("covers a shape's area, less its hole", () => {
    const triangle = [0.3, 0.2, 40.3, 0.2, 10.7, 30.2];
    const hole = [10, 5, 10, 9.5, 14, 9.5, 14, 5];
    const area = polygonMask([triangle, hole]).coverage.reduce((sum, share) => sum + share);
    assertAlmostEquals(area, 40 * 30 / 2 - 4 * 4.5, 2);
  });
});
