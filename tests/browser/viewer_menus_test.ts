import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertLess,
  assertStringIncludes,
} from "@std/assert";
import { parsePositions } from "../../src/formats/positions.ts";
import { ownCoordinates } from "../../src/graph/attributes.ts";
import { toHex } from "../../src/render/scene/color.ts";
import { THEMES } from "../../src/render/scene/theme.ts";
import { decodePng, drawn, ring } from "../render/pictures.ts";
import {
  BLUE,
  describePage,
  distance,
  findColor,
  GREEN,
  HEXAGON,
  RED,
  save,
  search,
  settled,
  shown,
  spots,
} from "./page.ts";

const [EAST_TEAM, WEST_TEAM] = THEMES.light.categories.map(toHex);

/** A red hub with three green leaves, one of which leads on to a blue vertex. */
const KITE = drawn(
  [
    { at: [0, 0], color: RED, label: "hub" },
    ...[[-1, 1], [-1, -1], [1, 0]].map((at) => ({ at, color: GREEN })),
    { at: [2, 0], color: BLUE },
  ].map((node) => ({ ...node, size: 0.05 })),
  [[0, 1, 1], [0, 2, 2], [0, 3, 3], [3, 4, 0.5]]
    .map(([source, target, weight]) => ({ source, target, weight })),
  { units: "given" },
);

const counts = (page) => page.textContent("#counts");

describePage("the page's filters and styles", async (it) => {
  await it("hides and shows a category from the legend", HEXAGON, async (page) => {
    const key = page.getByRole("button", { name: "<b>east" });
    await key.click();
    assertEquals(await key.getAttribute("aria-pressed"), "false");
    assertEquals(await counts(page), "4 of 6 vertices, 3 of 6 edges");
    assertEquals(await shown(page, EAST_TEAM, WEST_TEAM), [WEST_TEAM]);
    await key.click();
    assertEquals(await shown(page, EAST_TEAM, WEST_TEAM), [EAST_TEAM, WEST_TEAM]);
    await key.click({ modifiers: ["Shift"] });
    assertEquals(await shown(page, EAST_TEAM, WEST_TEAM), [EAST_TEAM]);
    await search(page, "fifth");
    assertEquals(await counts(page), "6 vertices, 6 edges");
  }, { color: "team" });

  const manyKinds = ring(200, (i) => ({ kind: `kind ${i % 100}` }));
  await it("tells apart categories that share a colour", manyKinds, async (page) => {
    await page.getByRole("button", { name: "kind 50" }).click();
    assertStringIncludes(await counts(page), "198 of 200");
    await page.getByRole("button", { name: "41 more" }).click();
    assertStringIncludes(await counts(page), "116 of 200");
  }, { color: "kind" });

  await it("filters by degree", KITE, async (page) => {
    await page.click("#filter summary");
    await page.press("#degree-from", "ArrowRight");
    assertEquals(await shown(page, RED, GREEN, BLUE), [RED, GREEN]);
    await page.press("#degree-to", "ArrowLeft");
    assertEquals(await counts(page), "1 of 5 vertices, 0 of 4 edges");
    await page.click("#show-all");
    assertEquals(await shown(page, RED, GREEN, BLUE), [RED, GREEN, BLUE]);
    assertEquals(await page.inputValue("#degree-from"), "0");
  });

  await it("filters by weight", KITE, async (page) => {
    const [hub, tail] = await spots(page, RED, BLUE);
    const inkAt = async (share) => {
      const x = hub.x + share * (tail.x - hub.x);
      return (await settled(page)).inkIn(x, hub.y - 3, x + 1, hub.y + 3);
    };
    assertGreater(await inkAt(0.75), 0.2);
    await page.click("#filter summary");
    await page.press("#weight-from", "ArrowRight");
    assertEquals(await counts(page), "5 vertices, 3 of 4 edges");
    assertEquals(await inkAt(0.75), 0);
    assertGreater(await inkAt(0.3), 0.2);
  });

  await it("shows a neighbourhood alone, and widens it", KITE, async (page) => {
    await search(page, "hub");
    await page.getByRole("button", { name: "Neighbourhood" }).click();
    assertEquals(await counts(page), "4 of 5 vertices, 3 of 4 edges");
    assertEquals(await shown(page, RED, GREEN, BLUE), [RED, GREEN]);
    await page.getByRole("button", { name: "One step further" }).click();
    assertEquals(await shown(page, RED, GREEN, BLUE), [RED, GREEN, BLUE]);
  });

  await it("switches what colour stands for, and back", HEXAGON, async (page) => {
    await page.click("#style summary");
    await page.selectOption("#color", "team");
    assertEquals(await shown(page, RED, EAST_TEAM, WEST_TEAM), [EAST_TEAM, WEST_TEAM]);
    await page.selectOption("#color", "score");
    const [highest] = await spots(page, toHex(THEMES.light.ramp.at(-1)));
    assertStringIncludes(await page.textContent("#legend"), "score");
    for (const choice of await page.locator("#color option").allTextContents()) {
      await page.selectOption("#color", choice);
    }
    await page.selectOption("#color", "As written");
    assertLess(distance((await spots(page, BLUE))[0], highest), 30);
  });

  const cliques = drawn(
    Array.from({ length: 8 }, (_, i) => ({ at: [i, i % 2] })),
    [0, 4].flatMap((first) =>
      [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]].map(([a, b]) => [first + a, first + b])
    ).concat([[3, 4]]),
  );
  await it("colours by communities that the file does not have", cliques, async (page) => {
    await page.click("#style summary");
    await page.selectOption("#color", "Community");
    await page.click("#legend button");
    assertEquals(await counts(page), "4 of 8 vertices, 6 of 13 edges");
  }, { color: "none" });

  await it("switches what size stands for", HEXAGON, async (page) => {
    const [east, west] = await spots(page, RED, BLUE);
    assertAlmostEquals(east.area, west.area, 0.1 * west.area);
    await page.click("#style summary");
    await page.selectOption("#size", "score");
    const [small, large] = await spots(page, RED, BLUE);
    assertLess(small.area, east.area / 2);
    assertGreater(large.area, 2 * west.area);
  });
});

