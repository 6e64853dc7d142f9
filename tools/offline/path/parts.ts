// What the command line calls. It is written out because loading node:path slows every run.

const SEPARATOR = Deno.build.os === "windows" ? "\\\\/" : "/";
const FOLDER_AND_NAME = new RegExp(
  `^(.*?)([${SEPARATOR}]*)([^${SEPARATOR}]*)[${SEPARATOR}]*$`,
  "s",
);

export function dirname(path: string): string {
  const [, folder, separators] = FOLDER_AND_NAME.exec(path)!;
  return folder || separators.charAt(0) || ".";
}

export function extname(path: string): string {
  const name = FOLDER_AND_NAME.exec(path)![3];
  const dot = name.lastIndexOf(".");
  return dot > 0 && name !== ".." ? name.slice(dot) : "";
}
