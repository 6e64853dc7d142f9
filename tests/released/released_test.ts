/** Each release leaves a program and a list of flags here. Never edit them: add the next release's. */
import { assertEquals } from "@std/assert";
import { fromFileUrl } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import { readArguments } from "../../src/cli/arguments.ts";
import { interpret } from "../../src/cli/command.ts";

const RELEASES = ["0.1.0"];

for (const release of RELEASES) {
  const program = new URL(`${release}.ts`, import.meta.url);

  describe(`what ${release} released`, () => {
    it("still has its types", async () => {
      const args = ["check", "--quiet", fromFileUrl(program)];
      const { code, stderr } = await new Deno.Command(Deno.execPath(), { args }).output();
      assertEquals(code, 0, new TextDecoder().decode(stderr));
    });

    it("still runs, and its errors keep their names", async () => {
      const { errors } = await import(program.href);
      assertEquals(errors.map(({ name }) => name), [
        "ParseError",
        "InputError",
        "OptionError",
        "LimitError",
      ]);
    });

    const lines = Deno.readTextFileSync(new URL(`${release}.flags`, import.meta.url));
    for (const line of lines.trim().split(/\r?\n/)) {
      it(`still takes ${line}`, () => {
        assertEquals(
          interpret(readArguments(["graph.mtx", ...line.split(" ")])).input,
          "graph.mtx",
        );
      });
    }
  });
}