describePage("saving from the page", async (it) => {
  await it("gives the view as a PNG", KITE, async (page) => {
    await page.click("#filter summary");
    await page.press("#degree-from", "ArrowRight");
    const [hub] = await spots(page, RED);
    const stage = await page.locator("#stage").boundingBox();
    const picture = decodePng(await save(page, "png"));
    assertLess(distance(findColor(picture, RED), { x: 2 * hub.x, y: 2 * (hub.y - stage.y) }), 2);
    assertEquals(findColor(picture, BLUE).area, 0);
    assertEquals(picture.hex(0, 0), "#ffffff");
  });

  await it(
    "gives the view as an SVG, with its legend and with text as text",
    HEXAGON,
    async (page) => {
      await page.getByRole("button", { name: "west" }).click();
      const svg = new TextDecoder().decode(await save(page, "svg"));
      const texts = await page.evaluate((svg) => {
        const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
        return [...picture.querySelectorAll("text, parsererror, b")].map((node) =>
          node.textContent
        );
      }, svg);
      assertEquals(texts.slice(0, 4), ["Zoë", '</script><b>&"', "team", "<b>east"]);
      assert(!texts.includes("fifth"));
    },
    { color: "team" },
  );

  const awkward = drawn([
    { id: "=1+1", at: [1000.5, -3, 7] },
    { id: 'a,"b"\n', at: [1200, 40.25, 8] },
    { id: "007", at: [1100, 90, -50] },
  ]);
  await it(
    "gives positions that can be read back, in the drawing's units",
    awkward,
    async (page) => {
      const saved = await parsePositions(await save(page, "positions"));
      assertEquals(saved.ids, awkward.graph.ids);
      const { positions } = ownCoordinates(saved);
      awkward.drawing.positions.forEach((value, at) =>
        assertAlmostEquals(positions[at], value, 0.01)
      );
    },
  );
});
