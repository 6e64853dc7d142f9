import { assertEquals } from "@std/assert";
import plugin from "../tools/lint_plugin.ts";

Deno.test("the lint rule wants one declaration to a statement, but for a loop's head", () => {
  const count = (source) => Deno.lint.runPlugin(plugin, "main.ts", source).length;
  assertEquals(count("const a = 1, b = 2; for (;;) { let c, d; }"), 2);
  assertEquals(count("const [a, b] = c; for (let i = 0, j = 1;;);"), 0);
});
