/** `deno task publish [--dry-run]`: `deno publish`, with the files that a release embeds. */
import { withReleaseSource } from "./release_source.ts";

const { code } = await withReleaseSource((cwd) => {
  return new Deno.Command(Deno.execPath(), { args: ["publish", ...Deno.args], cwd }).spawn().status;
});
Deno.exit(code);
