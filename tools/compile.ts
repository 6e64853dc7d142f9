/** `deno task compile [--target TRIPLE] [--output FILE]`: writes a single binary, into dist/. */
import { parseArgs } from "node:util";
import { join } from "@std/path";
import { asTyped, deno, DIST, inTemporaryFolder, PERMISSIONS } from "./packaging.ts";
import { writeCommandLine } from "./single_file.ts";

const { target, output } = parseArgs({
  args: Deno.args,
  options: { target: { type: "string" }, output: { type: "string" } },
}).values;
const extension = (target ?? Deno.build.target).includes("windows") ? ".exe" : "";
const name = (target ? `untwist-${target}` : "untwist") + extension;
const binary = output ? asTyped(output) : join(DIST, name);

// From the bundle, so that the binary holds only the code that runs, and not whole npm packages.
await inTemporaryFolder(async (folder) => {
  await writeCommandLine(join(folder, "untwist.js"));
  await deno([
    ...["compile", "--no-config", "--no-check", ...PERMISSIONS, "--output", binary],
    // Deno otherwise lets every binary import from a few hosts.
    "--deny-import",
    ...target ? ["--target", target] : [],
    "untwist.js",
  ], folder);
});
console.log(binary);
