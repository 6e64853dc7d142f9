import {
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertLess,
  assertMatch,
} from "@std/assert";
import { join } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import { findGraphs } from "../../bench/paper/graphs.ts";
import { layout, measure } from "../../mod.ts";
import { ROOT } from "../../tools/packaging.ts";
import { Folder } from "../cli/harness.ts";

describe("the paper task", () => {
  it("gives cycle300 and btree9 the authors' weight of 2", async () => {
    const { seven: [cycle, tree] } = await findGraphs([]);
    assertEquals(new Set([...cycle.graph.weights, ...tree.graph.weights]), new Set([2]));
    // A circle has −354.15 at weight 1, and weight 2 adds (n − 1)·ln 2 / 6.
    const { energyAtBestScale } = measure(cycle.graph, await layout(cycle.graph, { model: "fr" }));
    assertAlmostEquals(energyAtBestScale, -354.15 + 299 * Math.LN2 / 6, 0.05);
  });

  it("finds a small graph, and shows that CN parts the three groups and SA does not", async () => {
    using folder = new Folder();
    const words = [".", "--quick", "--only", "small,groups", "--out", "out"];
    const report = await folder.output([
      Deno.execPath(),
      "run",
      "-A",
      join(ROOT, "bench", "paper", "main.ts"),
      ...words,
    ]);
    const shareFor = (init) => Number(new RegExp(`\\| ${init} \\| (\\S+)`).exec(report)[1]);
    assertGreater(shareFor("cn"), 0.6);
    assertLess(shareFor("sa"), 0.45);
    assertMatch(report, /CN-FR below FR \| [01] of 1 /);
    assertMatch(folder.read("out/figure7.svg"), /^<svg/);
  });
});
