import { licences } from "./licences.ts";
import { asAscii, bundle, PERMISSIONS } from "./packaging.ts";
import { withReleaseSource } from "./release_source.ts";

/** Writes the whole command line as one file that runs by itself. */
export async function writeCommandLine(path: string): Promise<void> {
  const shebang = `#!/usr/bin/env -S deno run --no-config ${PERMISSIONS.join(" ")}\n`;
  const script = await withReleaseSource((source) => bundle("cli.ts", source));
  const notices = (await licences()).replace(/^/gm, "// ");
  await Deno.writeTextFile(path, asAscii(`${shebang}${script}\n${notices}\n`), { mode: 0o755 });
}
