import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertLess,
  assertStringIncludes,
} from "@std/assert";
import { drawn, HOSTILE_LABEL, JAPANESE_LABEL, ring } from "../render/pictures.ts";
import {
  BLUE,
  describePage,
  distance,
  drag,
  HEXAGON,
  middle,
  middleBesideCard,
  PHONE,
  RED,
  search,
  settled,
  shown,
  spots,
  swipe,
} from "./page.ts";

/** Too many for the 2D canvas, with one large red vertex in the east and a blue one in the west. */
const LONG_RING = ring(3000, (i) => ({
  color: { 0: RED, 1500: BLUE }[i] ?? "black",
  size: i % 1500 ? 1 : 10,
}));

const WATCH_WEBGL = `const { drawElements } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.drawElements = function (...args) {
    (self.gl = this), drawElements.apply(this, args);
  };`;
const REFUSE_WEBGL = `const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind) {
    return kind === "2d" ? getContext.call(this, kind) : null;
  };`;

const SLOW_WEBGL = `WebGL2RenderingContext.prototype.readPixels = () => {
    for (const end = performance.now() + 40; performance.now() < end;);
  };`;

/** Runs in the page: where the picture lies in the frame after a wheel zooms out by half. */
async function zoomOutAt([clientX, clientY]) {
  const wheel = new WheelEvent("wheel", { clientX, clientY, deltaY: 250 });
  document.getElementById("stage").dispatchEvent(wheel);
  await new Promise(requestAnimationFrame);
  return document.getElementById("picture").getBoundingClientRect().toJSON();
}

async function assertShowsLongRing(page) {
  const { inkIn } = await settled(page);
  const { x, y } = await middle(page);
  const { height } = await page.locator("#stage").boundingBox();
  assertGreater(inkIn(x, y - height / 2, x + 1, y - height / 3), 0.8);
  assertEquals(inkIn(x, y - height / 3, x + 1, y + height / 3), 0);
  await search(page, "0");
  assertLess(distance((await spots(page, RED))[0], await middleBesideCard(page)), 2);
  await page.keyboard.press("Escape");
}

