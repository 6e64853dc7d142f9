import { basename, dirname, join } from "@std/path";
import { build } from "npm:rolldown@1.5.1";
import { asAscii, deno, inTemporaryFolder } from "./packaging.ts";

/**
 * Bundles modules of `source`, with a chunk for each part that they load on demand, and resolves to
 * the scripts by file name. Deno resolves the imports, but leaves what an entry needs at once in dozens
 * of chunks. Rolldown merges those.
 */
export function buildChunks(
  source: string,
  entries: readonly string[],
  { minify }: { minify: boolean },
): Promise<Map<string, string>> {
  return inTemporaryFolder(async (folder) => {
    const flags = ["--quiet", "--platform=browser", "--code-splitting", "--outdir", folder];
    await deno(["bundle", ...flags, ...entries], source);
    const { output } = await build({
      input: entries.map((entry) => join(folder, dirname(entry), basename(entry, ".ts") + ".js")),
      cwd: folder,
      platform: "neutral",
      write: false,
      output: { minify, chunkFileNames: "chunks/[hash].js" },
    });
    return new Map(output.flatMap((file) => {
      return file.type === "chunk" ? [[file.fileName, asAscii(file.code)]] : [];
    }));
  });
}

/** Replaces a folder, and all that it held, by one with these files. */
export async function writeFolder(folder: string, files: Map<string, string>): Promise<void> {
  await Deno.mkdir(folder, { recursive: true });
  await Deno.remove(folder, { recursive: true });
  for (const [name, text] of files) {
    await Deno.mkdir(dirname(join(folder, name)), { recursive: true });
    await Deno.writeTextFile(join(folder, name), text, {
      mode: text.startsWith("#!") ? 0o755 : undefined,
    });
  }
}
