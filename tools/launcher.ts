/** The script on the PATH that starts the installed command. */
import { join } from "@std/path";
import { PERMISSIONS } from "./packaging.ts";

export interface Installation {
  readonly deno: string;
  readonly script: string;
  /** A folder for Deno's cache of compiled code. */
  readonly cache: string;
}

/** The chunks import nothing else, so Deno need look for no configuration and no packages. */
const DENO_FLAGS = ["--no-config", "--no-lock", "--no-npm", "--no-remote", ...PERMISSIONS];

/**
 * Makes glibc take memory in large pages. Page faults are a third of the time that Deno and its
 * workers take to start. Other C libraries ignore it.
 */
const MALLOC_TUNING = "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=16777216";

/** Writes the launcher into `folder`, and resolves to its path. */
export async function writeLauncher(folder: string, installation: Installation): Promise<string> {
  const isWindows = Deno.build.os === "windows";
  const path = join(folder, isWindows ? "untwist.cmd" : "untwist");
  await Deno.writeTextFile(path, (isWindows ? batchFile : shellScript)(installation), {
    mode: 0o755,
  });
  return path;
}

/**
 * With --no-lazy, V8 compiles every function at once, so that the cache holds them all. That pays only
 * where the cache can be kept, and other programs could not use code that was compiled under the flag.
 */
function shellScript({ deno, script, cache }: Installation): string {
  const quote = (word: string) => `'${word.replaceAll("'", `'\\''`)}'`;
  return `#!/bin/sh
export DENO_NO_UPDATE_CHECK=1 GLIBC_TUNABLES="\${GLIBC_TUNABLES-${MALLOC_TUNING}}"
if [ -w ${quote(cache)} ]; then
  export DENO_DIR=${quote(cache)} DENO_V8_FLAGS="--no-lazy\${DENO_V8_FLAGS:+,$DENO_V8_FLAGS}"
fi
exec ${[deno, "run", ...DENO_FLAGS, script].map(quote).join(" ")} "$@"
`;
}

function batchFile({ deno, script }: Installation): string {
  const quote = (word: string) => `"${word.replaceAll("%", "%%")}"`;
  return `@${[deno, "run", ...DENO_FLAGS, script].map(quote).join(" ")} %*\r\n`;
}
