/** A user's npm project, outside the checkout. */
import { dirname, join } from "@std/path";
import { deno, ROOT } from "../../tools/packaging.ts";
import { Folder } from "../cli/harness.ts";

/** An environment with Node and the system's programs, but no Deno. */
export const WITHOUT_DENO = {
  PATH: Deno.env.get("PATH").split(":").filter((path) => path !== dirname(Deno.execPath())).join(
    ":",
  ),
};

let packing;

export async function packTarball() {
  return (await (packing ??= deno(["task", "--quiet", "pack"]))).trim();
}

/** A folder with these files, where npm has installed these packages. Declare it with `using`. */
export async function createProject(packages, files = {}) {
  const folder = new Folder({ "package.json": '{ "type": "module" }', ...files });
  folder.bin = (name) => join(folder.path, "node_modules", ".bin", name);
  const install = ["npm", "install", "--no-audit", "--no-fund", ...packages];
  await folder.output(install, { env: WITHOUT_DENO });
  return folder;
}

/** The code under a heading of docs/recipes.md. */
export function recipe(heading) {
  const page = Deno.readTextFileSync(join(ROOT, "docs", "recipes.md"));
  return new RegExp(`^## ${heading}$[^]*?^\`\`\`.+\\n([^]*?)^\`\`\``, "m").exec(page)[1];
}
