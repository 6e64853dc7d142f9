import { dirname } from "@std/path/dirname";
import type { FileInfo, Host, OpenFile, OpenMode } from "./host.ts";

const OPEN_OPTIONS: Record<OpenMode, Deno.OpenOptions> = {
  read: { read: true },
  update: { write: true },
  create: { write: true, createNew: true },
  replace: { write: true, create: true, truncate: true },
};

/** Deno's own API, since its copy of Node's takes longer to load than a small layout takes. */
export function createDenoHost(): Host {
  const isWindows = Deno.build.os === "windows";
  return {
    args: Deno.args,
    isWindows,
    noColor: Deno.noColor,
    exit: (status) => Deno.exit(status),
    onSignal: (signal, listener) => Deno.addSignalListener(signal, listener),
    // The quickest sure turn of the event loop: a timer takes several times as long.
    deliverSignals: () =>
      new Promise((resolve) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(port1.close());
        port2.postMessage(undefined);
      }),

    stdin: { read: async (bytes) => await Deno.stdin.read(bytes) ?? 0 },
    stdout: Deno.stdout,
    stderr: Deno.stderr,
    isTerminal: (stream) => Deno[stream].isTerminal(),
    terminalSize: () => Deno.consoleSize(),

    isAllowed: (name, path) => Deno.permissions.querySync({ name, path }).state === "granted",
    requestAccess: (name, path) => Deno.permissions.requestSync({ name, path }).state === "granted",

    open: (path, how, mode) => wrapFile(Deno.openSync(path, { ...OPEN_OPTIONS[how], mode })),
    readFile: (path) => Deno.readFileSync(path),
    stat: (path) => describe(Deno.statSync(path), isWindows),
    lstat: (path) => describe(Deno.lstatSync(path), isWindows),
    realPath: (path) => Deno.realPathSync(path),
    chmod: (path, mode) => Deno.chmodSync(path, mode),
    rename: (from, to) => Deno.renameSync(from, to),
    remove: (path) => Deno.removeSync(path),
    listFolder: (path) => Array.from(Deno.readDirSync(path), ({ name }) => name),
    dirname,
    homeFolder() {
      const variable = isWindows ? "USERPROFILE" : "HOME";
      const { state } = Deno.permissions.querySync({ name: "env", variable });
      return state === "granted" ? Deno.env.get(variable) : undefined;
    },
  };
}

function wrapFile(file: Deno.FsFile): OpenFile {
  return {
    read: async (bytes) => await file.read(bytes) ?? 0,
    readSync: (bytes) => file.readSync(bytes) ?? 0,
    write: (bytes) => file.write(bytes),
    writeSync: (bytes) => file.writeSync(bytes),
    close: () => file.close(),
  };
}

function describe(info: Deno.FileInfo, isWindows: boolean): FileInfo {
  const { isFile, isDirectory, size, mode } = info;
  return { isFile, isFolder: isDirectory, size, mode: isWindows ? undefined : mode ?? undefined };
}
