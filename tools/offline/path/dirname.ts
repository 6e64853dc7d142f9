// The command line calls this. It is written out because loading node:path slows every run.

const SEPARATOR = globalThis.Deno?.build.os === "windows" ? "\\\\/" : "/";
const FOLDER = new RegExp(`^(.*?)([${SEPARATOR}]*)[^${SEPARATOR}]*[${SEPARATOR}]*$`, "s");

export function dirname(path: string): string {
  const [, folder, separators] = FOLDER.exec(path)!;
  return folder || separators.charAt(0) || ".";
}
