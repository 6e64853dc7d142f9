/** `deno task pack`: writes an npm tarball into dist/, with types and an `untwist` command. */
import { dirname, join } from "@std/path";
import config from "../deno.json" with { type: "json" };
import { deno, DIST, inTemporaryFolder, reachedFrom, ROOT, run } from "./packaging.ts";
import { writeCommandLine } from "./single_file.ts";

const { name, version, license, description } = config;
const tarball = join(DIST, `${name.slice(1).replace("/", "-")}-${version}.tgz`);

await inTemporaryFolder(async (folder) => {
  await packModule(folder);
  await addCommand(join(folder, "package"));
  await Deno.mkdir(DIST, { recursive: true });
  await run("tar", ["-czf", tarball, "package"], folder);
});
console.log(tarball);

/** Leaves `folder`/package. The command line stays out, as npm has no copy of the @std it imports. */
async function packModule(folder: string): Promise<void> {
  const { files } = await reachedFrom("mod.ts");
  for (const file of [...files, "README.md", "LICENSE"]) {
    await Deno.mkdir(dirname(join(folder, file)), { recursive: true });
    await Deno.copyFile(join(ROOT, file), join(folder, file));
  }
  const moduleConfig = {
    name,
    version,
    license,
    exports: "./mod.ts",
    lock: false,
    lint: config.lint,
  };
  await Deno.writeTextFile(join(folder, "deno.json"), JSON.stringify(moduleConfig));
  await deno(["pack", "--quiet", "--no-source-maps", "--output", "module.tgz"], folder);
  await run("tar", ["-xzf", "module.tgz"], folder);
}

async function addCommand(packageFolder: string): Promise<void> {
  await writeCommandLine(join(packageFolder, "untwist.js"));
  const path = join(packageFolder, "package.json");
  const manifest = JSON.parse(await Deno.readTextFile(path));
  manifest.description = description;
  manifest.engines = { node: ">=20" };
  manifest.bin = { untwist: "untwist.js" };
  manifest.exports["./cli"] = "./untwist.js";
  await Deno.writeTextFile(path, JSON.stringify(manifest, undefined, 2) + "\n");
}
