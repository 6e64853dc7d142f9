/** Drives HTML pictures in Chromium, and reads what they show from screenshots. */
import { assertEquals, assertGreater } from "@std/assert";
import { pathToFileURL } from "node:url";
import { decodePng, HOSTILE_LABEL, JAPANESE_LABEL, render, ring } from "../render/pictures.ts";
import { launchChromium } from "./chromium.ts";

export const RED = "#ff0000";
export const BLUE = "#0000ff";
export const GREEN = "#008000";
export const DOTS = { labels: "none" };
export const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };
const DESKTOP = { viewport: { width: 900, height: 700 } };

/** Red in the east, then two green, and blue in the west. With sizes to scale, they are dots. */
export const HEXAGON = ring(6, (i) => ({
  label: ["Zoë", HOSTILE_LABEL, JAPANESE_LABEL, "<!-- <script>", "fifth", "sixth"][i],
  color: [RED, GREEN, GREEN, BLUE][i] ?? "url(http://127.0.0.1:1/)",
  size: 0.04,
  note: `<img src="http://127.0.0.1:1/${i}">`,
  team: i < 2 ? "<b>east" : "west",
  score: i === 3 ? 100.5 : i,
}), { directed: true, units: "given" });

/**
 * One test with a browser, whose steps each open a picture from a file. A step fails on any error
 * or request. Its settings are the picture's options, `device`, and a script to run `before`.
 */
export function describePage(title, steps) {
  Deno.test(title, { sanitizeOps: false, sanitizeResources: false }, async (test) => {
    await using browser = await launchChromium();
    await steps((name, subject, use, settings = {}) =>
      test.step(name, () => withPage(browser, subject, settings, use))
    );
  });
}

async function withPage(browser, subject, { device = DESKTOP, before, ...options }, use) {
  const file = await Deno.makeTempFile({ suffix: ".html" });
  const address = pathToFileURL(file).href;
  const page = await browser.newPage(device);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => {
    if (request.url() !== address && !request.url().startsWith("blob:")) faults.push(request.url());
  });
  try {
    await Deno.writeFile(file, await render(subject, "html", options));
    if (before) await page.addInitScript(before);
    await page.goto(address);
    await use(page);
    assertEquals(faults, []);
  } finally {
    await page.close();
    await Deno.remove(file);
  }
}

/** A screenshot without the cards that float over the drawing, once two in a row are the same. */
export async function settled(page) {
  for (let last, tries = 0; tries < 100; tries++) {
    await page.waitForTimeout(100);
    await page.waitForSelector("#stage[aria-busy=false]");
    const shot = await page.screenshot({ style: ".card, .swatch { opacity: 0 }" });
    if (last?.equals(shot)) return decodePng(shot);
    last = shot;
  }
  throw new Error("the page never came to rest");
}

/** The centre and the number of a picture's pixels of one colour. */
export function findColor({ width, height, hex }, color) {
  const sum = { x: 0, y: 0, area: 0 };
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (hex(x, y) !== color) continue;
      sum.x += x + 0.5;
      sum.y += y + 0.5;
      sum.area++;
    }
  }
  return { x: sum.x / sum.area, y: sum.y / sum.area, area: sum.area };
}

/** Where each colour is. Each must be there. */
export async function spots(page, ...colors) {
  const shot = await settled(page);
  return colors.map((color) => {
    const spot = findColor(shot, color);
    assertGreater(spot.area, 8, `pixels of ${color}`);
    return spot;
  });
}

/** Those of the colours that the page shows. */
export async function shown(page, ...colors) {
  const shot = await settled(page);
  return colors.filter((color) => findColor(shot, color).area > 0);
}

/** Of what the card about a selected vertex leaves of the stage. */
export async function middleBesideCard(page) {
  const { x, y } = await middle(page);
  const card = await page.locator("#details").boundingBox();
  return { x: x + (card.x + card.width) / 2, y };
}

export async function middle(page) {
  const { x, y, width, height } = await page.locator("#stage").boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

export function distance(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export async function drag(page, from, dx, dy) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(from.x + dx, from.y + dy, { steps: 5 });
  await page.mouse.up();
  await page.mouse.move(0, 0);
}

/** Each finger goes from a point to another. */
export async function swipe(page, ...fingers) {
  const session = await page.context().newCDPSession(page);
  const send = (type, touchPoints) =>
    session.send("Input.dispatchTouchEvent", { type, touchPoints });
  for (const share of [0, 0.25, 0.5, 0.75, 1]) {
    await send(
      share === 0 ? "touchStart" : "touchMove",
      fingers.map(([from, to], id) => ({
        id,
        x: from.x + share * (to.x - from.x),
        y: from.y + share * (to.y - from.y),
      })),
    );
  }
  await send("touchEnd", []);
}

/** The bytes that an entry of the Save menu downloads. */
export async function save(page, what) {
  await page.click("#save summary");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.click(`#save-${what}`),
  ]);
  return await Deno.readFile(await download.path());
}

export async function search(page, text) {
  await page.fill("#search", text);
  await page.keyboard.press("Enter");
}
