import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import config from "../../deno.json" with { type: "json" };
import { deno, moduleGraph, ROOT } from "../../tools/packaging.ts";
import { withReleaseSource } from "../../tools/release_source.ts";
import { Folder, onUnix } from "../cli/harness.ts";

const ENTRIES = Object.values(config.exports);

describe("the JSR package", () => {
  it("documents every export", () => deno(["doc", "--lint", "--quiet", ...ENTRIES]));

  // In a copy, since Deno objects to linked packages outside the published files. The copy takes in
  // the adapters of @std, so this also works where JSR is out of reach.
  onUnix("passes a dry run, and holds only what its exports reach", async () => {
    using folder = new Folder();
    const { include } = config.publish;
    await withReleaseSource((source) => {
      return folder.output(["cp", "-R", ...include.map((path) => join(source, path)), "."]);
    });
    await folder.output(["cp", "-R", join(ROOT, "tools"), "."]);
    const adapters = ["tools/offline/cli", "tools/offline/path"];
    const publish = { ...config.publish, include: [...include, ...adapters] };
    folder.write("deno.json", JSON.stringify({ ...config, links: adapters, publish }));

    const dryRun = [Deno.execPath(), "publish", "--dry-run", "--allow-dirty"];
    const { status, stderr } = await folder.run(dryRun, { env: { NO_COLOR: "1" } });
    assertEquals(status, 0, stderr);
    assertStringIncludes(stderr, "Dry run complete");
    assertEquals(stderr.match(/^warning.*/gim), null);

    const published = [...stderr.matchAll(/file:\S*untwist-test-\w+\/(\S+) \(/g)]
      .map(([, path]) => path).filter((path) => !path.startsWith("tools/offline/"));
    const reached = (await Promise.all(ENTRIES.map(moduleGraph))).flatMap(({ modules }) => modules)
      .map(({ local }) => local);
    assertEquals(published.filter((path) => !reached.includes(join(ROOT, path))), [
      "LICENSE",
      "LICENSES.txt",
      "README.md",
    ]);
  });
});
