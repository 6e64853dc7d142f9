import { assertRejects } from "@std/assert";
import { it } from "@std/testing/bdd";
import { grid } from "../../examples/generators.ts";
import { layout, parseGraph } from "../../mod.ts";

it("a layout lets timers fire after a reader has loaded Node's modules", async () => {
  await parseGraph('<graphml><graph><node id="a"/></graph></graphml>');
  const signal = AbortSignal.timeout(30);
  await assertRejects(
    () => layout(grid(400), { signal, effort: "best", threads: 1 }),
    DOMException,
  );
});
