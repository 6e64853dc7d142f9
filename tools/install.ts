/**
 * `deno task install [--root DIR]`: installs DIR/bin/untwist, which needs nothing of the checkout.
 * DIR is where `deno install` would put it: $DENO_INSTALL_ROOT, or else ~/.deno.
 */
import { homedir } from "node:os";
import { delimiter } from "node:path";
import { parseArgs } from "node:util";
import { basename, join } from "@std/path";
import { buildChunks, writeFolder } from "./chunks.ts";
import { licences } from "./licences.ts";
import { asTyped, deno, inTemporaryFolder, PERMISSIONS, ROOT } from "./packaging.ts";
import { withReleaseSource } from "./release_source.ts";

/** The chunks import nothing else, so Deno need look for no configuration and no packages. */
const DENO_FLAGS = ["--no-config", "--no-lock", "--no-npm", "--no-remote", ...PERMISSIONS];

/**
 * Makes glibc take memory in large pages. Page faults are a third of the time that
 * Deno and its workers take to start. Other C libraries ignore it.
 */
const MALLOC_TUNING = ["hugetlb=1", "top_pad=16777216"]
  .map((setting) => `glibc.malloc.${setting}`).join(":");

/** Makes V8 compile every function at once, so that Deno's code cache holds them all. */
const COMPILE_EAGERLY = "//# allFunctionsCalledOnLoad\n";

const { values } = parseArgs({ args: Deno.args, options: { root: { type: "string" } } });
const root = asTyped(values.root ?? Deno.env.get("DENO_INSTALL_ROOT") ?? join(homedir(), ".deno"));
const bin = join(root, "bin");
const lib = join(root, "lib", "untwist");
for (const folder of [bin, lib]) await Deno.mkdir(folder, { recursive: true });

const chunks = await withReleaseSource((source) =>
  buildChunks(source, ["cli.ts"], { minify: true })
);
for (const [name, script] of chunks) chunks.set(name, hideImports(script));
chunks.set("cli.js", COMPILE_EAGERLY + chunks.get("cli.js"));
await writeFolder(join(lib, "scripts"), chunks.set("LICENSES.txt", await licences()));
const script = join(lib, "scripts", "cli.js");
const launcher = await writeLauncher([await lastingDeno(), "run", ...DENO_FLAGS, script]);

// Deno fills its code cache only when its event loop turns, which in a short, plain run it never does.
await inTemporaryFolder((folder) => {
  const outputs = ["-o", "mesh.csv", "-o", "mesh.svg"];
  const trial = [join(ROOT, "examples", "mesh.mtx"), "--threads", "2", ...outputs];
  return deno(["run", ...DENO_FLAGS, script, ...trial], folder);
});

console.log(`Installed ${launcher}`);
if (!Deno.env.get("PATH")?.split(delimiter).includes(bin)) console.log(`Add ${bin} to your PATH.`);

/** Deno would read every chunk that an `import("…")` names before it starts. */
function hideImports(script: string): string {
  return script.replace(/\bimport\((["`]\.[\w./-]+["`])\)/g, "import(String($1))");
}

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
    : `#!/bin/sh
export DENO_NO_UPDATE_CHECK=1 GLIBC_TUNABLES="\${GLIBC_TUNABLES-${MALLOC_TUNING}}"
exec ${command.map(quoteForShell).join(" ")} "$@"
`;
  await Deno.writeTextFile(path, text, { mode: 0o755 });
  return path;
}

function quoteForShell(word: string): string {
  return `'${word.replaceAll("'", `'\\''`)}'`;
}
