import { assert, assertEquals, assertMatch } from "@std/assert";
import { dirname, join } from "@std/path";
import { describe, it } from "@std/testing/bdd";
import { grid } from "../../examples/generators.ts";
import { writeGraphFile } from "../../examples/graph_files.ts";
import {
  assertFails,
  finish,
  Folder,
  onDeno,
  onLinux,
  onUnix,
  shellLine,
  SQUARE,
  untwistCommand,
} from "./harness.ts";

const OLD = { "out.csv": "old" };
const WRITTEN = /^id,x,y\n(\d,.*\n){4}$/;

describe("bad input gets one line and status 1", () => {
  const cases = [
    ["an index out of range", SQUARE.replace("4 3", "951 3"), /^untwist: bad\.mtx:5: .*951/],
    ["a truncated file", SQUARE.replace("4 1\n", ""), /^untwist: bad\.mtx(:\d+)?: .*3/],
    ["a NaN", "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 NaN\n", /bad\.mtx:3: /],
    ["a huge header", SQUARE.replace("4 4 4", "9000000000 9000000000 4"), /bad\.mtx:2: /],
    ["control codes", SQUARE.replace("4 3", "4 \x1b[2J"), /^untwist: bad\.mtx:5: \P{Cc}*\n$/u],
  ];
  for (const [name, text, pattern] of cases) {
    it(`for ${name}, and leaves the output as it was`, async () => {
      using folder = new Folder({ ...OLD, "bad.mtx": text });
      assertFails(await folder.untwist("bad.mtx -o out.csv -o new.svg"), 1, pattern);
      assertEquals(folder.list(), ["bad.mtx", "out.csv", "square.mtx"]);
      assertEquals(folder.read("out.csv"), "old");
    });
  }

  it("for a missing file, a folder, and standard input", async () => {
    using folder = new Folder();
    assertFails(await folder.untwist("gone.mtx"), 1, /gone\.mtx: cannot read: no such file/);
    assertFails(await folder.untwist("."), 1, /\.: cannot read: /);
    assertFails(await folder.untwist("", { stdin: cases[0][1] }), 1, /standard input:5: /);
  });
});

describe("an output file", () => {
  it("is checked before the input is read", async () => {
    using folder = new Folder();
    const options = { stdin: "%%MatrixMarket nonsense" };
    assertFails(
      await folder.untwist("-o no/a.svg", options),
      1,
      /no\/a\.svg: cannot write: no such/,
    );
    assertFails(await folder.untwist("-Tsvg -o .", options), 1, /\.: cannot write: /);
  });

  it("is not written for an unknown --color, which lists the attributes", async () => {
    using folder = new Folder();
    const stdin = JSON.stringify({ nodes: [{ id: 1, club: "x" }], links: [] });
    assertFails(await folder.untwist("-o a.svg --color team", { stdin }), 2, /--color .*"club"/);
    assertEquals(folder.list(), ["square.mtx"]);
  });

  onLinux("stays as it was when a later output fails", async () => {
    using folder = new Folder(OLD);
    const command = shellLine(untwistCommand("square.mtx -o out.csv -o -"));
    assertFails(await folder.run(["sh", "-c", `${command} >/dev/full`]), 1, /no space left/);
    assertEquals([folder.read("out.csv"), folder.list()], ["old", ["out.csv", "square.mtx"]]);
  });

  it("may be the input", async () => {
    using folder = new Folder();
    await folder.output(untwistCommand("square.mtx -Tcsv -o square.mtx"));
    assertMatch(folder.read("square.mtx"), WRITTEN);
  });

  onUnix("keeps its mode, and a link to it stays a link", async () => {
    using folder = new Folder(OLD);
    const file = join(folder.path, "out.csv");
    const link = join(folder.path, "link.csv");
    Deno.chmodSync(file, 0o660);
    Deno.symlinkSync(file, link);
    await folder.output(untwistCommand("square.mtx -o link.csv"));
    assertMatch(folder.read("out.csv"), WRITTEN);
    assertEquals([Deno.lstatSync(link).isSymlink, Deno.statSync(file).mode & 0o777], [
      true,
      0o660,
    ]);
  });

  onUnix("may be a named pipe", async () => {
    using folder = new Folder();
    const command = shellLine(untwistCommand("square.mtx -o pipe.csv"));
    const script = `mkfifo pipe.csv; ${command} & cat pipe.csv; wait $! && test -p pipe.csv`;
    assertMatch(await folder.output(["sh", "-c", script]), WRITTEN);
  });

  it("has its folder found as the standard library documents", () => {
    const folders = { "a": ".", "/a": "/", "a/b.c": "a", "a//b/": "a", "/a/b/c": "/a/b", "/": "/" };
    for (const [path, expected] of Object.entries(folders)) assertEquals(dirname(path), expected);
  });
});

