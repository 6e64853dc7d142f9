/** Runs programs as a user would: a process of their own, in a folder of their own. */
import { existsSync } from "node:fs";
import { assertEquals, assertMatch } from "@std/assert";
import { it } from "@std/testing/bdd";
import { join } from "@std/path";
import { ROOT } from "../../tools/packaging.ts";

export const CLI = join(ROOT, "cli.ts");
export const MESH = join(ROOT, "examples", "mesh.mtx");

/** A square of four vertices. */
export const SQUARE =
  "%%MatrixMarket matrix coordinate pattern symmetric\n4 4 4\n2 1\n3 2\n4 3\n4 1\n";

/** What Deno itself prints at a terminal once it has loaded a program's modules. */
const DENO_CLEARING = "\x1b[0G\x1b[2K\x1b[J";

/** A build on another runtime, to test in place of the checkout on Deno. */
const OTHER_COMMAND = JSON.parse(Deno.env.get("UNTWIST_COMMAND") ?? "null");

/** For the tests of permissions, which only Deno has. */
export const onDeno = (test) => OTHER_COMMAND ? test.skip ?? test : test;
export const onUnix = Deno.build.os === "windows" ? it.skip : it;
export const onLinux = Deno.build.os === "linux" ? it : it.skip;
/** The tests that need a terminal get one from util-linux's `script`. */
export const withTerminal =
  (Deno.env.get("PATH") ?? "").split(":").some((folder) => existsSync(`${folder}/script`))
    ? onLinux
    : it.skip;

/** A temporary folder that holds square.mtx and `files`. Declare it with `using`. */
export class Folder {
  path = Deno.makeTempDirSync({ prefix: "untwist-test-" });

  constructor(files = {}) {
    for (const entry of Object.entries({ "square.mtx": SQUARE, ...files })) this.write(...entry);
  }

  [Symbol.dispose]() {
    Deno.removeSync(this.path, { recursive: true });
  }

  read(name) {
    return Deno.readTextFileSync(join(this.path, name));
  }

  write(name, text) {
    Deno.writeTextFileSync(join(this.path, name), text);
  }

  list(subfolder = ".") {
    return [...Deno.readDirSync(join(this.path, subfolder))].map(({ name }) => name).sort();
  }

  /** An environment in which `untwist` runs the checkout's command line. */
  withUntwistOnPath() {
    const script = `#!/bin/sh\nexec ${shellLine(untwistCommand(""))} "$@"\n`;
    Deno.writeTextFileSync(join(this.path, "untwist"), script, { mode: 0o755 });
    return { PATH: `${this.path}:${Deno.env.get("PATH")}` };
  }

  spawn([program, ...args], env = {}) {
    const streams = { stdin: "piped", stdout: "piped", stderr: "piped" };
    return new Deno.Command(program, { args, env, cwd: this.path, ...streams }).spawn();
  }

  async run(command, { stdin = "", env } = {}) {
    const child = this.spawn(command, env);
    // A program that refuses its flags never reads its input.
    const fed = new Blob([stdin]).stream().pipeTo(child.stdin).catch(() => {});
    const [result] = await Promise.all([finish(child), fed]);
    return result;
  }

  /** The standard output of a command that must succeed. */
  async output(command, options) {
    const { status, stdout, stderr } = await this.run(command, options);
    assertEquals(status, 0, `${command.join(" ")}: ${stderr}${stdout}`);
    return stdout;
  }

  untwist(words, { permissions, ...options } = {}) {
    return this.run(untwistCommand(words, permissions), options);
  }

  /** Runs a shell command at a terminal of 60 × 20, and answers y to each of Deno's prompts. */
  async atTerminal(command) {
    const line = `stty cols 60 rows 20; ${command}`;
    const child = this.spawn(["script", "-qec", line, "/dev/null"], { SHELL: "/bin/sh" });
    const keyboard = child.stdin.getWriter();
    let screen = "";
    let answered = 0;
    for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
      screen += text;
      if (screen.split("Allow? [y/n/A]").length - 1 > answered) {
        answered++;
        // Deno discards what is typed in the first moments of a prompt.
        await new Promise((resolve) => setTimeout(resolve, 300));
        await keyboard.write(new TextEncoder().encode("y\n"));
      }
    }
    await Promise.all([keyboard.abort(), child.stderr.cancel()]);
    return {
      status: (await child.status).code,
      screen: screen.replaceAll("\r\n", "\n").replaceAll(DENO_CLEARING, ""),
    };
  }
}

/** `words` is an array, or one string of words without spaces in them. */
export function untwistCommand(words, permissions = ["-RW"]) {
  const args = Array.isArray(words) ? words : words.split(" ").filter(Boolean);
  return [...OTHER_COMMAND ?? [Deno.execPath(), "run", ...permissions, CLI], ...args];
}

export function shellLine(command) {
  return command.map((word) => `'${word}'`).join(" ");
}

export async function finish(child) {
  const { code, stdout, stderr } = await child.output();
  const decoder = new TextDecoder();
  return { status: code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** The run ended with this status, nothing on standard output, and one line that matches. */
export function assertFails({ status, stdout, stderr }, expectedStatus, pattern) {
  assertMatch(stderr, /^untwist: [^\n]+\n$/);
  assertMatch(stderr, pattern);
  assertEquals({ status, stdout }, { status: expectedStatus, stdout: "" });
}

/** The coordinates in CSV output, by id. */
export function pointsIn(csv) {
  const rows = csv.trimEnd().split("\n").slice(1).map((row) => row.split(","));
  return Object.fromEntries(rows.map(([id, ...point]) => [id, point.map(Number)]));
}

export function distance(a, b) {
  return Math.hypot(...a.map((value, axis) => value - b[axis]));
}
