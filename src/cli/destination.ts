import { errorCode, withFileErrors } from "./failure.ts";
import { host, type OpenFile, type Writer } from "./host/host.ts";
import { requireAccess } from "./permissions.ts";

export type Chunks = Iterable<Uint8Array>;

const TURN_EVERY_MS = 100;

/**
 * Somewhere to write, in two steps. Every output is prepared before any is committed, so a run
 * that fails or is interrupted leaves existing files as they were.
 */
export interface Destination {
  readonly name: string;
  prepare(chunks: Chunks): void | Promise<void>;
  commit(): void;
  /** Removes whatever was prepared and not committed. */
  discard(): void;
}

/** Checks that `path`, or standard output for "-", can be written, and changes nothing yet. */
export function openDestination(path: string): Promise<Destination> {
  return withFileErrors(path, "write", () => {
    if (path === "-") return standardOutput;
    requireAccess("write", path);
    const replaceable = findReplaceable(path);
    return replaceable ? replacing(path, replaceable) : overwriting(path);
  });
}

export function print(text: string): Promise<void> {
  const chunks = [new TextEncoder().encode(text)];
  return withFileErrors(standardOutput.name, "write", () => standardOutput.prepare(chunks));
}

const standardOutput: Destination = {
  name: "standard output",
  async prepare(chunks) {
    try {
      await writeChunks(host.stdout, chunks);
    } catch (error) {
      // The reader has all that it wants, as with `| head`.
      if (errorCode(error) !== "EPIPE") throw error;
    }
  },
  commit() {},
  discard() {},
};

/** A regular file, or a free name, past any symbolic links. */
interface Replaceable {
  readonly realPath: string;
  readonly mode?: number;
}

/** Devices and pipes cannot be replaced, nor can a file whose folder is closed to us. */
function findReplaceable(path: string): Replaceable | undefined {
  if (!mayUseFolderOf(path)) return undefined;
  if (!unlessMissing(() => host.lstat(path))) return { realPath: path };
  const existing = unlessMissing(() => host.stat(path));
  if (!existing?.isFile) return undefined;

  const realPath = host.realPath(path);
  // Renaming would get round a file's being read-only.
  host.open(path, "update").close();
  if (!mayUseFolderOf(realPath)) return undefined;
  return { realPath, mode: existing.mode };
}

/** Deno needs both permissions for a rename. */
function mayUseFolderOf(path: string): boolean {
  return host.isAllowed("write", host.dirname(path)) && host.isAllowed("read", host.dirname(path));
}

/** Writes a draft beside the file, and renames it over the file. */
function replacing(name: string, { realPath, mode }: Replaceable): Destination {
  const draft = `${host.dirname(realPath)}/.untwist-${Math.random().toString(36).slice(2)}.tmp`;
  try {
    tryCreating(draft);
  } catch (error) {
    const onlyFolderIsLocked = mode !== undefined && /^E(ACCES|PERM)$/.test(errorCode(error) ?? "");
    if (onlyFolderIsLocked) return overwriting(name);
    throw error;
  }
  return {
    name,
    async prepare(chunks) {
      const file = host.open(draft, "create", mode);
      await writeChunks(hurrying(file), chunks).finally(() => file.close());
      if (mode !== undefined) host.chmod(draft, mode);
    },
    commit: () => host.rename(draft, realPath),
    discard: () => unlessMissing(() => host.remove(draft)),
  };
}

/** Holds all the bytes in memory, and writes the file itself only once they are complete. */
function overwriting(path: string): Destination {
  // Open until the end, since closing a named pipe would send its reader away.
  const existing = unlessMissing(() => host.open(path, "update"));
  if (!existing) unlessDanglingLink(() => tryCreating(path));
  const held: Uint8Array[] = [];
  return {
    name: path,
    prepare(chunks) {
      // Copied, as a writer may reuse its buffer.
      for (const chunk of chunks) held.push(chunk.slice());
    },
    commit() {
      const file = host.open(path, "replace");
      for (let chunk of held) {
        while (chunk.length > 0) chunk = chunk.subarray(file.writeSync(chunk));
      }
      file.close();
    },
    discard: () => existing?.close(),
  };
}

/** Writes directly, which is faster, but lets the event loop turn often enough to hear Ctrl-C. */
function hurrying(file: OpenFile): Writer {
  let due = performance.now() + TURN_EVERY_MS;
  return {
    write(bytes) {
      if (performance.now() < due) return Promise.resolve(file.writeSync(bytes));
      due = performance.now() + TURN_EVERY_MS;
      return file.write(bytes);
    },
  };
}

async function writeChunks(writer: Writer, chunks: Chunks): Promise<void> {
  for (let chunk of chunks) {
    while (chunk.length > 0) chunk = chunk.subarray(await writer.write(chunk));
  }
}

function tryCreating(path: string): void {
  host.open(path, "create").close();
  host.remove(path);
}

const unlessMissing = ignoring("ENOENT");
const unlessDanglingLink = ignoring("EEXIST");

function ignoring(code: string): <T>(action: () => T) => T | undefined {
  return (action) => {
    try {
      return action();
    } catch (error) {
      if (errorCode(error) !== code) throw error;
    }
  };
}
