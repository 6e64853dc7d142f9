import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { grid, randomForest } from "../../examples/generators.ts";
import { layout, layoutSync } from "../../mod.ts";
import { chooseThreads } from "../../src/wasm/workers.ts";

const Original = Worker;
const script = (source) => `data:text/javascript,${encodeURIComponent(source)}`;

/** Lays out a graph on two threads, with `create` in place of the Worker constructor. */
async function layOutWith(create, graph) {
  globalThis.Worker = function (url, options) {
    return create(url, options);
  };
  try {
    return await layout(graph, { threads: 2 });
  } finally {
    globalThis.Worker = Original;
  }
}

describe("a worker", () => {
  const failures = {
    "cannot be created": () => {
      throw new DOMException("blocked", "SecurityError");
    },
    "fails as it starts": (_, options) => new Original(script("throw new Error()"), options),
  };
  for (const [failure, create] of Object.entries(failures)) {
    it(`that ${failure} leaves the work to the calling thread`, async () => {
      const { positions } = await layOutWith(create, grid(80));
      assertEquals(positions, layoutSync(grid(80)).positions);
    });
  }

  it("starts only for a component that is large enough to share", async () => {
    let started = 0;
    const create = (url, options) => (started++, new Original(url, options));
    await layOutWith(create, randomForest(20_000, 10));
    assertEquals(started, 0);
    const forest = randomForest(20_000, 10_000);
    assertEquals((await layOutWith(create, forest)).positions, layoutSync(forest).positions);
    assertEquals(started, 1);
  });

  it("that fails within a chunk fails the layout", async () => {
    const breakKernels = `WebAssembly.Instance = class {
      exports = { setThread() {}, touch() {}, watch() {} };
    };`;
    const create = (url, options) =>
      new Original(script(`import "${script(breakKernels)}"; import "${url}";`), options);
    await assertRejects(() => layOutWith(create, grid(400)), Error, "worker thread failed");
  });
});

describe("the number of threads", () => {
  it("is one for a small graph, all cores up to eight for a large one, or as asked", () => {
    assertEquals(chooseThreads(1000, 3000), 1);
    assertEquals(chooseThreads(1e6, 3e6), Math.min(navigator.hardwareConcurrency, 8));
    assert(chooseThreads(10, 10, 3) === 3 && chooseThreads(1e6, 3e6, 1) === 1);
  });
});
