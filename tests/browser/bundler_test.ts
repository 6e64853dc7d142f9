/** The npm package in a user's Vite project: the manual's recipes, and the worker entry. */
import { gzipSync } from "node:zlib";
import { assert, assertEquals, assertGreater, assertLess } from "@std/assert";
import { join } from "@std/path";
import { after, before, describe, it } from "@std/testing/bdd";
import { layoutSync } from "../../mod.ts";
import { judge, namedGrid } from "../adapters/support.ts";
import { createProject, packTarball, recipe } from "../package/project.ts";
import { launchChromium } from "./chromium.ts";

const LIBRARIES = [
  ...["vite@7.3.8", "sigma@4.0.4", "graphology@0.26.0", "cytoscape@3.35.1", "d3-force@3.0.1"],
  ...["d3-selection@3.0.0", "react@19.3.1", "react-dom@19.3.1"],
];

const GRID = namedGrid(10);
const GRAPH = {
  nodes: GRID.ids.map((id) => ({ id })),
  links: GRID.edges.map(([source, target]) => ({ source, target })),
};

/** Each sets `points` once it has drawn, in the order of the nodes. */
const FROM_CIRCLES = `
const timer = setInterval(() => {
  const circles = [...document.querySelectorAll("circle")];
  if (circles.length === 0) return;
  clearInterval(timer);
  self.points = circles.map(({ cx, cy }) => ({ x: cx.baseVal.value, y: cy.baseVal.value }));
});`;
const RECIPES = {
  sigma: "self.points = graph.mapNodes((_, { x, y }) => ({ x, y }));",
  Cytoscape:
    "cy.one('layoutstop', () => self.points = cy.nodes().map((at) => at.renderedPosition()));",
  d3: FROM_CIRCLES,
  React: FROM_CIRCLES,
};

const WORKER_PAGE = `
import { layout } from "@untwist/layout/worker";

WebAssembly.Instance = undefined;
const graph = await (await fetch("graph.json")).json();
const { positions } = await layout(graph, { threads: 2, onProgress: (news) => self.news = news });
self.points = [news.fraction, ...positions];`;

const PLAIN_PAGE = `
import { layout } from "@untwist/layout";

self.points = (await layout(await (await fetch("graph.json")).json())).ids;`;

const SCRIPTS = {
  worker: WORKER_PAGE,
  ...Object.fromEntries(Object.entries(RECIPES).map(([name, end]) => [name, recipe(name) + end])),
};

const CONFIG = `export default {
  esbuild: { jsx: "automatic" },
  server: { host: "127.0.0.1" },
  preview: { host: "127.0.0.1" },
  build: { rollupOptions: { input: ${
  JSON.stringify(Object.keys(SCRIPTS).map((name) => `${name}.html`))
} } },
};`;

const pageFor = (name) =>
  `<!doctype html><link rel=icon href=data:,><body style="margin: 0">
  <div id=graph style="width: 600px; height: 600px"></div><script type=module src=${name}.jsx></script>`;

describe("in a Vite project", { sanitizeOps: false, sanitizeResources: false }, () => {
  let project;
  let browser;

  before(async () => {
    project = await createProject([await packTarball(), ...LIBRARIES], {
      "vite.config.js": CONFIG,
    });
    for (const [name, script] of Object.entries(SCRIPTS)) {
      project.write(`${name}.html`, pageFor(name));
      project.write(`${name}.jsx`, script);
    }
    await Deno.mkdir(join(project.path, "public"));
    project.write("public/graph.json", JSON.stringify(GRAPH));
    await project.output([project.bin("vite"), "build"]);
    browser = await launchChromium();
  });

  after(async () => {
    await browser?.close();
    project?.[Symbol.dispose]();
  });

  /** Starts one of Vite's servers. Declare it with `await using`. */
  async function serve(...words) {
    const child = project.spawn([project.bin("vite"), ...words], { NO_COLOR: "1" });
    const reader = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
    const stop = async () => {
      child.kill("SIGKILL");
      await child.status;
    };
    for (let text = "";;) {
      const { value, done } = await reader.read();
      assert(!done, `Vite ended: ${text}`);
      const url = /http:\/\/127\.0\.0\.1:\d+\//.exec(text += value)?.[0];
      if (url) return { url, [Symbol.asyncDispose]: stop };
    }
  }

  async function visit({ url }, name) {
    const page = await browser.newPage({ viewport: { width: 600, height: 600 } });
    const failure = new Promise((_, reject) => page.on("pageerror", reject));
    await page.goto(`${url}${name}.html`);
    const points = await Promise.race([page.waitForFunction("self.points"), failure]);
    return { points: await points.jsonValue(), page };
  }

  for (const mode of ["preview", "dev"]) {
    it(`the worker entry needs no configuration, under vite ${mode}`, async () => {
      await using server = await serve(mode);
      const { points, page } = await visit(server, "worker");
      await page.close();
      assertEquals(points, [1, ...layoutSync(GRAPH).positions]);
    });
  }

  it("a page that only lays out fetches under 60 kB, gzipped", async () => {
    project.write("index.html", pageFor("index"));
    project.write("index.jsx", PLAIN_PAGE);
    project.write(
      "alone.config.js",
      'export default { preview: { host: "127.0.0.1" }, build: { outDir: "alone" } };',
    );
    await project.output([project.bin("vite"), "build", "-c", "alone.config.js"]);
    await using server = await serve("preview", "-c", "alone.config.js");
    const { page } = await visit(server, "index");
    const urls = await page.evaluate(
      'performance.getEntriesByType("resource").map(({ name }) => name)',
    );
    await page.close();
    const sizes = urls.filter((url) => url.endsWith(".js"))
      .map((url) => gzipSync(project.read(join("alone", new URL(url).pathname))).length);
    const total = sizes.reduce((sum, size) => sum + size);
    assert(total > 20_000 && total < 60_000, `${sizes}`);
  });

  for (const name of Object.keys(RECIPES)) {
    it(`the recipe for ${name} draws a grid flat, and in view`, async () => {
      await using server = await serve("preview");
      const { points, page } = await visit(server, name);
      assertEquals(judge(GRID, (id) => points[GRID.ids.indexOf(id)]).crossings, 0);
      assertLess(Math.max(...points.flatMap(({ x, y }) => [Math.abs(x), Math.abs(y)])), 600);
      await page.evaluate("new Promise(requestAnimationFrame)");
      // A blank picture of this size is under 4 kB.
      assertGreater((await page.screenshot()).length, 10_000);
      await page.close();
    });
  }
});
