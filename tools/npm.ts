/**
 * `deno task npm`: builds dist/npm, which package.json describes. npm runs this itself when it
 * installs from git. The libraries are bundled, so the package has no dependency.
 */
import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "@std/path";
import config from "../deno.json" with { type: "json" };
import { buildChunks, writeFolder } from "./chunks.ts";
import { licences } from "./licences.ts";
import { deno, DIST, ROOT, run } from "./packaging.ts";
import { withReleaseSource } from "./release_source.ts";

const OUTPUT = join(DIST, "npm");
const IS_NPMS_CLONE = /^git-clone\w+$/.test(basename(ROOT));

// npm prepares its clone twice.
if (!IS_NPMS_CLONE || !existsSync(OUTPUT)) {
  const files = await withReleaseSource(build, { isForPages: true });
  await writeFolder(OUTPUT, files.set("LICENSES.txt", await licences()));
}
if (IS_NPMS_CLONE) undoLinkToClone();

async function build(source: string): Promise<Map<string, string>> {
  const scripts = await buildChunks(source, Object.values(config.exports), { minify: false });
  scripts.set("cli.js", `#!/usr/bin/env node\n${scripts.get("cli.js")}`);
  return new Map([...scripts, ...await declarations(source)]);
}

/** The declaration files that `deno pack` makes, by their paths in the package. */
async function declarations(source: string): Promise<Map<string, string>> {
  const { "./cli": _, ...exports } = config.exports;
  await Deno.writeTextFile(join(source, "deno.json"), JSON.stringify({ ...config, exports }));
  await deno(
    ["pack", "--quiet", "--no-source-maps", "--output", "module.tgz"],
    source,
  );
  await run("tar", ["-xzf", "module.tgz"], source);
  const unpacked = join(source, "package");
  const paths = readdirSync(unpacked, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".d.ts"));
  return new Map(
    paths.map((path) => [join("types", path), Deno.readTextFileSync(join(unpacked, path))]),
  );
}

/**
 * In `npm install -g git+URL`, the npm that prepares the clone inherits -g, and puts a link to the
 * clone where the package is to go. The package would be deleted with the clone, so restore the folder.
 */
function undoLinkToClone(): void {
  const prefix = Deno.env.get("npm_config_global_prefix");
  // That inner npm, which has this variable, still needs its link.
  if (!prefix || Deno.env.has("_PACOTE_NO_PREPARE_")) return;
  const target = join(
    prefix,
    Deno.build.os === "windows" ? "" : "lib",
    "node_modules",
    config.name,
  );
  if (!existsSync(target) || Deno.realPathSync(target) !== Deno.realPathSync(ROOT)) return;
  Deno.removeSync(target);
  Deno.mkdirSync(target);
}
