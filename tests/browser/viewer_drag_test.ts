import { assert, assertEquals, assertGreater, assertLess, assertStringIncludes } from "@std/assert";
import { parsePositions } from "../../src/formats/positions.ts";
import { ownCoordinates } from "../../src/graph/attributes.ts";
import { drawn } from "../render/pictures.ts";
import {
  BLUE,
  describePage,
  distance,
  DOTS,
  drag,
  GREEN,
  PHONE,
  RED,
  save,
  search,
  spots,
  swipe,
} from "./page.ts";

/** A ladder of 30 rungs. Its first vertex is red, the next blue, and the last green. */
function ladder(dimensions = 2) {
  const nodes = Array.from({ length: 60 }, (_, i) => ({
    at: [i >> 1, i % 2, 0].slice(0, dimensions),
    color: { 0: RED, 2: BLUE, 59: GREEN }[i] ?? "black",
  }));
  const edges = nodes.flatMap((
    _,
    i,
  ) => [...i % 2 ? [[i - 1, i]] : [], ...i > 1 ? [[i - 2, i]] : []]);
  return drawn(nodes, edges);
}

const below = ({ x, y }, dy) => ({ x, y: y + dy });

describePage("dragging on the page", async (it) => {
  await it("takes the surroundings along, and leaves the rest still", ladder(), async (page) => {
    const before = await spots(page, RED, BLUE, GREEN);
    await drag(page, before[0], 0, 100);
    const [held, near, far] = await spots(page, RED, BLUE, GREEN);
    assertLess(distance(held, below(before[0], 100)), 2);
    assertGreater(near.y - before[1].y, 20);
    assertLess(distance(far, before[2]), 1);
    assertStringIncludes(await page.textContent("#counts"), "1 pinned");
    const { positions } = ownCoordinates(await parsePositions(await save(page, "positions")));
    assertLess(positions[1], -3);
    assertLess(Math.hypot(positions[118] - 29, positions[119] - 1), 0.01);
  }, DOTS);

  await it("holds a pinned vertex until it is released", ladder(), async (page) => {
    const [red, blue] = await spots(page, RED, BLUE);
    await page.mouse.dblclick(blue.x, blue.y);
    await page.keyboard.press("Escape");
    await drag(page, red, 0, 100);
    assertLess(distance((await spots(page, BLUE))[0], blue), 2);
    await page.mouse.click(blue.x, blue.y);
    await page.getByRole("button", { name: "Release", exact: true }).click();
    assertGreater((await spots(page, BLUE))[0].y - blue.y, 20);
    await page.keyboard.press("Escape");
    await page.click("#release-all");
    assertLess(distance((await spots(page, RED))[0], red), 1);
    assert(await page.isHidden("#release-all"));
  }, DOTS);

  const pinned = ladder();
  pinned.drawing.pinned = new Uint8Array(60).fill(1, 2, 3);
  await it("keeps the drawing's own pins", pinned, async (page) => {
    const [red, blue] = await spots(page, RED, BLUE);
    await drag(page, red, 0, 100);
    assertLess(distance((await spots(page, BLUE))[0], blue), 2);
    assertStringIncludes(await page.textContent("#counts"), "2 pinned");
  }, DOTS);

  await it("works by keyboard", ladder(), async (page) => {
    await search(page, "0");
    const [red] = await spots(page, RED);
    for (let step = 0; step < 4; step++) await page.keyboard.press("Shift+ArrowDown");
    assertLess(distance((await spots(page, RED))[0], below(red, 60)), 1);
    await page.keyboard.press("p");
    assertLess(distance((await spots(page, RED))[0], red), 1);
    assertEquals(await page.textContent("#counts"), "60 vertices, 88 edges");
  }, DOTS);

  await it("works by touch", ladder(), async (page) => {
    const [red, green] = await spots(page, RED, GREEN);
    await swipe(page, [red, below(red, 40)]);
    const [held, far] = await spots(page, RED, GREEN);
    assertLess(distance(held, below(red, 40)), 2);
    assertLess(distance(far, green), 1);
  }, { ...DOTS, device: PHONE });

  await it("follows the pointer in a solid drawing", ladder(3), async (page) => {
    const [red] = await spots(page, RED);
    await drag(page, red, 20, 80);
    assertLess(distance((await spots(page, RED))[0], { x: red.x + 20, y: red.y + 80 }), 2);
  }, DOTS);
});
