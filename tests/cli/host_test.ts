import { readdirSync, readFileSync } from "node:fs";
import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import { ROOT } from "../../tools/packaging.ts";

const SOURCE = join(ROOT, "src");
const COMMENT = /\/\*[^]*?\*\/|\/\/ .*/g;
const RUNTIME_API = /\b(Deno|Bun|process)\.\w|"node:/;

describe("a runtime's own API", () => {
  it("is used only by the host layer, to start Node's threads, and to find a font in a checkout", () => {
    const users = readdirSync(SOURCE, { recursive: true })
      .filter((path) => path.endsWith(".ts"))
      .filter((path) =>
        RUNTIME_API.test(readFileSync(join(SOURCE, path), "utf8").replace(COMMENT, ""))
      )
      .map((path) => path.replaceAll("\\", "/"));
    assertEquals(users.sort(), [
      "adapters/worker/spawn.ts",
      "cli/host/deno.ts",
      "cli/host/node.ts",
      "render/fonts/japanese.ts",
      "wasm/workers.ts",
    ]);
  });
});
