import { assert, assertEquals, assertLess, assertRejects } from "@std/assert";
import { after, before, describe, it } from "@std/testing/bdd";
import { grid, shuffled } from "../../examples/generators.ts";
import { layoutSync } from "../../mod.ts";
import { buildChunks } from "../../tools/chunks.ts";
import { withReleaseSource } from "../../tools/release_source.ts";
import { launchChromium } from "./chromium.ts";

const ISOLATED = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};
const withPolicy = (policy) => ({ ...ISOLATED, "Content-Security-Policy": policy });

const { sources, targets } = shuffled(grid(120));
const graph = { sources: [...sources], targets: [...targets] };
const expected = JSON.stringify([...layoutSync(graph).positions]);

const scripts = await withReleaseSource((source) => {
  return buildChunks(source, ["mod.ts", "src/adapters/worker/worker.ts"], { minify: true });
});

/** Runs in the browser, on the page's own thread or in a worker. */
async function layOutThere({ entry, graph }) {
  const seen = { workers: 0, pages: [] };
  globalThis.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      seen.workers++;
    }
  };
  WebAssembly.Memory = class extends WebAssembly.Memory {
    constructor(limits) {
      super(limits);
      seen.pages.push(limits.maximum);
    }
  };
  const { layout } = await import(`${location.origin}/${entry}`);
  const { positions } = await layout(graph, { threads: 2 });
  return { ...seen, positions: JSON.stringify([...positions]) };
}

describe("the module in Chromium", { sanitizeOps: false, sanitizeResources: false }, () => {
  let browser;
  before(async () => browser = await launchChromium());
  after(() => browser.close());

  /** Opens a blank page that is served with these headers, and fails if it leaves an error uncaught. */
  async function onPage(headers, visit) {
    await using server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      ({ url }) => {
        const name = new URL(url).pathname.slice(1);
        const type = name ? "text/javascript" : "text/html";
        return new Response(scripts.get(name) ?? "", {
          headers: { "Content-Type": type, ...headers },
        });
      },
    );
    const page = await browser.newPage();
    try {
      const errors = [];
      page.on("pageerror", (error) => errors.push(error.message));
      await page.goto(`http://127.0.0.1:${server.addr.port}/`);
      await visit(page);
      assertEquals(errors, []);
    } finally {
      await page.close();
    }
  }

  for (const isolated of [true, false]) {
    it(`gives Deno's positions ${isolated ? "with" : "without"} cross-origin isolation`, () =>
      onPage(isolated ? ISOLATED : {}, async (page) => {
        const request = { entry: "mod.js", graph };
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

  it("reserves memory by the size of the graph", () =>
    onPage({}, async (page) => {
      const { pages } = await page.evaluate(layOutThere, { entry: "mod.js", graph });
      assertEquals(pages.length, 1);
      assertLess(pages[0] * 2 ** 16, 128e6);
    }));

  for (const entry of ["mod.js", "worker.js"]) {
    for (const policy of ["worker-src 'none'", "require-trusted-types-for 'script'"]) {
      it(`${entry} works on one thread under ${policy}`, () =>
        onPage(withPolicy(policy), async (page) => {
          assert((await page.evaluate(layOutThere, { entry, graph })).positions === expected);
        }));
    }

    it(`${entry} names the policy that WebAssembly needs, and works with it`, async () => {
      const policy = "worker-src blob:; script-src 'self'";
      const request = { entry, graph };
      await onPage(withPolicy(policy), (page) => {
        return assertRejects(
          () => page.evaluate(layOutThere, request),
          Error,
          "'wasm-unsafe-eval' to script-src",
        );
      });
      await onPage(withPolicy(`${policy} 'wasm-unsafe-eval'`), async (page) => {
        assert((await page.evaluate(layOutThere, request)).positions === expected);
      });
    });
  }
});
