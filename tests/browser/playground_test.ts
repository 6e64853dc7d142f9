import { assertEquals, assertGreater, assertLess, assertMatch } from "@std/assert";
import { Buffer } from "node:buffer";
import { buildSite, serveSite } from "../../examples/web/serve.ts";
import { launchChromium } from "./chromium.ts";

const PATH = "source,target\na,b\nb,c\nc,d\nd,e\n";
const DAMAGED = "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n9 1\n";

/** Keeps the centres of the discs that were painted last, in the window. */
const WATCH_DISCS = `const { arc, scale } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.scale = function (...args) {
    (self.discs = []), scale.apply(this, args);
  };
  CanvasRenderingContext2D.prototype.arc = function (x, y, ...rest) {
    discs.push({ x, y: y + this.canvas.offsetTop }), arc.call(this, x, y, ...rest);
  };`;

async function discsAtRest(page) {
  let last;
  while (true) {
    await page.evaluate(
      "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))",
    );
    const discs = await page.evaluate("discs");
    if (JSON.stringify(discs) === last) return discs;
    last = JSON.stringify(discs);
  }
}

async function press(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 5 });
}

const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

Deno.test("the playground", { sanitizeOps: false, sanitizeResources: false }, async (test) => {
  await using server = serveSite(await buildSite(), { port: 0 });
  await using browser = await launchChromium();
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.addInitScript(WATCH_DISCS);
  await page.goto(`http://127.0.0.1:${server.addr.port}/`);
  await page.getByText("a grid: 117 vertices").waitFor();

  await test.step("drags a vertex with its neighbour, and lets go", async () => {
    const before = await discsAtRest(page);
    const goal = { x: before[58].x + 90, y: before[58].y + 90 };
    await press(page, before[58], goal);
    const during = await discsAtRest(page);
    assertLess(distance(during[58], goal), 2);
    assertGreater(distance(during[57], before[57]), 15);
    await page.mouse.up();
    assertLess(distance((await discsAtRest(page))[58], before[58]), 10);
  });

  await test.step("lays out a dropped file", async () => {
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "path.csv"));
      return transfer;
    }, PATH);
    await page.dispatchEvent("canvas", "drop", { dataTransfer });
    await page.getByText("path.csv: 5 vertices, 4 edges").waitFor();
    assertEquals((await discsAtRest(page)).length, 5);
  });

  await test.step("adds a vertex and an edge", async () => {
    await page.check("[value=add]");
    const [, , middle] = await discsAtRest(page);
    const goal = { x: middle.x, y: middle.y + 150 };
    await press(page, middle, goal);
    await page.mouse.up();
    const discs = await discsAtRest(page);
    assertLess(distance(discs[5], goal), 2);
    await press(page, discs[5], discs[1]);
    await page.mouse.up();
    assertEquals(await page.textContent("output"), "path.csv: 6 vertices, 6 edges");
  });

  await test.step("removes a vertex with its edges", async () => {
    await page.check("[value=remove]");
    const [, , { x, y }] = await discsAtRest(page);
    await page.mouse.click(x, y);
    assertEquals(await page.textContent("output"), "path.csv: 5 vertices, 3 edges");
  });

  await test.step("says where a chosen file is damaged, and keeps the drawing", async () => {
    const file = { name: "bad.mtx", mimeType: "text/plain", buffer: Buffer.from(DAMAGED) };
    await page.setInputFiles("[type=file]", file);
    assertMatch(await page.getByText("bad.mtx:").textContent(), /^bad\.mtx:3: .*9/);
    assertEquals((await discsAtRest(page)).length, 5);
  });
  assertEquals(errors, []);
});
