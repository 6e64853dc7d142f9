/**
 * `deno task install [--root DIR]`: installs DIR/bin/untwist, which needs nothing of the checkout.
 * DIR is where `deno install` would put it: $DENO_INSTALL_ROOT, or else ~/.deno.
 */
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter } from "node:path";
import { parseArgs } from "node:util";
import { basename, join } from "@std/path";
import { buildChunks, writeFolder } from "./chunks.ts";
import { writeLauncher } from "./launcher.ts";
import { licences } from "./licences.ts";
import { asTyped, inTemporaryFolder, ROOT, run } from "./packaging.ts";
import { withReleaseSource } from "./release_source.ts";

const PATH = Deno.env.get("PATH")?.split(delimiter) ?? [];

const { values } = parseArgs({ args: Deno.args, options: { root: { type: "string" } } });
const root = asTyped(values.root ?? Deno.env.get("DENO_INSTALL_ROOT") ?? join(homedir(), ".deno"));
const bin = join(root, "bin");
const lib = join(root, "lib", "untwist");
const scripts = join(lib, "scripts");
const cache = join(scripts, "cache");

const chunks = await withReleaseSource((source) => {
  return buildChunks(source, ["cli.ts"], { minify: true });
});
for (const [name, script] of chunks) chunks.set(name, hideImports(script));
await writeFolder(scripts, chunks.set("LICENSES.txt", await licences()));
for (const folder of [bin, cache]) await Deno.mkdir(folder, { recursive: true });
const script = join(scripts, "cli.js");
const launcher = await writeLauncher(bin, { deno: await lastingDeno(), script, cache });
await fillCache();

console.log(`Installed ${launcher}`);
if (!PATH.includes(bin)) console.log(`Add ${bin} to your PATH.`);

/** Deno would read every chunk that an `import("…")` names before it starts. */
function hideImports(script: string): string {
  return script.replace(/\bimport\((["`]\.[\w./-]+["`])\)/g, "import(String($1))");
}

/** The Deno that tools/deno installs lives in the checkout, so it has to come along. */
async function lastingDeno(): Promise<string> {
  const isOnPath = PATH.some((folder) => existsSync(join(folder, basename(Deno.execPath()))));
  if (!Deno.execPath().startsWith(ROOT)) return isOnPath ? "deno" : Deno.execPath();
  const copy = join(lib, basename(Deno.execPath()));
  // By a rename, since a binary cannot be overwritten while it runs.
  await Deno.copyFile(Deno.execPath(), `${copy}.new`);
  await Deno.rename(`${copy}.new`, copy);
  return copy;
}

/** So that the user's first run is as quick as the next. */
function fillCache(): Promise<string> {
  const outputs = ["csv", "svg", "png"].flatMap((format) => ["-o", `mesh.${format}`]);
  const args = [join(ROOT, "examples", "mesh.mtx"), "--threads", "2", ...outputs];
  return inTemporaryFolder((folder) => run(launcher, args, folder));
}
