import { assert, assertEquals, assertGreater, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { describe } from "@std/testing/bdd";
import { grid } from "../../examples/generators.ts";
import { writeGraphFile } from "../../examples/graph_files.ts";
import { Folder, onDeno, shellLine, untwistCommand, withTerminal } from "./harness.ts";

const line = (words, permissions) => shellLine(untwistCommand(words, permissions));
const BRAILLE = /[\u2801-\u28ff]/;
const ESCAPE = "\x1b[";

describe("at a terminal", () => {
  onDeno(withTerminal)("a bare run asks to read its file, and for nothing else", async () => {
    using folder = new Folder();
    const { status, screen } = await folder.atTerminal(`NO_COLOR=1 ${line("square.mtx", [])}`);
    assertEquals(status, 0);
    assertEquals(screen.match(/(?<=Deno requests )\w+ access/g), ["read access"]);
    assertMatch(screen, /read access to "[^"]*square\.mtx"/);
    assertMatch(screen, BRAILLE);
  });

  onDeno(withTerminal)("saving adds one request, for that file", async () => {
    using folder = new Folder();
    const { screen } = await folder.atTerminal(`NO_COLOR=1 ${line("square.mtx -o a.csv", [])}`);
    assertEquals(screen.match(/(?<=Deno requests )\w+ access/g), ["read access", "write access"]);
    assertMatch(folder.read("a.csv"), /^id,x,y\n/);
  });

  withTerminal("the drawing fits the window, above its counts and a hint", async () => {
    using folder = new Folder();
    const { screen } = await folder.atTerminal(`NO_COLOR=1 ${line("square.mtx")}`);
    const lines = screen.split(`\r${ESCAPE}K`).at(-1).split("\n");
    assert(lines.length <= 20 && lines.every((line) => line.length <= 60), screen);
    assertGreater(lines.filter((line) => BRAILLE.test(line)).length, 10);
    assertMatch(lines.at(-3), /^4 vertices · 4 edges · energy 1\.16\d* · [\d.]+ s$/);
    assertMatch(lines.at(-2), /-o graph\.svg/);
  });

  withTerminal("the drawing has colour unless NO_COLOR is set", async () => {
    using folder = new Folder();
    const hasColour = async (setting) =>
      (await folder.atTerminal(`${setting} ${line("square.mtx -q")}`)).screen.includes(ESCAPE);
    assertEquals([await hasColour("unset NO_COLOR;"), await hasColour("NO_COLOR=1")], [
      true,
      false,
    ]);
  });

  withTerminal("a long run shows a bar and erases it, unless --quiet", async () => {
    using folder = new Folder();
    writeGraphFile(join(folder.path, "g.mtx"), "mtx", grid(20));
    // The wait for its input makes the run long on any machine.
    const slowly = (words) => `(cat g.mtx; sleep 2) | ${line(words)}`;
    const { screen } = await folder.atTerminal(slowly("-o a.csv"));
    assertMatch(screen, /[█░]{24} +\d+% /);
    assert(screen.endsWith(`\r${ESCAPE}K`));
    assertEquals((await folder.atTerminal(slowly("-o a.csv -q"))).screen, "");
  });

  withTerminal("-T prints data, but not a PNG", async () => {
    using folder = new Folder();
    assertMatch((await folder.atTerminal(line("square.mtx -qTcsv"))).screen, /^id,x,y\n/);
    const { status, screen } = await folder.atTerminal(line("square.mtx -Tpng"));
    assertEquals(status, 2);
    assertMatch(screen, /add -o graph\.png/);
  });

  withTerminal("no file is a usage error, not a silent wait", async () => {
    using folder = new Folder();
    const { status, screen } = await folder.atTerminal(line(""));
    assertEquals(status, 2);
    assertMatch(screen, /name a graph file/);
  });
});
