import { assert, assertEquals, assertGreater, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { stripVTControlCharacters } from "node:util";
import { createRandom } from "../../src/base/random.ts";
import { renderBraille } from "../../src/render/terminal/terminal.ts";
import { drawn, ring } from "./pictures.ts";

function preview({ graph, drawing }, columns, rows, color = false) {
  return renderBraille(graph, drawing, { columns, rows, color });
}

describe("the terminal preview", () => {
  it("draws a box with the Braille characters for its sides and corners", () => {
    const corners = [[0, 0], [7, 0], [7, 11], [0, 11]].map((at) => ({ at }));
    const box = drawn(corners, [[0, 1], [1, 2], [2, 3], [3, 0]]);
    assertEquals(preview(box, 4, 3), "⡏⠉⠉⢹\n⡇  ⢸\n⣇⣀⣀⣸\n");
  });

  it("fills the window one way, and passes it neither way", () => {
    for (const [columns, rows] of [[80, 20], [21, 50], [1, 1]]) {
      const lines = preview(ring(60), columns, rows).split("\n").slice(0, -1);
      const widest = Math.max(...lines.map((line) => line.length));
      assert(widest <= columns && lines.length <= rows);
      assert(widest === columns || lines.length === rows);
    }
  });

  it("adds colour only when asked, and ends it on each line", () => {
    const plain = preview(ring(60), 40, 12);
    const colored = preview(ring(60), 40, 12, true);
    assertMatch(plain, /^[⠁-⣿ \n]+$/);
    assertEquals(stripVTControlCharacters(colored), plain);
    assert(colored.trimEnd().split("\n").every((line) => line.endsWith("\x1b[39m")));
  });

  it("shades a mass of edges by its density", () => {
    const random = createRandom(1);
    const nodes = Array.from({ length: 4000 }, () => ({ at: [random(), random()] }));
    const picture = preview(drawn(nodes, nodes.map((_, i) => [i, (i + 1) % 4000])), 40, 20);
    const solid = [...picture].filter((character) => character === "⣿").length;
    assertGreater(solid, 0);
    assertGreater(40 * 20 / 2, solid);
  });

  it("is empty for an empty graph, and one dot for one vertex", () => {
    assertEquals(preview(drawn([]), 80, 24), "");
    assertMatch(preview(drawn([{ at: [2, 2] }]), 80, 24), /^ +[⠁⠈]\n$/);
  });
});
