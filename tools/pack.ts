/** `deno task pack`: writes the npm tarball into dist/. It holds what `npm pack` would put there. */
import { cpSync } from "node:fs";
import { join } from "@std/path";
import manifest from "../package.json" with { type: "json" };
import { deno, DIST, inTemporaryFolder, ROOT, run } from "./packaging.ts";

const { scripts: _, ...packed } = manifest;
const tarball = join(DIST, `${manifest.name.slice(1).replace("/", "-")}-${manifest.version}.tgz`);

await deno(["task", "--quiet", "npm"]);
await inTemporaryFolder(async (folder) => {
  for (const path of [...manifest.files, "README.md", "LICENSE"]) {
    cpSync(join(ROOT, path), join(folder, "package", path), { recursive: true });
  }
  const text = JSON.stringify(packed, undefined, 2) + "\n";
  await Deno.writeTextFile(join(folder, "package", "package.json"), text);
  await run("tar", ["-czf", tarball, "package"], folder);
});
console.log(tarball);
