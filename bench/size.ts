/** `deno task bench:size`: what a page ships when its bundler takes one function from the npm package. */
import { gzipSync } from "node:zlib";
import { join } from "@std/path";
import { build, type OutputChunk } from "npm:rolldown@1.5.1";
import { deno, DIST, inTemporaryFolder } from "../tools/packaging.ts";
import { figure, table } from "./markdown.ts";

const USES = [
  ["mod", "layout"],
  ["mod", "layout, parseGraph, formatLayout"],
  ["graphology", "assign"],
  ["d3", "assign"],
  ["cytoscape", "default"],
  ["worker", "layout"],
];

await deno(["task", "--quiet", "npm"]);
const rows = [];
for (const [entry, names] of USES) {
  const chunks = await bundleUse(entry, names);
  const atOnce = loadedAtOnce(chunks);
  const onDemand = chunks.filter((chunk) => !atOnce.has(chunk));
  const path = entry === "mod" ? "" : `/${entry}`;
  rows.push([`${names} from @untwist/layout${path}`, kilobytes([...atOnce]), kilobytes(onDemand)]);
}
console.log(table(["Imported", "At once, kB gzipped", "On demand"], rows));

function bundleUse(entry: string, names: string): Promise<OutputChunk[]> {
  return inTemporaryFolder(async (folder) => {
    const input = join(folder, "page.js");
    const source = JSON.stringify(join(DIST, "npm", `${entry}.js`));
    await Deno.writeTextFile(input, `export { ${names} } from ${source};`);
    const { output } = await build({ input, write: false, output: { minify: true } });
    return output.filter((file) => file.type === "chunk");
  });
}

function loadedAtOnce(chunks: OutputChunk[]): Set<OutputChunk> {
  const loaded = new Set(chunks.filter(({ isEntry }) => isEntry));
  for (const { imports } of loaded) {
    for (const chunk of chunks) if (imports.includes(chunk.fileName)) loaded.add(chunk);
  }
  return loaded;
}

function kilobytes(chunks: OutputChunk[]): string {
  return figure(
    chunks.reduce((sum, { code }) => sum + gzipSync(code, { level: 9 }).length, 0) / 1000,
    1,
  );
}
