// Bundles src/render/html/viewer/ into viewer.generated.ts beside it. With --check, only compares.
import { fromFileUrl, join } from "@std/path";
import * as esbuild from "npm:esbuild@0.28.2";
import { writeGenerated } from "./generated.ts";

const SOURCES = fromFileUrl(new URL("../src/render/html/viewer/", import.meta.url));

/**
 * The generated module is committed, so it may hold no library. The colours of a file are parsed
 * before its page is written, and any other import of a package fails the build.
 */
const ownCodeOnly: esbuild.Plugin = {
  name: "own-code-only",
  setup(build) {
    // Left external, it would bring in a CommonJS shim, which `deno bundle` rewrites even in a string.
    build.onLoad(
      { filter: /parse_color\.ts$/ },
      () => ({ contents: "export function parseColor() {}" }),
    );
    build.onResolve({ filter: /^(npm:|jsr:|node:|@)/ }, ({ path }) => ({
      errors: [{ text: `the viewer may not bundle ${path}` }],
    }));
  },
};

async function bundle(entry: string): Promise<string> {
  const { outputFiles: [{ text }] } = await esbuild.build({
    entryPoints: [join(SOURCES, entry)],
    plugins: [ownCodeOnly],
    bundle: true,
    minify: true,
    target: "es2022",
    write: false,
    logLevel: "error",
  });
  if (/<\/(script|style)|<!--/i.test(text)) throw new Error(`${entry} cannot stand in a page`);
  return text;
}

const parts = {
  BODY: Deno.readTextFileSync(join(SOURCES, "body.html")).replace(/\s*\n\s*/g, "\n"),
  STYLE: await bundle("style.css"),
  SCRIPT: await bundle("main.ts"),
};
await esbuild.stop();
const declarations = Object.entries(parts)
  .map(([name, text]) => `\nexport const ${name}: string = ${JSON.stringify(text)};\n`);
writeGenerated(
  "src/render/html/viewer.generated.ts",
  `// Generated from viewer/ by \`deno task viewer\`. Do not edit.\n${declarations.join("")}`,
  "deno task viewer",
);
