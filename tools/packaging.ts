/** What the tasks that build a release share. */
import { fromFileUrl, join, resolve } from "@std/path";

export const ROOT = fromFileUrl(new URL("..", import.meta.url));
export const DIST = join(ROOT, "dist");

/** All that the command line is ever granted. */
export const PERMISSIONS = ["--allow-read", "--allow-write"];

/** A task runs in the checkout, but a relative path is meant from where the user typed it. */
export function asTyped(path: string): string {
  return resolve(Deno.env.get("INIT_CWD") ?? ".", path);
}

/** Runs a program in the checkout and resolves to its standard output. Its errors show as its own. */
export async function run(program: string, args: string[], cwd = ROOT): Promise<string> {
  const { success, stdout } = await new Deno.Command(program, { args, cwd, stderr: "inherit" })
    .output();
  if (!success) throw new Error(`${program} ${args[0]} failed`);
  return new TextDecoder().decode(stdout);
}

export function deno(args: string[], cwd = ROOT): Promise<string> {
  return run(Deno.execPath(), args, cwd);
}

/**
 * A module of the checkout and all that it imports, as one script. The libraries' builds for
 * browsers run in Deno too, and start sooner than those that load Node's modules.
 */
export function bundle(entry: string, root = ROOT): Promise<string> {
  return deno(["bundle", "--quiet", "--minify", "--platform=browser", entry], root);
}

/** What `deno info` says of a module and all that it imports. */
export interface ModuleGraph {
  modules: { local?: string; npmPackage?: string }[];
  npmPackages: Record<string, { name: string; localPath: string; dependencies: string[] }>;
}

export async function moduleGraph(entry: string): Promise<ModuleGraph> {
  return JSON.parse(await deno(["info", "--json", entry]));
}

export async function inTemporaryFolder<T>(action: (folder: string) => Promise<T>): Promise<T> {
  const folder = await Deno.makeTempDir({ prefix: "untwist-" });
  try {
    return await action(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/**
 * One other character makes the runtime convert the whole file at every start. The bundlers leave
 * them only in comments, strings and regular expressions, where an escape means the same.
 */
export function asAscii(script: string): string {
  const escape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return script.replace(/[\u0080-\uffff]/g, escape);
}
