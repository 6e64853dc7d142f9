/** A copy of the source in which nothing is read from a file at run time. Releases are built from it. */
import { cpSync, existsSync } from "node:fs";
import { join } from "@std/path";
import config from "../deno.json" with { type: "json" };
import { japaneseFont } from "../src/render/fonts/japanese.ts";
import { binary as binary2d } from "../src/wasm/binary_2d.generated.ts";
import { binary as binary3d } from "../src/wasm/binary_3d.generated.ts";
import { compactBinaryModule } from "./compact_kernels.ts";
import { licences } from "./licences.ts";
import { bundle, inTemporaryFolder, ROOT } from "./packaging.ts";

/** Each module that finds a file in a checkout, and how to write one that holds that file itself. */
const EMBEDDERS: Record<string, (folder: string) => Promise<string>> = {
  "src/render/fonts/japanese.ts": async () => {
    const font = await japaneseFont();
    if (!font) throw new Error("cannot read the Japanese font of its package");
    return `import { fromBase64 } from "../../base/base64.ts";

/*! M PLUS 1p is under the SIL Open Font License: see LICENSES.txt. */
export function japaneseFont(): Promise<Uint8Array | undefined> {
  return Promise.resolve(fromBase64("${font.toBase64()}"));
}
`;
  },
  "src/adapters/worker/script.ts": async (folder) => {
    const script = await bundle("src/adapters/worker/thread.ts", folder);
    return `export function workerScript(): URL | string {\n  return ${
      JSON.stringify(script)
    };\n}\n`;
  },
};

/** `isForPages` trades a little of a command's start for fewer bytes to download. */
export function withReleaseSource<T>(
  action: (folder: string) => Promise<T>,
  { isForPages = false } = {},
): Promise<T> {
  return inTemporaryFolder(async (folder) => {
    for (const path of config.publish.include.filter((path) => path !== "LICENSES.txt")) {
      cpSync(join(ROOT, path), join(folder, path), { recursive: true });
    }
    const hasLinks = existsSync(join(ROOT, ".links"));
    if (hasLinks) {
      cpSync(Deno.realPathSync(join(ROOT, ".links")), join(folder, ".links"), { recursive: true });
    }
    if (isForPages) {
      for (const [name, binary] of Object.entries({ binary_2d: binary2d, binary_3d: binary3d })) {
        await Deno.writeTextFile(
          join(folder, `src/wasm/${name}.generated.ts`),
          compactBinaryModule(binary()),
        );
      }
    }
    for (const [path, embed] of Object.entries(EMBEDDERS)) {
      await Deno.writeTextFile(join(folder, path), await embed(folder));
    }
    await Deno.writeTextFile(join(folder, "LICENSES.txt"), await licences());
    return await action(folder);
  });
}
