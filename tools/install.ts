/**
 * `deno task install [--root DIR]`: installs DIR/bin/untwist, which needs nothing of the checkout.
 * DIR is where `deno install` would put it: $DENO_INSTALL_ROOT, or else ~/.deno.
 */
import { homedir } from "node:os";
import { delimiter } from "node:path";
import { parseArgs } from "node:util";
import { basename, join } from "@std/path";
import { asTyped, PERMISSIONS, ROOT, writeCommandLine } from "./packaging.ts";

const { values } = parseArgs({ args: Deno.args, options: { root: { type: "string" } } });
const root = asTyped(values.root ?? Deno.env.get("DENO_INSTALL_ROOT") ?? join(homedir(), ".deno"));
const bin = join(root, "bin");
const lib = join(root, "lib", "untwist");
for (const folder of [bin, lib]) await Deno.mkdir(folder, { recursive: true });

const script = join(lib, "untwist.js");
await writeCommandLine(script);
const launcher = await writeLauncher([
  await lastingDeno(),
  "run",
  "--no-config",
  ...PERMISSIONS,
  script,
]);

console.log(`Installed ${launcher}`);
if (!Deno.env.get("PATH")?.split(delimiter).includes(bin)) console.log(`Add ${bin} to your PATH.`);

/** The Deno that tools/deno installs lives in the checkout, so it has to come along. */
async function lastingDeno(): Promise<string> {
  if (!Deno.execPath().startsWith(ROOT)) return "deno";
  const copy = join(lib, basename(Deno.execPath()));
  // By a rename, since a binary cannot be overwritten while it runs.
  await Deno.copyFile(Deno.execPath(), `${copy}.new`);
  await Deno.rename(`${copy}.new`, copy);
  return copy;
}

async function writeLauncher(command: string[]): Promise<string> {
  const isWindows = Deno.build.os === "windows";
  const path = join(bin, isWindows ? "untwist.cmd" : "untwist");
  const text = isWindows
    ? `@${command.map((word) => `"${word.replaceAll("%", "%%")}"`).join(" ")} %*\r\n`
    : `#!/bin/sh\nexec ${command.map(quoteForShell).join(" ")} "$@"\n`;
  await Deno.writeTextFile(path, text, { mode: 0o755 });
  return path;
}

function quoteForShell(word: string): string {
  return `'${word.replaceAll("'", `'\\''`)}'`;
}
