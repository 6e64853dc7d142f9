import {
  assert,
  assertEquals,
  assertGreater,
  assertLess,
  assertRejects,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { cycle, grid, path, preferentialAttachment, shuffled } from "../../examples/generators.ts";
import { InputError, layout, layoutSync, LimitError, measure, OptionError } from "../../mod.ts";
import { Arena } from "../../src/wasm/arena.ts";
import { pointsOf, union } from "../engine.ts";

const LARGE = union(shuffled(grid(170)), preferentialAttachment(9000), cycle(9));

/** Runs `action` with every new worker passed through `tamper`. */
async function withWorkers(tamper, action) {
  const Original = globalThis.Worker;
  globalThis.Worker = function (url, options) {
    return tamper(url, (script) => new Original(script, options));
  };
  try {
    await action();
  } finally {
    globalThis.Worker = Original;
  }
}

describe("threads", () => {
  for (const options of [{}, { dimensions: 3 }, { repulsion: "auto" }]) {
    it(`change no bit, with ${JSON.stringify(options)}`, async () => {
      const expected = layoutSync(LARGE, options).positions;
      for (const threads of [1, 2, 3, 8]) {
        const { positions } = await layout(LARGE, { ...options, threads });
        assert(positions.every((x, i) => x === expected[i]), `${threads} threads`);
      }
    });
  }

  it("of layouts that run at the same time do not disturb each other", async () => {
    const runs = [1, 2, 3].map((seed) => ({ seed, threads: 2 }));
    const drawings = await Promise.all(runs.map((options) => layout(LARGE, options)));
    runs.forEach((options, run) => {
      const alone = layoutSync(LARGE, options).positions;
      assert(drawings[run].positions.every((x, i) => x === alone[i]));
    });
  });
});

describe("a signal", () => {
  it("that is already aborted rejects with its reason", async () => {
    const signal = AbortSignal.abort(new RangeError("too late"));
    await assertRejects(() => layout(path(3), { signal }), RangeError, "too late");
  });

  it("from a timer stops a running layout, and ends its workers", async () => {
    const controller = new AbortController();
    const workers = new Set();
    const watch = (url, create) => {
      const worker = create(url);
      const terminate = worker.terminate.bind(worker);
      workers.add(worker);
      worker.terminate = () => workers.delete(worker) && terminate();
      return worker;
    };
    let fraction = 0;
    let mostWorkers = 0;
    const onProgress = (progress) => {
      if (mostWorkers === 0 && workers.size > 0) {
        setTimeout(() => controller.abort(new RangeError("enough")));
      }
      [fraction, mostWorkers] = [progress.fraction, Math.max(mostWorkers, workers.size)];
    };
    const options = { threads: 2, signal: controller.signal, onProgress };
    await withWorkers(
      watch,
      () => assertRejects(() => layout(grid(600), options), RangeError, "enough"),
    );
    assertEquals([mostWorkers, workers.size], [1, 0]);
    assertLess(fraction, 0.9);
  });
});

describe("progress", () => {
  for (
    const options of [{}, { repulsion: "auto" }, { repulsion: 2 }, { solver: "fr" }, {
      components: "gravity",
    }]
  ) {
    it(`rises to 1 and shows every vertex, with ${JSON.stringify(options)}`, () => {
      const graph = union(grid(18), cycle(30), path(1));
      const reports = [];
      const onProgress = ({ fraction, positions }) => reports.push({ fraction, at: positions() });
      const drawing = layoutSync(graph, { ...options, onProgress });
      reports.forEach(({ fraction, at }, i) => {
        assert(fraction >= (reports[i - 1]?.fraction ?? 0));
        assert(at.length === 2 * graph.vertexCount && at.every(Number.isFinite));
      });
      assertGreater(new Set(reports.map(({ at }) => at[0])).size, 10);
      assertEquals(reports.at(-1), { fraction: 1, at: drawing.positions });
      assertEquals(drawing.positions, layoutSync(graph, options).positions);
    });
  }
});

describe("limits", () => {
  it("on time return a whole drawing that has not converged", () => {
    const drawing = layoutSync(LARGE, { timeLimit: 1e-6 });
    assertEquals(drawing.converged, false);
    assertEquals(new Set(pointsOf(drawing).map(String)).size, LARGE.vertexCount);
  });

  it("on iterations apply to the finest level", () => {
    const { history } = layoutSync(preferentialAttachment(900), { iterations: 3 }).stats;
    assertEquals(history.filter(({ vertices }) => vertices === 900).length, 3);
  });

  it("on memory are given in the error", () => {
    assertThrows(() => new Arena(32).doubles(1e6), LimitError, "more than the 2 MiB");
  });
});

describe("bad arguments are named:", () => {
  const cases = [
    [{ sead: 1 }, "sead is not an option"],
    [{ seed: 1.5 }, "seed must be a whole number, not 1.5"],
    [{ dimensions: 11 }, "from 2 to 10"],
    [{ repulsion: 3 }, "from 1 to 2, or auto"],
    [{ effort: "most" }, 'fast, normal or best, not "most"'],
    [{ edgeLength: NaN }, "above 0"],
    [{ theta: 0.5, dimensions: 4 }, "must be 0 above 3 dimensions"],
    [{ repulsion: "auto", solver: "fr" }, "only with the multilevel solver"],
  ];
  for (const [options, words] of cases) {
    it(words, () => void assertThrows(() => layoutSync(path(2), options), OptionError, words));
  }

  for (const [positions, words] of [[[0, 0, 1], "need 4"], [[0, 0, 1, NaN], "NaN"]]) {
    it(`a drawing of [${positions}] in measure`, () => {
      const drawing = { positions: Float64Array.from(positions), dimensions: 2 };
      assertThrows(() => measure(path(2), drawing), InputError, words);
    });
  }
});
