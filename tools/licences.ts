import { join } from "@std/path";
import { moduleGraph, ROOT } from "./packaging.ts";

/** pdfmake holds this font but not its licence, whose text is the same as that of M PLUS 1p. */
const ROBOTO = "Roboto (OFL-1.1)\nCopyright 2011 The Roboto Project Authors\n";

/** Our licence and those of the libraries and fonts, which ask that every copy carry their text. */
export async function licences(): Promise<string> {
  const { modules, npmPackages } = await moduleGraph("cli.ts");
  const bundled = new Set(modules.flatMap(({ npmPackage }) => npmPackage ?? []));
  for (const id of bundled) {
    const { name, dependencies } = npmPackages[id];
    // Of pdfmake, only its file of fonts is used.
    if (name !== "pdfmake") dependencies.forEach((dependency) => bundled.add(dependency));
  }
  const packages = [...bundled].sort().map((id) => npmPackages[id].localPath);
  return [...[ROOT, ...packages].map(licenceOf), ROBOTO].join("\n\n");
}

function licenceOf(folder: string): string {
  const read = (name: string) => Deno.readTextFileSync(join(folder, name)).replaceAll("\r", "");
  const { name, license } = JSON.parse(read(folder === ROOT ? "deno.json" : "package.json"));
  const files = [...Deno.readDirSync(folder)]
    .filter(({ name, isFile }) => isFile && /^licen[cs]e/i.test(name));
  return [`${name} (${license})`, ...files.map(({ name }) => read(name).trim())].join("\n") + "\n";
}
