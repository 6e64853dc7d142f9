import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { grid, shuffled } from "../../examples/generators.ts";
import { buildSite, serveSite } from "../../examples/web/serve.ts";
import { layoutSync } from "../../mod.ts";
import { bundle } from "../../tools/packaging.ts";
import { launchChromium } from "./chromium.ts";

const site = await buildSite();
site.set("/untwist.js", await bundle("mod.ts"));
site.set("/", "<link rel=icon href=data:,>");
site.set("/blank.js", "");

/** Opens a blank page, runs `visit`, and fails if the page logged an error. */
async function onPage(isolated, visit) {
  await using server = serveSite(site, { port: 0, isolated });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await page.goto(`http://127.0.0.1:${server.addr.port}/`);
    assertEquals(await page.evaluate("crossOriginIsolated"), isolated);
    await visit(page);
    assertEquals(errors, []);
  } finally {
    await browser.close();
  }
}

/** Runs in the browser, on the page's own thread or in a worker. */
async function layOutThere({ origin, graph }) {
  let workers = 0;
  globalThis.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      workers++;
    }
  };
  const { layout } = await import(`${origin}/untwist.js`);
  const { positions } = await layout(graph, { threads: 2 });
  return { workers, positions: JSON.stringify([...positions]) };
}

describe("the module in Chromium", () => {
  const { sources, targets } = shuffled(grid(120));
  const graph = { sources: [...sources], targets: [...targets] };

  for (const isolated of [true, false]) {
    it(`gives Deno's positions ${isolated ? "with" : "without"} cross-origin isolation`, () =>
      onPage(isolated, async (page) => {
        const expected = JSON.stringify([...layoutSync(graph).positions]);
        const request = { origin: new URL(page.url()).origin, graph };
        const [worker] = await Promise.all([
          page.waitForEvent("worker"),
          page.evaluate('void (self.kept = new Worker("blank.js", { type: "module" }))'),
        ]);
        const inWorker = await worker.evaluate(layOutThere, request);
        assert(inWorker.positions === expected, "in a worker");
        assertEquals(inWorker.workers > 0, isolated);
        assert((await page.evaluate(layOutThere, request)).positions === expected, "on the page");
      }));
  }
});
