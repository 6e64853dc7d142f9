import { assert, assertEquals, assertGreater, assertLess, assertNotEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { drawn, ring } from "./pictures.ts";
import { svgOf } from "./svg_elements.ts";

/** CIE L*, from 0 to 100. */
function lightness(hex) {
  const [red, green, blue] = hex.match(/\w\w/g).map((pair) =>
    ((parseInt(pair, 16) / 255 + 0.055) / 1.055) ** 2.4
  );
  return 116 * Math.cbrt(0.2126 * red + 0.7152 * green + 0.0722 * blue) - 16;
}

const fills = ({ dots }) => dots.map(({ fill }) => fill);

describe("colour", () => {
  for (const theme of ["light", "dark"]) {
    it(`follows the vertex index by even steps that stand out from the ${theme} paper`, async () => {
      const svg = await svgOf(ring(8), { theme });
      const levels = fills(svg).map(lightness);
      const steps = levels.slice(1).map((level, i) => level - levels[i]);
      assertGreater(Math.min(...steps), 0.6 * Math.max(...steps));
      const paper = lightness(svg.all("rect")[0].fill);
      assertEquals(paper > 50, theme === "light");
      assert(levels.every((level) => Math.abs(level - paper) > 25));
      assertEquals(svg.legend, []);
    });
  }

  it("is the file's own, in the spellings of CSS and Graphviz, unless another is asked for", async () => {
    const spellings = {
      "#f80": "#ff8800",
      "#11223380": "#112233",
      "rgb(1, 2, 3)": "#010203",
      "SteelBlue": "#4682b4",
      "0.5 1.0 1.0": "#00ffff",
      "gray20": "#333333",
      "red2": "#ed0000",
    };
    const subject = ring(7, (i) => ({ color: Object.keys(spellings)[i] }));
    assertEquals(fills(await svgOf(subject)), Object.values(spellings));
    assertEquals(fills(await svgOf(subject, { color: "index" })), fills(await svgOf(ring(7))));
    assertEquals(new Set(fills(await svgOf(subject, { color: "none" }))).size, 1);
  });

  it("never leaves the file's black invisible on dark paper", async () => {
    const nodes = [{ at: [0, 0], color: "black" }, { at: [1, 1] }];
    const subject = drawn(nodes, [{ source: 0, target: 1, color: "black" }]);
    assertEquals((await svgOf(subject)).lines[0].stroke, "#000000");
    const dark = await svgOf(subject, { theme: "dark" });
    assertGreater(lightness(dark.lines[0].stroke), 40);
    assertGreater(lightness(dark.all("circle")[0].stroke), 40);
  });

  it("gives each category the colour that the legend shows for it", async () => {
    const kinds = ["oak", "ash", "oak", undefined, "elm"];
    const svg = await svgOf(ring(5, (i) => ({ kind: kinds[i] })), { color: "kind" });
    assertEquals(svg.legend, ["kind", "ash", "elm", "oak", "no value"]);
    const [ash, elm, oak, none] = svg.all("rect", "legend").map(({ fill }) => fill);
    assertEquals(fills(svg), [oak, ash, oak, none, elm]);
    assertEquals(new Set([ash, elm, oak, none]).size, 4);
  });

  it("lumps the rarest of many categories together", async () => {
    const svg = await svgOf(ring(40, (i) => ({ kind: i < 20 ? `k${i}` : "z" })), { color: "kind" });
    assertEquals(svg.legend.slice(-2), ["z", "12 more"]);
  });

  it("puts amounts on a ramp, which is logarithmic when they are skewed", async () => {
    const subject = ring(13, (i) => ({ even: i / 2, skewed: 10 ** (i / 2) }));
    const even = await svgOf(subject, { color: "even" });
    const skewed = await svgOf(subject, { color: "skewed" });
    assertEquals(even.legend, ["even", "0", "3", "6"]);
    assertEquals(skewed.legend, ["skewed (log scale)", "1", "1,000", "1,000,000"]);
    assertEquals(fills(skewed).slice(0, 6), fills(even).slice(0, 6));
    assertEquals(fills(even).at(-1), even.all("rect", "legend").at(-1).fill);
  });

  const nodes = [[0, 0], [1, 0], [0, 3], [5, 5], [5, 7]].map((at) => ({ at, degree: "same" }));
  const forest = drawn(
    nodes,
    [[0, 1, 9], [0, 2, 1], [3, 4, 5]].map(([source, target, weight]) => ({
      source,
      target,
      weight,
    })),
  );

  it("tells components and degrees apart", async () => {
    const byComponent = await svgOf(forest, { color: "component" });
    const [a, b, c, d, e] = fills(byComponent);
    assertEquals([b, c, e], [a, a, d]);
    assertNotEquals(a, d);
    assertEquals(byComponent.legend.slice(1), ["3", "2"]);
    const [hub, ...leaves] = fills(await svgOf(forest, { color: "degree" }));
    assertEquals(new Set(leaves).size, 1);
    assertGreater(lightness(hub), lightness(leaves[0]));
    assertEquals((await svgOf(forest, { color: "attribute:degree" })).legend, ["degree", "same"]);
  });

  it("follows an edge's length or weight", async () => {
    const length = ({ from, to }) => Math.hypot(to[0] - from[0], to[1] - from[1]);
    const shortestFirst = async (color) =>
      (await svgOf(forest, { color })).lines.sort((a, b) => length(a) - length(b)).map((
        { stroke },
      ) => lightness(stroke));
    const [short, middling, long] = await shortestFirst("edge-length");
    assertLess(short, middling);
    assertLess(middling, long);
    assertEquals(await shortestFirst("weight"), [long, middling, short]);
  });
});