describePage("the page's view", async (it) => {
  await it("draws vertices, edges and labels", HEXAGON, async (page) => {
    const [east, west] = await spots(page, RED, BLUE);
    const { inkIn } = await settled(page);
    assertAlmostEquals(east.y, west.y, 1);
    assertGreater(east.x - west.x, 400);
    assertGreater(inkIn(450, 50, 451, 300), 0.2);
    assertGreater(inkIn(east.x + 20, east.y - 8, east.x + 50, east.y + 8), 10);
  });

  await it("draws a large graph with WebGL, also after losing it", LONG_RING, async (page) => {
    await assertShowsLongRing(page);
    await page.evaluate("gl.getExtension('WEBGL_lose_context').loseContext()");
    await page.click("#fit");
    await assertShowsLongRing(page);
  }, { before: WATCH_WEBGL });

  await it("draws it without WebGL", LONG_RING, assertShowsLongRing, { before: REFUSE_WEBGL });

  await it(
    "stretches a slow picture as it moves, and paints it again at rest",
    LONG_RING,
    async (page) => {
      await settled(page);
      const stage = await page.locator("#stage").boundingBox();
      const { x, y, width } = await page.evaluate(zoomOutAt, [200, stage.y + 100]);
      assertLess(distance({ x, y }, { x: 100, y: stage.y + 50 }), 0.5);
      assertAlmostEquals(width, stage.width / 2, 0.5);
      await settled(page);
      assertEquals(await page.locator("#picture").boundingBox(), stage);
    },
    { before: SLOW_WEBGL },
  );

  await it("zooms, pans and fits again", HEXAGON, async (page) => {
    const [east, west] = await spots(page, RED, BLUE);
    await page.mouse.move(west.x, west.y);
    await page.mouse.wheel(0, 120);
    const [smallEast, smallWest] = await spots(page, RED, BLUE);
    assertLess(distance(smallWest, west), 1.5);
    assertLess(smallEast.x - smallWest.x, 0.8 * (east.x - west.x));
    await drag(page, await middle(page), 0, 80);
    assertAlmostEquals((await spots(page, RED))[0].y, east.y + 80, 1);
    await page.click("#fit");
    assertLess(distance((await spots(page, RED))[0], east), 1);
    await page.click("#zoom-out");
    assertLess((await spots(page, RED))[0].x, east.x - 50);
    await page.click("#zoom-in");
    assertLess(distance((await spots(page, RED))[0], east), 1);
  });

  await it(
    "describes the vertex under the pointer, and holds it on a click",
    HEXAGON,
    async (page) => {
      const [{ x, y }] = await spots(page, RED);
      await page.mouse.move(x, y);
      assertEquals(await page.textContent("#details h1"), "Zoë");
      assertStringIncludes(
        await page.textContent("#details dl"),
        '<img src="http://127.0.0.1:1/0">',
      );
      await page.mouse.move(450, 350);
      assert(await page.isHidden("#details"));
      await page.mouse.click(x, y);
      await page.mouse.move(450, 350);
      assertEquals(await shown(page, RED, BLUE), [RED]);
      const neighbours = page.locator("#details .list button");
      assertEquals((await neighbours.allTextContents()).sort(), [HOSTILE_LABEL, "sixth"]);
      await neighbours.getByText("sixth").click();
      assertEquals(await page.textContent("#details h1"), "sixth");
    },
  );

  await it("finds a vertex by its label, as typed, and goes to it", HEXAGON, async (page) => {
    for (
      const [query, label] of [["</script><b>", HOSTILE_LABEL], ["タワー", JAPANESE_LABEL], [
        "zoe",
        "Zoë",
      ]]
    ) {
      await search(page, query);
      assertEquals(await page.textContent("#details h1"), label);
    }
    assertLess(distance((await spots(page, RED))[0], await middleBesideCard(page)), 2);
    await page.fill("#search", "nobody");
    assertEquals(await page.textContent("#matches"), "No match");
  });

  await it("finds vertices by any attribute, or by a named one", HEXAGON, async (page) => {
    await page.fill("#search", "<B>east");
    assertEquals(await page.locator("#matches small").allTextContents(), [
      "2 matches",
      "team: <b>east",
      "team: <b>east",
    ]);
    assertEquals(await page.locator("b, img").count(), 0);
    await page.fill("#search", "1");
    assertEquals(await page.locator("#matches button").count(), 6);
    await page.fill("#search", "Score: 1");
    assertEquals(await page.locator("#matches button small").allTextContents(), [
      "score: 1",
      "score: 100.5",
    ]);
  });

  await it("works by keyboard alone", HEXAGON, async (page) => {
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const [east] = await spots(page, RED);
    await press("ArrowRight");
    assertAlmostEquals((await spots(page, RED))[0].x, east.x - 60, 1);
    await press("0");
    assertLess(distance((await spots(page, RED))[0], east), 1);
    await press("-");
    assertLess((await spots(page, RED))[0].x, east.x - 50);
    await press("/", "t", "h", "ArrowDown", "ArrowDown", "Enter");
    assertEquals(await page.textContent("#details h1"), "sixth");
    await press(",");
    assertEquals(await page.textContent("#details h1"), "fifth");
    await press(".", ".", "n");
    assertEquals(await page.textContent("#details h1"), "Zoë");
    assertEquals(await page.textContent("#counts"), "3 of 6 vertices, 2 of 6 edges");
    await press("Escape", "Escape");
    assertEquals(await page.textContent("#counts"), "6 vertices, 6 edges");
    await press("/", "Escape", "Shift+Tab", "Enter");
    assert(await page.isVisible("#help dl"));
  });

  await it("works by touch", HEXAGON, async (page) => {
    const [east, west] = await spots(page, RED, BLUE);
    const { x, y } = await middle(page);
    await swipe(page, [{ x: x - 60, y }, { x: x - 30, y }], [{ x: x + 60, y }, { x: x + 30, y }]);
    assertAlmostEquals(distance(...await spots(page, RED, BLUE)), distance(east, west) / 2, 2);
    await swipe(page, [{ x, y: y + 150 }, { x, y: y + 50 }]);
    const [moved] = await spots(page, RED);
    assertAlmostEquals(moved.y, east.y - 100, 2);
    await page.touchscreen.tap(moved.x + 12, moved.y);
    assertEquals(await page.textContent("#details h1"), "Zoë");
  }, { device: PHONE });

  const crowded = ring(200, (i) => ({ kind: `a rather long name for kind ${i % 40}` }));
  await it("keeps its controls, legend and drawing apart on a phone", crowded, async (page) => {
    const parts = [
      "#search",
      "#style summary",
      "#help summary",
      "#stage",
      "#legend",
      "#counts",
      "nav",
    ];
    const boxes = await Promise.all(parts.map((part) => page.locator(part).boundingBox()));
    const isInWindow = ({ x, y, width, height }) =>
      x >= 0 && y >= 0 && x + width <= 360 && y + height <= 640;
    const isBefore = (a, b) => a.x + a.width <= b.x || a.y + a.height <= b.y;
    boxes.forEach((box, i) => {
      assert(isInWindow(box), parts[i]);
      assert(boxes.slice(i + 1).every((other) => isBefore(box, other)), parts[i]);
    });
    assertGreater(boxes[3].height, 400);
    for (const menu of ["style", "save", "help"]) {
      await page.tap(`#${menu} summary`);
      assert(isInWindow(await page.locator(`#${menu} .card`).boundingBox()), menu);
    }
  }, { device: PHONE, color: "kind" });

  await it("has the theme and legend of the other pictures", HEXAGON, async (page) => {
    assertGreater((await settled(page)).ink(450, 300), 0.9);
    assertStringIncludes(await page.textContent("#legend"), HOSTILE_LABEL);
  }, { theme: "dark", color: "label" });

  const poles = [{ at: [0, 0, 1], color: RED }, { at: [0, 0, -1], color: BLUE }, { at: [0, 1, 0] }];
  await it("turns a solid drawing, or pans it", drawn(poles, [[0, 1], [1, 2]]), async (page) => {
    const [front, back] = await spots(page, RED, BLUE);
    assertLess(front.x, back.x);
    await drag(page, { x: 700, y: 70 }, 130, 0);
    const [turnedFront, turnedBack] = await spots(page, RED, BLUE);
    assertGreater(turnedFront.x, turnedBack.x);
    await page.uncheck("#turning input");
    await drag(page, { x: 850, y: 70 }, -30, 0);
    assertAlmostEquals((await spots(page, RED))[0].x, turnedFront.x - 30, 1);
  });

  for (const nodes of [[], [{ at: [1, 1] }]]) {
    await it(`opens a graph of ${nodes.length} vertices`, drawn(nodes), async (page) => {
      const { x, y } = await middle(page);
      assertEquals(
        (await settled(page)).inkIn(x - 20, y - 20, x + 20, y + 20) > 0,
        nodes.length > 0,
      );
    });
  }
});
