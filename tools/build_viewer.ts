// Bundles viewer/ and its libraries into src/render/viewer.generated.ts. With --check, only compares.
import { fromFileUrl, join } from "@std/path";
import { writeGenerated } from "./generated.ts";

const SOURCES = fromFileUrl(new URL("../viewer/", import.meta.url));
const ENTRY = join(SOURCES, "main.ts");

function deno(...args: string[]): string {
  const { success, stdout } = new Deno.Command(Deno.execPath(), { args, stderr: "inherit" })
    .outputSync();
  if (!success) Deno.exit(1);
  return new TextDecoder().decode(stdout);
}

function read(...path: string[]): string {
  return Deno.readTextFileSync(join(path[0], ...path.slice(1))).replaceAll("\r\n", "\n");
}

/** The licence of each package that the viewer depends on, which every page must carry. */
function notices(): string {
  const { modules, npmPackages } = JSON.parse(deno("info", "--json", ENTRY));
  const used = new Set<string>(
    modules.flatMap((module: { npmPackage?: string }) => module.npmPackage ?? []),
  );
  for (const id of used) npmPackages[id].dependencies.forEach((other: string) => used.add(other));
  return [...used].map((id) => {
    const { name, localPath } = npmPackages[id];
    const file = [...Deno.readDirSync(localPath)].find((entry) => /^licen[cs]e/i.test(entry.name));
    const { license, contributors } = JSON.parse(read(localPath, "package.json"));
    const authors = () => contributors.map((person: { name: string }) => person.name).join(", ");
    const text = file
      ? read(localPath, file.name)
      : `By ${authors()}, under the ${license} licence.`;
    return `${name}\n\n${text.trim()}\n`;
  }).sort().join("\n");
}

const script = deno(
  "bundle",
  "--quiet",
  "--check",
  "--minify",
  "--platform=browser",
  "--format=iife",
  ENTRY,
);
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
  "src/render/viewer.generated.ts",
  `// Generated from viewer/ by \`deno task viewer\`. Do not edit.\n${declarations.join("")}`,
  "deno task viewer",
);
