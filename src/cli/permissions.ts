import { FileError } from "./failure.ts";
import { type Access, host } from "./host/host.ts";

/** Asks at a terminal for this one file, and otherwise names the flag that would allow it. */
export function requireAccess(name: Access, path: string): void {
  if (host.requestAccess(name, path)) return;
  // In Deno's lists of paths, a comma is written twice.
  const flag = `--allow-${name}=${path.replaceAll(",", ",,")}`;
  throw new FileError(path, `no permission to ${name}; add ${flag} after "deno run"`);
}
