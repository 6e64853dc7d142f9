import { assertGreater, assertLess, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import { ROOT } from "../../tools/packaging.ts";
import { Folder } from "../cli/harness.ts";

describe("the paper task", () => {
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
