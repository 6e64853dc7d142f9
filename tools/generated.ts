/** Writes a generated module. With `--check`, it only fails if the committed one differs. */
export function writeGenerated(path: string, contents: string, command: string): void {
  const target = new URL(`../${path}`, import.meta.url);
  if (!Deno.args.includes("--check")) {
    Deno.writeTextFileSync(target, contents);
  } else if (Deno.readTextFileSync(target).replaceAll("\r\n", "\n") !== contents) {
    console.error(`${path} is stale: run \`${command}\``);
    Deno.exit(1);
  }
}
