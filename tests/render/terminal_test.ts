import { assert, assertEquals, assertGreater, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { stripVTControlCharacters } from "node:util";
import { createRandom } from "../../src/base/random.ts";
import { renderBraille } from "../../src/render/terminal/terminal.ts";
import { drawn, ring } from "./pictures.ts";

function preview({ graph, drawing }, columns, rows, color = false) {
  return renderBraille(graph, drawing, { columns, rows, color }, { labels: "none" });
}

function labelled({ graph, drawing }, columns, rows, options = {}) {
  return renderBraille(graph, drawing, { columns, rows, color: false }, options);
}

function pair(left, right) {
  return drawn([{ at: [0, 0], label: left }, { at: [1, 0], label: right }], [[0, 1]]);
}

function square(...labels) {
  const corners = [[0, 1], [1, 1], [1, 0], [0, 0]].map((at, i) => ({ at, label: labels[i] }));
  return drawn(corners, [[0, 1], [1, 2], [2, 3], [3, 0]]);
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

describe("labels in the terminal", () => {
  it("lie over their vertices, inside the window", () => {
    const lines = labelled(square("north", "east", "south", "west"), 40, 20).trimEnd().split("\n");
    assertMatch(lines[0], /^north⠉{31}east$/);
    assertMatch(lines.at(-1), /^west⣀{31}south$/);
  });

  it("count two columns for a wide character and none for a combining one", () => {
    const picture = labelled(pair("東京🙂", "x\u0323y"), 20, 5, { labels: "all" });
    assertMatch(picture, /^東京🙂[⠁-⣿]{12}x\u0323y\n$/u);
  });

  it("are cut short between characters", () => {
    const picture = labelled(pair("東".repeat(30), "b"), 30, 5, { labels: "all" });
    assertMatch(picture, /^東{9}…[⠁-⣿]{10}b\n$/);
  });

  it("bring no control character with them", () => {
    const hostile = pair("a\x1b[2J\x07\x9b\u202eb", "c\r\nd\ud800");
    assertMatch(labelled(hostile, 20, 5, { labels: "all" }), /^a\[2Jb[⠁-⣿]{12}c d\n$/);
  });

  it("are whole or absent in a crowd, and leave most of the drawing", () => {
    const picture = labelled(ring(120, (i) => ({ label: `<v${i}>` })), 80, 20);
    assertGreater(picture.match(/<v\d+>/g).length, 15);
    assertMatch(picture.replace(/<v\d+>/g, ""), /^[⠁-⣿ \n]{300,}$/);
  });

  it("show bare numbers only where all of them fit", () => {
    assertEquals(labelled(ring(12), 80, 20).match(/\d+/g).length, 12);
    assertEquals(labelled(ring(200), 80, 20).match(/\d/), null);
  });

  it("keep the terminal's own colour", () => {
    const { graph, drawing } = square("north", "east", "south", "west");
    const picture = renderBraille(graph, drawing, { columns: 40, rows: 20, color: true });
    assert(picture.includes("\x1b[39meast\n"));
  });
});
