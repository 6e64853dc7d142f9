import { FileError, withFileErrors } from "./failure.ts";
import { requireAccess } from "./permissions.ts";

/** Up to this size a file is read in one piece, since setting up a stream would take longer. */
const LARGEST_READ_AT_ONCE = 16 << 20;
const CHUNK_BYTES = 1 << 20;

/** A file, or standard input, that is open for reading. */
export interface Source {
  /** What messages call it. */
  readonly name: string;
  readonly fileName?: string;
  read(): Promise<Content>;
}

/** The bytes of a small input, or a stream of a large one. */
export interface Content {
  readonly data: Uint8Array | ReadableStream<Uint8Array>;
  /** The size in bytes. Of a large pipe, only the part that has been read so far. */
  readonly size: number;
}

type Reader = Pick<Deno.FsFile, "read">;

export function openSource(path: string): Promise<Source> {
  return withFileErrors(path, "read", () => {
    if (path === "-") return { name: "standard input", read: () => readContent(Deno.stdin, 0) };
    requireAccess("read", path);
    const file = Deno.openSync(path);
    const { size, isDirectory } = file.statSync();
    if (isDirectory) throw new FileError(path, "cannot read: it is a folder");
    return { name: path, fileName: path, read: () => readContent(file, size) };
  });
}

async function readContent(reader: Reader, fileSize: number): Promise<Content> {
  // The system provides a page of this buffer only when it is first written.
  const start = await fill(reader, LARGEST_READ_AT_ONCE);
  const size = Math.max(fileSize, start.length);
  if (start.length < LARGEST_READ_AT_ONCE) return { data: start, size };
  const data = new ReadableStream<Uint8Array>({
    start: (controller) => controller.enqueue(start),
    async pull(controller) {
      const chunk = await fill(reader, CHUNK_BYTES);
      if (chunk.length > 0) controller.enqueue(chunk);
      if (chunk.length < CHUNK_BYTES) controller.close();
    },
  });
  return { data, size };
}

/** The next `length` bytes, or fewer at the end. */
async function fill(reader: Reader, length: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(length);
  let filled = 0;
  while (filled < length) {
    const count = await reader.read(bytes.subarray(filled, filled + CHUNK_BYTES));
    if (count === null) break;
    filled += count;
  }
  return bytes.subarray(0, filled);
}