onDeno(describe)("permissions without a terminal", () => {
  it("name the flag to add", async () => {
    using folder = new Folder();
    const noRead = await folder.untwist("square.mtx", { permissions: [] });
    assertFails(noRead, 1, /add --allow-read=square\.mtx/);
    const noWrite = await folder.untwist("square.mtx -o out.csv", { permissions: ["-R"] });
    assertFails(noWrite, 1, /add --allow-write=out\.csv/);
  });

  it("need cover only the files that are named", async () => {
    using folder = new Folder(OLD);
    const permissions = ["--allow-read=square.mtx", "--allow-write=out.csv,new.csv"];
    const words = "-o out.csv -o new.csv";
    assertFails(
      await folder.untwist(words, { permissions, stdin: SQUARE + "1 1\n" }),
      1,
      /input/,
    );
    assertEquals([folder.read("out.csv"), folder.list()], ["old", ["out.csv", "square.mtx"]]);

    await folder.output(untwistCommand(`square.mtx ${words}`, permissions));
    assertMatch(folder.read("out.csv"), WRITTEN);
    assertMatch(folder.read("new.csv"), WRITTEN);
  });

  it("are not needed for any output format", async () => {
    using folder = new Folder();
    for (const format of ["svg", "png", "html", "dot", "graphml", "gexf", "gml"]) {
      assert(await folder.output(untwistCommand(`-T${format}`, []), { stdin: SQUARE }));
    }
  });
});

describe("a run that is cut short", () => {
  const writeGrid = (folder, side) => writeGraphFile(join(folder.path, "g.mtx"), "mtx", grid(side));

  it("ends quietly when its reader goes away", async () => {
    using folder = new Folder();
    writeGrid(folder, 100);
    const child = folder.spawn(untwistCommand("g.mtx"));
    await Promise.all([child.stdin.close(), child.stdout.cancel()]);
    assertEquals([await new Response(child.stderr).text(), (await child.status).code], ["", 0]);
  });

  for (const [signal, status] of [["SIGINT", 130], ["SIGTERM", 143]]) {
    onUnix(`exits with ${status} on ${signal}, and removes its drafts`, async () => {
      using folder = new Folder(OLD);
      writeGrid(folder, 100);
      // The file comes first, and then nobody reads the pipe: the run waits with a draft on disk.
      const child = folder.spawn(untwistCommand("g.mtx -o out.csv -o -"));
      const reader = child.stdout.getReader();
      await reader.read();
      assertEquals(folder.list().length, 4);
      child.kill(signal);
      assertEquals((await child.status).code, status);
      await Promise.all([reader.cancel(), child.stderr.cancel(), child.stdin.close()]);
      assertEquals(folder.list(), ["g.mtx", "out.csv", "square.mtx"]);
      assertEquals(folder.read("out.csv"), "old");
    });
  }

  onUnix("stops on Ctrl-C while it waits for a named pipe", async () => {
    using folder = new Folder();
    await folder.output(["mkfifo", "pipe.mtx"]);
    const child = folder.spawn(untwistCommand("pipe.mtx -o out.csv -Nshape=box"));
    using _writer = await Deno.open(join(folder.path, "pipe.mtx"), { write: true });
    const reader = child.stderr.getReader();
    await reader.read();
    reader.releaseLock();
    await new Promise((resolve) => setTimeout(resolve, 200));
    child.kill("SIGINT");
    await child.stdin.close();
    assertEquals((await finish(child)).status, 130);
  });

  onUnix("heeds a Ctrl-C that comes while a short run is busy", async () => {
    const interrupt = `const { Instance } = WebAssembly;
      WebAssembly.Instance = function (...args) {
        process.kill(process.pid, "SIGINT");
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
        return new Instance(...args);
      };`;
    using folder = new Folder({ ...OLD, "interrupt.mjs": interrupt });
    const command = untwistCommand("square.mtx -o out.csv", ["-A"]);
    const script = command.findIndex((word) => /cli\.[jt]s$/.test(word));
    const { status } = await folder.run(
      command.toSpliced(script, 0, "--import", "./interrupt.mjs"),
    );
    assertEquals([status, folder.read("out.csv")], [130, "old"]);
  });

  onUnix("stops in the middle of a layout on Ctrl-C", async () => {
    using folder = new Folder(OLD);
    writeGrid(folder, 300);
    // The note about -Nshape shows that the run has begun.
    const child = folder.spawn(untwistCommand("g.mtx -o out.csv --effort best -Nshape=box"));
    const reader = child.stderr.getReader();
    await reader.read();
    reader.releaseLock();
    await new Promise((resolve) => setTimeout(resolve, 200));
    child.kill("SIGINT");
    await child.stdin.close();
    assertEquals(await finish(child), { status: 130, stdout: "", stderr: "" });
    assertEquals(folder.read("out.csv"), "old");
  });
});
