import { dirname } from "@std/path/dirname";
import { withFileErrors } from "./failure.ts";
import { isAllowed, requireAccess } from "./permissions.ts";

export type Chunks = Iterable<Uint8Array>;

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
      await writeChunks(Deno.stdout, chunks);
    } catch (error) {
      // The reader has all that it wants, as with `| head`.
      if (!(error instanceof Deno.errors.BrokenPipe)) throw error;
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
  if (!unlessMissing(() => Deno.lstatSync(path))) return { realPath: path };
  const existing = unlessMissing(() => Deno.statSync(path));
  if (!existing?.isFile) return undefined;

  const realPath = Deno.realPathSync(path);
  // Renaming would get round a file's being read-only.
  Deno.openSync(path, { write: true }).close();
  if (!mayUseFolderOf(realPath)) return undefined;
  return { realPath, mode: existing.mode ?? undefined };
}

/** Deno needs both permissions for a rename. */
function mayUseFolderOf(path: string): boolean {
  return isAllowed("write", dirname(path)) && isAllowed("read", dirname(path));
}

/** Writes a draft beside the file, and renames it over the file. */
function replacing(name: string, { realPath, mode }: Replaceable): Destination {
  const draft = `${dirname(realPath)}/.untwist-${Math.random().toString(36).slice(2)}.tmp`;
  try {
    tryCreating(draft);
  } catch (error) {
    const onlyFolderIsLocked = mode !== undefined && error instanceof Deno.errors.PermissionDenied;
    if (onlyFolderIsLocked) return overwriting(name);
    throw error;
  }
  return {
    name,
    async prepare(chunks) {
      const file = Deno.openSync(draft, { write: true, createNew: true, mode });
      await writeChunks(file, chunks).finally(() => file.close());
      if (mode !== undefined && Deno.build.os !== "windows") Deno.chmodSync(draft, mode);
    },
    commit: () => Deno.renameSync(draft, realPath),
    discard: () => unlessMissing(() => Deno.removeSync(draft)),
  };
}

/** Holds all the bytes in memory, and writes the file itself only once they are complete. */
function overwriting(path: string): Destination {
  // Open until the end, since closing a named pipe would send its reader away.
  const existing = unlessMissing(() => Deno.openSync(path, { write: true }));
  if (!existing) unlessDanglingLink(() => tryCreating(path));
  const held: Uint8Array[] = [];
  return {
    name: path,
    prepare(chunks) {
      // Copied, as a writer may reuse its buffer.
      for (const chunk of chunks) held.push(chunk.slice());
    },
    commit() {
      const file = Deno.openSync(path, { write: true, create: true, truncate: true });
      for (let chunk of held) {
        while (chunk.length > 0) chunk = chunk.subarray(file.writeSync(chunk));
      }
      file.close();
    },
    discard: () => existing?.close(),
  };
}

/** Each write lets the event loop turn, so Ctrl-C is heard during a long output. */
async function writeChunks(writer: Pick<Deno.FsFile, "write">, chunks: Chunks): Promise<void> {
  for (let chunk of chunks) {
    while (chunk.length > 0) chunk = chunk.subarray(await writer.write(chunk));
  }
}

function tryCreating(path: string): void {
  Deno.openSync(path, { write: true, createNew: true }).close();
  Deno.removeSync(path);
}

const unlessMissing = ignoring(Deno.errors.NotFound);
const unlessDanglingLink = ignoring(Deno.errors.AlreadyExists);

function ignoring(expected: typeof Deno.errors.NotFound): <T>(action: () => T) => T | undefined {
  return (action) => {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof expected)) throw error;
    }
  };
}
