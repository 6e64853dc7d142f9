import { FileError } from "./failure.ts";

type Access = "read" | "write";

/** Whether Deno already allows this access. Never prompts. */
export function isAllowed(name: Access, path: string): boolean {
  return Deno.permissions.querySync({ name, path }).state === "granted";
}

/** Asks at a terminal for this one file, and otherwise names the flag that would allow it. */
export function requireAccess(name: Access, path: string): void {
  if (Deno.permissions.requestSync({ name, path }).state === "granted") return;
  // In Deno's lists of paths, a comma is written twice.
  const flag = `--allow-${name}=${path.replaceAll(",", ",,")}`;
  throw new FileError(path, `no permission to ${name}; add ${flag} after "deno run"`);
}
