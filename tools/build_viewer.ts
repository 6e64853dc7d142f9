// Bundles viewer/ and its libraries into src/render/html/viewer.generated.ts. With --check, only compares.
import { fromFileUrl, join } from "@std/path";
import * as esbuild from "npm:esbuild@0.28.2";
import { writeGenerated } from "./generated.ts";

const SOURCES = fromFileUrl(new URL("../src/render/html/viewer/", import.meta.url));
const ENTRY = join(SOURCES, "main.ts");

function deno(...args: string[]): string {
  const command = new Deno.Command(Deno.execPath(), { args, stderr: "inherit" });
  const { success, stdout } = command.outputSync();
  if (!success) Deno.exit(1);
  return new TextDecoder().decode(stdout);
}

function read(folder: string, name: string): string {
  return Deno.readTextFileSync(join(folder, name)).replaceAll("\r\n", "\n");
}

deno("check", "--quiet", ENTRY);
const packages: { name: string; localPath: string }[] = Object.values(
  JSON.parse(deno("info", "--json", ENTRY)).npmPackages,
);
const bundledFolders = new Map<string, string>();

/** `deno bundle` would take sigma's import of the package `events` for Node's own module. */
const fromDenoCache: esbuild.Plugin = {
  name: "deno-cache",
  setup: (build) =>
    build.onResolve({ filter: /^[a-z]/ }, ({ path, kind }) => {
      const [, name, file] = /^(?:npm:)?([^@/]+)[^/]*(.*)$/.exec(path)!;
      const { localPath } = packages.find((candidate) => candidate.name === name)!;
      bundledFolders.set(name, localPath);
      return build.resolve(`.${file}`, { kind, resolveDir: localPath });
    }),
};

/** The licence of each bundled package, which every page must carry. */
function notices(): string {
  return [...bundledFolders].sort().map(([name, folder]) => {
    const file = [...Deno.readDirSync(folder)].find((entry) => /^license/i.test(entry.name))!;
    return `${name}\n\n${read(folder, file.name).trim()}\n`;
  }).join("\n");
}

const { outputFiles: [{ text: script }] } = await esbuild.build({
  entryPoints: [ENTRY],
  plugins: [fromDenoCache],
  mainFields: ["module", "main"],
  bundle: true,
  minify: true,
  target: "es2022",
  write: false,
  logLevel: "error",
});
await esbuild.stop();
if (/<\/script|<!--/i.test(script)) throw new Error("the bundle cannot stand in a script element");

const parts = {
  NOTICES: notices(),
  BODY: read(SOURCES, "body.html"),
  STYLE: read(SOURCES, "style.css"),
  SCRIPT: script,
};
const declarations = Object.entries(parts)
  .map(([name, text]) => `\nexport const ${name}: string = ${JSON.stringify(text)};\n`);
writeGenerated(
  "src/render/html/viewer.generated.ts",
  `// Generated from viewer/ by \`deno task viewer\`. Do not edit.\n${declarations.join("")}`,
  "deno task viewer",
);
