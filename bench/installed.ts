/** The command as users have it, since a checkout starts more slowly. */
import { fromFileUrl, join } from "@std/path";
import { timeCommand } from "./process.ts";

const INSTALLER = fromFileUrl(new URL("../tools/install.ts", import.meta.url));

export const COMMAND_HELP = "the untwist to time (default: this checkout, freshly installed)";

/** Runs a task with a temporary folder, and with `command` or else a copy installed in there. */
export async function withInstalled<T>(
  command: string,
  task: (command: string, folder: string) => Promise<T>,
): Promise<T> {
  const folder = await Deno.makeTempDir({ prefix: "untwist-bench-" });
  try {
    return await task(command || await install(folder), folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

async function install(root: string): Promise<string> {
  const installer = [Deno.execPath(), "run", "-A", INSTALLER, "--root", root];
  await timeCommand(installer, { cap: 600, repeats: 1 });
  return join(root, "bin", Deno.build.os === "windows" ? "untwist.cmd" : "untwist");
}
