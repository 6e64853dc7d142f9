import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { layout } from "@untwist/layout/worker";
import { grid } from "../../examples/generators.ts";
import { InputError, layoutSync, OptionError } from "../../mod.ts";

/** Runs `action` with something else in place of a global. */
async function withGlobal(name, value, action) {
  const original = globalThis[name];
  globalThis[name] = value;
  try {
    return await action();
  } finally {
    globalThis[name] = original;
  }
}

/** No layout can run on this thread meanwhile. */
const elsewhere = (action) => withGlobal("WebAssembly", undefined, action);

describe("the worker entry", () => {
  it("gives the main module's drawing, notes and progress, from another thread", async () => {
    const graph = {
      nodes: [{ id: "a", onClick() {} }, { id: 2 }, { id: "c" }],
      links: [{ source: "a", target: 2, weight: 1e-9 }, { source: 2, target: "c", weight: 1e9 }],
    };
    const record = (log) => ({
      seed: 4,
      onNote: (note) => log.notes.push(note),
      onProgress: ({ fraction, positions }) => log.last = [fraction, positions()],
    });
    const logs = [{ notes: [] }, { notes: [] }];
    const drawing = await elsewhere(() => layout(graph, record(logs[0])));
    const expected = layoutSync(graph, record(logs[1]));
    assertEquals({ ...drawing, stats: 0 }, { ...expected, stats: 0 });
    assertEquals(logs[0], logs[1]);
    assert(logs[0].notes.length > 0);
  });

  it("rejects with errors of the same classes", async () => {
    await assertRejects(() => layout([[1, 2]], { seed: 0.5 }), OptionError, "seed");
    await elsewhere(() => assertRejects(() => layout([[1, 2]], { pin: [9] }), InputError, "pin 9"));
  });

  it("ends with the reason of a signal, or the error of a callback", async () => {
    const controller = new AbortController();
    const onProgress = () => controller.abort(new RangeError("enough"));
    const options = { signal: controller.signal, onProgress };
    await assertRejects(() => layout(grid(300), options), RangeError, "enough");
    await assertRejects(() => layout(grid(3), options), RangeError, "enough");
    await assertRejects(() => layout(grid(3), { onProgress: () => null.x }), TypeError);
  });

  it("rejects when the signal comes before the worker is ready", async () => {
    const controller = new AbortController();
    const running = elsewhere(() => layout(grid(3), { signal: controller.signal }));
    controller.abort(new RangeError("enough"));
    await assertRejects(() => running, RangeError, "enough");
  });

  it("runs on the calling thread where no worker may start", async () => {
    const refuse = function () {
      throw new DOMException("blocked", "SecurityError");
    };
    const { positions } = await withGlobal("Worker", refuse, () => layout(grid(5)));
    assertEquals(positions, layoutSync(grid(5)).positions);
  });
});
