/**
 * `deno task standalone [--output FILE]`: writes a single binary for this machine with Bun, into
 * dist/. Unlike `deno compile`, it needs nothing but npm, and the binary has no permissions to limit it.
 */
import { parseArgs } from "node:util";
import { join } from "@std/path";
import { asTyped, DIST, inTemporaryFolder, run } from "./packaging.ts";
import { installBun } from "./bun.ts";
import { writeCommandLine } from "./single_file.ts";

const { output } = parseArgs({ args: Deno.args, options: { output: { type: "string" } } }).values;
const binary = output ? asTyped(output) : join(DIST, "untwist-standalone");

await inTemporaryFolder(async (folder) => {
  await writeCommandLine(join(folder, "untwist.js"));
  // The binary must not pick up settings, or scripts to preload, from the folder that it runs in.
  const isolated = ["--no-compile-autoload-dotenv", "--no-compile-autoload-bunfig"];
  const flags = ["--compile", "--bytecode", "--format=esm", ...isolated, "--outfile", binary];
  await run(await installBun(), ["build", ...flags, "untwist.js"], folder);
});
console.log(binary);
