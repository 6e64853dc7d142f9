import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { describe } from "@std/testing/bdd";
import { grid, preferentialAttachment } from "../../examples/generators.ts";
import { writeGraphFile } from "../../examples/graph_files.ts";
import { OUTPUT_FORMATS } from "../../src/output/format_layout.ts";
import { installBun } from "../../tools/bun.ts";
import { deno, DIST, ROOT } from "../../tools/packaging.ts";
import { Folder, onUnix, untwistCommand } from "../cli/harness.ts";
import { WITHOUT_DENO } from "./project.ts";
import { assertHandlesEveryFormat } from "./samples.ts";

await deno(["task", "--quiet", "npm"]);
const SCRIPT = join(DIST, "npm", "cli.js");
const RUNTIMES = { Node: () => "node", Bun: installBun };

const RUNS = [
  "network.mtx",
  "network.mtx --model fr --repulsion 1.5 --remove-overlap --threads 2",
  "grid.mtx --dimensions 3",
  "names.dot",
];
const NAMES =
  `digraph { subgraph cluster_a { label="Größen"; "é" -> "日本" -> b } b -> c [label=x]; c -> c; d }`;

/** Every output of a few runs, from `command` and from the checkout on Deno. */
async function assertWritesAsDeno(command) {
  using folder = new Folder({ "names.dot": NAMES });
  writeGraphFile(join(folder.path, "network.mtx"), "mtx", preferentialAttachment(3000));
  writeGraphFile(join(folder.path, "grid.mtx"), "mtx", grid(30));
  const outputs = (name) => OUTPUT_FORMATS.flatMap((format) => ["-o", `${name}.${format}`]);
  for (const run of RUNS) {
    await folder.output(untwistCommand([...run.split(" "), ...outputs("deno")]));
    await folder.output([...command, ...run.split(" "), ...outputs("other")], {
      env: WITHOUT_DENO,
    });
    const differing = OUTPUT_FORMATS
      .filter((format) => folder.read(`deno.${format}`) !== folder.read(`other.${format}`));
    assertEquals(differing, [], run);
  }
}

for (const [name, find] of Object.entries(RUNTIMES)) {
  describe(`the command line on ${name}`, () => {
    onUnix("writes the bytes that it writes on Deno", async () => {
      await assertWritesAsDeno([await find(), SCRIPT]);
    });

    onUnix("passes the tests of files, signals and terminals", async () => {
      using folder = new Folder();
      const tests = ["files", "terminal"].map((name) =>
        join(ROOT, "tests", "cli", `${name}_test.ts`)
      );
      const config = ["--config", join(ROOT, "deno.json")];
      await folder.output([Deno.execPath(), "test", "-A", "--no-check", ...config, ...tests], {
        env: { UNTWIST_COMMAND: JSON.stringify([await find(), SCRIPT]) },
      });
    });
  });
}

describe("the standalone binary", () => {
  onUnix("needs no runtime, and writes the same bytes", async () => {
    using folder = new Folder({ "bunfig.toml": 'preload = ["./missing.js"]' });
    const binary = join(folder.path, "untwist");
    await deno(["task", "--quiet", "standalone", "--output", binary]);
    await assertHandlesEveryFormat(folder, [binary], { PATH: "" });
    await assertWritesAsDeno([binary]);
  });
});
