/** What the bundle, compile, install and pack tasks share. */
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
export function bundle(entry: string): Promise<string> {
  return deno(["bundle", "--quiet", "--minify", "--platform=browser", entry]);
}

/** The checkout's files that a module reaches, relative to it, and the npm packages' folders. */
export async function reachedFrom(entry: string): Promise<{ files: string[]; packages: string[] }> {
  const { modules, npmPackages }: {
    modules: { local?: string }[];
    npmPackages: Record<string, { localPath: string }>;
  } = JSON.parse(await deno(["info", "--json", entry]));
  return {
    files: modules.flatMap(({ local }) =>
      local?.startsWith(ROOT) ? [local.slice(ROOT.length)] : []
    ),
    packages: Object.values(npmPackages).map(({ localPath }) => localPath),
  };
}

/** Writes the whole command line as one file that runs by itself. */
export async function writeCommandLine(path: string): Promise<void> {
  const shebang = `#!/usr/bin/env -S deno run --no-config ${PERMISSIONS.join(" ")}\n`;
  const { packages } = await reachedFrom("cli.ts");
  const notices = [ROOT, ...packages].map(licenceComment).join("");
  const script = shebang + await bundle("cli.ts") + notices;
  await Deno.writeTextFile(path, asAscii(script), { mode: 0o755 });
}

/**
 * One other character makes Deno convert the whole file at every start. The bundler leaves them only
 * in comments and regular expressions, where an escape means the same.
 */
function asAscii(script: string): string {
  const escape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return script.replace(/[\u0080-\uffff]/g, escape);
}

/** The libraries' licences ask that every copy carry their text. */
function licenceComment(folder: string): string {
  const read = (name: string) => Deno.readTextFileSync(join(folder, name));
  const { name, license } = JSON.parse(read(folder === ROOT ? "deno.json" : "package.json"));
  const file = [...Deno.readDirSync(folder)].find(({ name }) => /^licen[cs]e/i.test(name));
  const lines = [`${name} (${license})`, ...file ? read(file.name).trim().split(/\r?\n/) : []];
  return `\n${lines.map((line) => `// ${line}`.trimEnd()).join("\n")}\n`;
}

export async function inTemporaryFolder<T>(action: (folder: string) => Promise<T>): Promise<T> {
  const folder = await Deno.makeTempDir({ prefix: "untwist-" });
  try {
    return await action(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
