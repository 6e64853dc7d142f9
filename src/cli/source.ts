import { FileError, withFileErrors } from "./failure.ts";
import { host, type OpenFile, type Reader } from "./host/host.ts";
import { requireAccess } from "./permissions.ts";

/** Up to this size a file is read in one piece, since setting up a stream would take longer. */
const MAX_READ_AT_ONCE = 16 << 20;
const CHUNK_BYTES = 1 << 20;

/** The bytes of a small input, or a stream of a large one. */
export type Content = Uint8Array | ReadableStream<Uint8Array>;

/** A file, or standard input, that is open for reading. */
export interface Source {
  /** What messages call it. */
  readonly name: string;
  readonly fileName?: string;
  /** Calls `onSize` as soon as it knows the size in bytes: of a large pipe, only a lower bound. */
  read(onSize?: (bytes: number) => void): Promise<Content>;
}

export function openSource(path: string): Promise<Source> {
  return withFileErrors(path, "read", (): Source => {
    if (path === "-") {
      return { name: "standard input", read: (onSize) => readContent(host.stdin, onSize) };
    }
    requireAccess("read", path);
    const { size, isFile, isFolder } = host.stat(path);
    if (isFolder) throw new FileError(path, "cannot read: it is a folder");
    const file = host.open(path, "read");
    const read: Source["read"] = (onSize) => {
      if (!isFile) return readContent(file, onSize);
      onSize?.(size);
      return readContent(size < MAX_READ_AT_ONCE ? withoutWaiting(file) : file);
    };
    return { name: path, fileName: path, read };
  });
}

/** A small file is read sooner than the runtime could hand the work to another thread. */
function withoutWaiting(file: OpenFile): Reader {
  return { read: (bytes) => Promise.resolve(file.readSync(bytes)) };
}

async function readContent(reader: Reader, onSize?: (bytes: number) => void): Promise<Content> {
  // The system provides a page of this buffer only when it is first written.
  const start = await fill(reader, MAX_READ_AT_ONCE);
  onSize?.(start.length);
  if (start.length < MAX_READ_AT_ONCE) return start;
  return new ReadableStream<Uint8Array>({
    start: (controller) => controller.enqueue(start),
    async pull(controller) {
      const chunk = await fill(reader, CHUNK_BYTES);
      if (chunk.length > 0) controller.enqueue(chunk);
      if (chunk.length < CHUNK_BYTES) controller.close();
    },
  });
}

/** The next `length` bytes, or fewer at the end. */
async function fill(reader: Reader, length: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(length);
  let filled = 0;
  while (filled < length) {
    const count = await reader.read(bytes.subarray(filled, filled + CHUNK_BYTES));
    if (count === 0) break;
    filled += count;
  }
  return bytes.subarray(0, filled);
}
