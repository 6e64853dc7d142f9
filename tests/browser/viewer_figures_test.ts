import { assertEquals, assertGreater, assertLess } from "@std/assert";
import { layout, parseGraph } from "../../mod.ts";
import { render } from "../render/pictures.ts";
import {
  BLUE,
  describePage,
  distance,
  DOTS,
  drag,
  findColor,
  RED,
  save,
  settled,
  shown,
  spots,
} from "./page.ts";

const YELLOW = "#ffff00";
const DOT = `digraph {
  node [style=filled]
  subgraph cluster_back {
    label="Back & <end>"; style=filled; fillcolor="${YELLOW}"
    api [shape=box, fillcolor="${RED}", label="a rather wide box"]
    store [shape=diamond, fillcolor=white]
  }
  user [shape=ellipse, fillcolor="${BLUE}"]
  user -> api [label=asks]; user -> api; api -> user; api -> store; store -> store
}`;
const graph = await parseGraph(new TextEncoder().encode(DOT), { fileName: "service.dot" });
const SERVICE = { graph, drawing: await layout(graph) };

/** Each layer's elements, with their text. */
function listElements(page, bytes) {
  return page.evaluate((svg) => {
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
    return [...picture.querySelectorAll("g[id] > :not(g), svg > polygon")].map((node) =>
      `${node.parentNode.id} ${node.tagName} ${node.textContent}`.trim()
    );
  }, new TextDecoder().decode(bytes));
}

describePage("diagrams and groups on the page", async (it) => {
  await it("have the shapes, edges and labels of the SVG", SERVICE, async (page) => {
    assertEquals(await shown(page, RED, YELLOW, BLUE), [RED, YELLOW, BLUE]);
    const elements = await listElements(page, await save(page, "svg"));
    assertEquals(elements, await listElements(page, await render(SERVICE, "svg")));
    assertEquals(elements.filter((element) => element === "edges path").length, 5);
    assertEquals(elements.filter((element) => element === "edges polygon").length, 5);
    assertEquals(await page.textContent("#counts"), "3 vertices, 5 edges");
  });

  await it(
    "are gripped anywhere in a shape, and take their outline along",
    SERVICE,
    async (page) => {
      const [box, group] = await spots(page, RED, YELLOW);
      await drag(page, { x: box.x + 60, y: box.y }, 0, 150);
      const [movedBox, movedGroup] = await spots(page, RED, YELLOW);
      assertLess(distance(movedBox, { x: box.x, y: box.y + 150 }), 3);
      assertGreater(movedGroup.y - group.y, 50);
    },
  );

  await it("lose an outline with its members", SERVICE, async (page) => {
    await page.click("#filter summary");
    await page.press("#degree-from", "ArrowRight");
    assertEquals(await shown(page, RED, YELLOW, BLUE), [RED, YELLOW]);
    await page.click("#show-all");
    await page.click("#style summary");
    await page.selectOption("#color", "shape");
    assertEquals(await shown(page, RED, YELLOW, BLUE), [YELLOW]);
    await page.getByRole("button", { name: "ellipse" }).click({ modifiers: ["Shift"] });
    assertEquals(await shown(page, YELLOW), []);
  });

  await it("become dots when size stands for something", SERVICE, async (page) => {
    const [box] = await spots(page, RED);
    await page.click("#style summary");
    await page.selectOption("#size", "Nothing");
    const dot = findColor(await settled(page), RED);
    assertLess(distance(dot, box), 3);
    assertLess(dot.area, box.area / 2);
  });

  await it("become dots with legible labels when zoomed far out", SERVICE, async (page) => {
    for (let step = 0; step < 4; step++) await page.keyboard.press("-");
    await settled(page);
    const svg = new TextDecoder().decode(await save(page, "svg"));
    assertEquals(svg.match(/<circle/g).length, 3);
    assertEquals(new Set(svg.match(/font-size="[^"]*"/g)), new Set(['font-size="12"']));
  });

  await it("keep loops, parallel edges, arrows and outlines among dots", SERVICE, async (page) => {
    const elements = await listElements(page, await save(page, "svg"));
    assertEquals(elements, await listElements(page, await render(SERVICE, "svg", DOTS)));
    const count = (name) => elements.filter((element) => element.endsWith(name)).length;
    assertEquals([count("curves path"), count("polygon"), count("Back & <end>")], [3, 6, 1]);
  }, DOTS);
});
