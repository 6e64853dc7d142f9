// deno-lint-ignore-file no-process-global
import type { Stats } from "node:fs";
import type { FileInfo, Host, OpenFile, OpenMode, Reader, Writer } from "./host.ts";

type FileSystem = typeof import("node:fs");

const DESCRIPTORS = { stdin: 0, stdout: 1, stderr: 2 };

/** Node and Bun. Their modules are not imported, so that Deno, which shares this code, loads none. */
export function createNodeHost(): Host {
  const fs = process.getBuiltinModule("node:fs");
  const isWindows = process.platform === "win32";
  const { O_RDONLY, O_WRONLY, O_CREAT, O_EXCL, O_TRUNC } = fs.constants;
  const flags: Record<OpenMode, number> = {
    read: O_RDONLY,
    update: O_WRONLY,
    create: O_WRONLY | O_CREAT | O_EXCL,
    replace: O_WRONLY | O_CREAT | O_TRUNC,
  };
  return {
    args: process.argv.slice(2),
    isWindows,
    noColor: Boolean(process.env.NO_COLOR),
    exit,
    onSignal: (signal, listener) => process.on(signal, listener),
    // Two, so that the loop polls in between, whatever phase it is in.
    deliverSignals: () => new Promise((resolve) => setImmediate(() => setImmediate(resolve))),

    stdin: standardInput(),
    stdout: standardOutput(),
    stderr: { writeSync: (bytes) => fs.writeSync(DESCRIPTORS.stderr, bytes) },
    isTerminal: (stream) => process.getBuiltinModule("node:tty").isatty(DESCRIPTORS[stream]),
    terminalSize() {
      const { columns = 0, rows = 0 } = process.stdout.isTTY ? process.stdout : process.stderr;
      return { columns, rows };
    },

    isAllowed: () => true,
    requestAccess: () => true,

    open: (path, how, mode) => wrapFile(fs, fs.openSync(path, flags[how], mode)),
    readFile(path) {
      // Not the Buffer itself, whose `slice` does not copy.
      const { buffer, byteOffset, length } = fs.readFileSync(path);
      return new Uint8Array(buffer, byteOffset, length);
    },
    stat: (path) => describe(fs.statSync(path), isWindows),
    lstat: (path) => describe(fs.lstatSync(path), isWindows),
    realPath: (path) => fs.realpathSync.native(path),
    chmod: fs.chmodSync,
    rename: fs.renameSync,
    remove: fs.unlinkSync,
    listFolder: (path) => fs.readdirSync(path),
    dirname: (path) => process.getBuiltinModule("node:path").dirname(path),
    homeFolder: () => process.getBuiltinModule("node:os").homedir(),
  };
}

/** Node's own exit would wait for a read from a named pipe, however long that takes. */
function exit(status: number): never {
  const signal = status - 128;
  if (signal > 0 && process.getActiveResourcesInfo?.().includes("FSReqCallback")) {
    process.removeAllListeners("SIGINT").removeAllListeners("SIGTERM").kill(process.pid, signal);
  }
  process.exit(status);
}

function wrapFile(fs: FileSystem, descriptor: number): OpenFile {
  return {
    read: (bytes) => counting((done) => fs.read(descriptor, bytes, 0, bytes.length, null, done)),
    readSync: (bytes) => fs.readSync(descriptor, bytes, 0, bytes.length, null),
    write: (bytes) => counting((done) => fs.write(descriptor, bytes, 0, bytes.length, null, done)),
    writeSync: (bytes) => fs.writeSync(descriptor, bytes),
    close: () => fs.closeSync(descriptor),
  };
}

function counting(start: (done: (error: unknown, count: number) => void) => void): Promise<number> {
  return new Promise((resolve, reject) => {
    start((error, count) => error ? reject(error) : resolve(count));
  });
}

/** Through the stream: reading the descriptor fails on a pipe that does not block. */
function standardInput(): Reader {
  let chunks: AsyncIterator<Uint8Array> | undefined;
  let unread: Uint8Array = new Uint8Array();
  return {
    async read(bytes) {
      chunks ??= process.stdin[Symbol.asyncIterator]();
      if (unread.length === 0) unread = (await chunks.next()).value ?? unread;
      const count = Math.min(unread.length, bytes.length);
      bytes.set(unread.subarray(0, count));
      unread = unread.subarray(count);
      return count;
    },
  };
}

function standardOutput(): Writer {
  let stream: typeof process.stdout | undefined;
  return {
    write(bytes) {
      // An error reaches the callback too, but would end the process if nothing listened.
      const stdout = stream ??= process.stdout.on("error", () => {});
      return counting((done) => stdout.write(bytes, (error) => done(error, bytes.length)));
    },
  };
}

function describe(stats: Stats, isWindows: boolean): FileInfo {
  const { size, mode } = stats;
  return {
    isFile: stats.isFile(),
    isFolder: stats.isDirectory(),
    size,
    mode: isWindows ? undefined : mode,
  };
}
