import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertLess,
  assertStringIncludes,
} from "@std/assert";
import { pathToFileURL } from "node:url";
import {
  decodePng,
  drawn,
  HOSTILE_LABEL,
  JAPANESE_LABEL,
  render,
  ring,
} from "../render/pictures.ts";
import { launchChromium } from "./chromium.ts";

const VIEWPORT = { width: 900, height: 600 };
const RED = "#ff0000";
const BLUE = "#0000ff";

const LABELS = ["Zoë", HOSTILE_LABEL, JAPANESE_LABEL, "<!-- <script>", "fifth", "sixth"];
const HEXAGON = ring(6, (i) => ({
  label: LABELS[i],
  color: [RED, "green", "green", BLUE][i] ?? "url(http://127.0.0.1:1/)",
  note: `<img src="http://127.0.0.1:1/${i}">`,
}), { directed: true });

/** Opens a picture from a file, and fails on any error or request while `use` drives it. */
async function withPage(browser, subject, options, use) {
  const file = await Deno.makeTempFile({ suffix: ".html" });
  const address = pathToFileURL(file).href;
  const page = await browser.newPage({ viewport: VIEWPORT });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url() !== address && faults.push(request.url()));
  try {
    await Deno.writeFile(file, await render(subject, "html", options));
    await page.goto(address);
    await use(page);
    assertEquals(faults, []);
  } finally {
    await page.close();
    await Deno.remove(file);
  }
}

/** A screenshot, once two in a row are the same. */
async function settled(page) {
  for (let last, tries = 0; tries < 50; tries++) {
    await page.waitForTimeout(200);
    const shot = await page.screenshot();
    if (last?.equals(shot)) return decodePng(shot);
    last = shot;
  }
  throw new Error("the page never came to rest");
}

/** The centre of the pixels of each colour. */
async function spots(page, ...colors) {
  const { width, height, hex } = await settled(page);
  const sums = new Map(colors.map((color) => [color, { x: 0, y: 0, count: 0 }]));
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const sum = sums.get(hex(x, y));
      if (sum) Object.assign(sum, { x: sum.x + x, y: sum.y + y, count: sum.count + 1 });
    }
  }
  return [...sums].map(([color, { x, y, count }]) => {
    assertGreater(count, 20, `pixels of ${color}`);
    return { x: x / count, y: y / count };
  });
}

async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 5 });
  await page.waitForTimeout(300);
  await page.mouse.up();
  await page.mouse.move(0, 0);
}

Deno.test("the HTML page", { sanitizeOps: false, sanitizeResources: false }, async (test) => {
  const browser = await launchChromium();
  const it = (name, subject, use, options = {}) =>
    test.step(name, () => withPage(browser, subject, options, use));

  await it("draws vertices, edges and labels", HEXAGON, async (page) => {
    const [east, west] = await spots(page, RED, BLUE);
    const { inkIn } = await settled(page);
    assertAlmostEquals(east.y, west.y, 1);
    assertGreater(east.x - west.x, 400);
    assertGreater(inkIn(450, 0, 451, 300), 0.2);
    assertGreater(inkIn(east.x + 20, east.y - 8, east.x + 50, east.y + 8), 10);
  });

  await it("zooms, pans and fits again", HEXAGON, async (page) => {
    const [east, west] = await spots(page, RED, BLUE);
    await page.mouse.move(450, 300);
    await page.mouse.wheel(0, 120);
    const [smallEast, smallWest] = await spots(page, RED, BLUE);
    assertLess(smallEast.x - smallWest.x, 0.8 * (east.x - west.x));
    await drag(page, [450, 300], [450, 380]);
    assertGreater((await spots(page, RED))[0].y, east.y + 60);
    await page.click("#fit");
    assertAlmostEquals((await spots(page, RED))[0].x, east.x, 1);
    await page.click("#zoom-in");
    assertGreater((await spots(page, RED))[0].x, east.x + 50);
  });

  await it(
    "shows the attributes and neighbours of a vertex under the pointer",
    HEXAGON,
    async (page) => {
      const [{ x, y }] = await spots(page, RED);
      await page.mouse.move(x, y);
      assertEquals(await page.textContent("#details h1"), "Zoë");
      assertStringIncludes(
        await page.textContent("#details dl"),
        '<img src="http://127.0.0.1:1/0">',
      );
      assertEquals((await page.locator("#details button").allTextContents()).sort(), [
        HOSTILE_LABEL,
        "sixth",
      ]);
      await page.mouse.move(450, 300);
      assert(await page.isHidden("#details"));
    },
  );

  await it("finds a vertex by its label, as typed, and goes to it", HEXAGON, async (page) => {
    for (
      const [query, label] of [["<b>", HOSTILE_LABEL], ["タワー", JAPANESE_LABEL], ["zoe", "Zoë"]]
    ) {
      await page.fill("#search", query);
      await page.keyboard.press("Enter");
      assertEquals(await page.textContent("#details h1"), label);
      await settled(page);
    }
    const [{ x, y }] = await spots(page, RED);
    assertLess(Math.hypot(x - 450, y - 300), 3);
    await page.fill("#search", "nobody");
    assertEquals(await page.textContent("#matches"), "No match");
    assertEquals(await page.locator("b, img").count(), 0);
  });

  await it("has the theme and legend of the other pictures", HEXAGON, async (page) => {
    assertGreater((await settled(page)).ink(450, 300), 0.9);
    assertStringIncludes(await page.textContent("footer svg"), HOSTILE_LABEL);
  }, { theme: "dark", color: "label" });

  const poles = [{ at: [0, 0, 1], color: RED }, { at: [0, 0, -1], color: BLUE }, { at: [0, 1, 0] }];
  await it("turns a solid drawing", drawn(poles, [[0, 1], [1, 2]]), async (page) => {
    const [front, back] = await spots(page, RED, BLUE);
    assertLess(front.x, back.x);
    await drag(page, [600, 300], [730, 300]);
    const [turnedFront, turnedBack] = await spots(page, RED, BLUE);
    assertGreater(turnedFront.x, turnedBack.x);
    assertAlmostEquals(turnedFront.x + turnedBack.x, front.x + back.x, 3);
  });

  for (const nodes of [[], [{ at: [1, 1] }]]) {
    await it(`opens a graph of ${nodes.length} vertices`, drawn(nodes), async (page) => {
      assertEquals((await settled(page)).ink(450, 300) > 0, nodes.length > 0);
    });
  }
  await browser.close();
});
