import {
  assert,
  assertEquals,
  assertGreater,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { join, toFileUrl } from "@std/path";
import { describe } from "@std/testing/bdd";
import { grid } from "../../examples/generators.ts";
import { writeGraphFile } from "../../examples/graph_files.ts";
import { deno, ROOT } from "../../tools/packaging.ts";
import { finish, Folder, MESH, onLinux, untwistCommand } from "../cli/harness.ts";
import { WITHOUT_DENO } from "./project.ts";
import { assertHandlesEveryFormat } from "./samples.ts";

/** Whether a process has one of Deno's worker threads at some point before it ends. */
async function startsWorker(child) {
  const tasks = `/proc/${child.pid}/task`;
  for (;; await new Promise((resolve) => setTimeout(resolve, 5))) {
    try {
      const names = [...Deno.readDirSync(tasks)]
        .map(({ name }) => Deno.readTextFileSync(`${tasks}/${name}/comm`));
      if (names.some((name) => name.startsWith("worker-"))) return true;
    } catch {
      if (!await Deno.stat(tasks).then(() => true, () => false)) return false;
    }
  }
}

describe("the installed command", () => {
  onLinux("needs neither the clone that it came from, nor a cache, nor another Deno", async () => {
    using folder = new Folder();
    const { PATH } = WITHOUT_DENO;
    await folder.output(["git", "clone", "--quiet", toFileUrl(ROOT).href, "clone"]);
    await folder.output(["sh", "-c", "cd clone && tools/deno task install --root ../home"], {
      env: { PATH, INIT_CWD: join(folder.path, "clone") },
    });
    await Deno.remove(join(folder.path, "clone"), { recursive: true });

    const untwist = join(folder.path, "home", "bin", "untwist");
    const env = { PATH, DENO_DIR: join(folder.path, "cache") };
    const cache = "home/lib/untwist/scripts/cache";
    const sizeOf = (path) => Deno.statSync(join(folder.path, path)).size;
    const compiled = folder.list(cache).filter((name) => name.startsWith("v8_code_cache"))
      .reduce((bytes, name) => bytes + sizeOf(`${cache}/${name}`), 0);
    assertGreater(compiled, 3 * sizeOf("home/lib/untwist/scripts/cli.js"), "little code is cached");

    await assertHandlesEveryFormat(folder, [untwist], env);
    assertEquals(folder.list(`${cache}/npm`), [], "it downloaded a package");

    writeGraphFile(join(folder.path, "grid.mtx"), "mtx", grid(250));
    for (const threads of ["1", "3"]) {
      const child = folder.spawn([
        untwist,
        "grid.mtx",
        "--threads",
        threads,
        "-o",
        `${threads}.csv`,
      ], env);
      const [hasWorker, { status }] = await Promise.all([startsWorker(child), finish(child)]);
      assertEquals([hasWorker, status], [threads !== "1", 0]);
    }
    assert(folder.read("1.csv") === folder.read("3.csv"));
  });
});

describe("the bundle", () => {
  onLinux("runs by itself, and writes what the source writes", async () => {
    using folder = new Folder();
    const copy = join(folder.path, "untwist.js");
    await Deno.copyFile((await deno(["task", "--quiet", "bundle"])).trim(), copy);
    const expected = await folder.output(untwistCommand([MESH, "-Tsvg"]));
    assert(await folder.output([copy, MESH, "-Tsvg"]) === expected);
    assertStringIncludes(folder.read("untwist.js"), "// Permission is hereby granted");
  });
});

describe("the compile task", () => {
  // Deno itself stands in for the runtime, which not every machine can download. The result does
  // not run, so the workflow runs the real binary.
  onLinux("embeds the bundle alone, with only read and write permission", async () => {
    using folder = new Folder();
    const binary = join(folder.path, "untwist");
    const { status, stderr } = await folder.run(
      [Deno.execPath(), "run", "-A", join(ROOT, "tools", "compile.ts"), "--output", binary],
      { env: { DENORT_BIN: Deno.execPath(), NO_COLOR: "1" } },
    );
    assertEquals(status, 0, stderr);
    assertEquals(stderr.match(/(?<=── )\S+/g), ["untwist.js"]);
    const settings = await folder.output([
      "grep",
      "-aoP",
      '"permissions":\\{"allow_[^}]*}',
      binary,
    ]);
    const granted = Object.entries(JSON.parse(`{${settings}}`).permissions)
      .filter(([, value]) => value && value !== true);
    assertEquals(granted.map(([name]) => name), [
      "allow_read",
      "allow_write",
      "allow_import",
      "deny_import",
    ]);
    assertEquals(granted.at(-1)[1], [], "an empty list denies every import");
    assertMatch(await folder.output(["grep", "-ac", "untwist lays out a graph", binary]), /^[1-9]/);
  });
});
