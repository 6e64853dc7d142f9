import { InputError, ParseError } from "../../base/errors.ts";
import { checkExpansion, checkSize } from "../limits.ts";

/** What a graph can be read from. */
export type GraphData = string | Uint8Array | ArrayBuffer | ReadableStream<Uint8Array>;

type Chunks = Iterator<Uint8Array> | AsyncIterator<Uint8Array>;

/** Deflate expands up to 1,000 times, so this bounds what is unpacked between two checks. */
const INFLATE_STEP = 1 << 16;

/** Bytes that arrive in chunks, with a look at their start before they are consumed. */
export class ByteSource {
  readonly #chunks: Chunks;
  readonly #inner: ByteSource | undefined;
  #ahead: Uint8Array | undefined;
  #received = 0;

  /** `inner` is the source that `chunks` draws on, which is closed with this one. */
  constructor(chunks: Chunks, inner?: ByteSource) {
    this.#chunks = chunks;
    this.#inner = inner;
  }

  static from(data: GraphData): ByteSource {
    if (typeof data === "string") data = new TextEncoder().encode(data);
    if (data instanceof ArrayBuffer) data = new Uint8Array(data);
    if (ArrayBuffer.isView(data)) return new ByteSource([plainBytes(data)].values());
    if (typeof data?.getReader === "function") return new ByteSource(streamChunks(data));
    throw new InputError("the data must be a string, bytes or a ReadableStream of bytes");
  }

  /** The next chunk, or undefined at the end. */
  async read(): Promise<Uint8Array | undefined> {
    const ahead = this.#ahead;
    this.#ahead = undefined;
    if (ahead) return ahead;
    const { done, value } = await this.#chunks.next();
    if (done) return undefined;
    checkSize(this.#received += value.length);
    return value;
  }

  /** Up to `length` bytes from the start of what is left, without consuming them. */
  async peek(length: number): Promise<Uint8Array> {
    const parts = [];
    for (let size = 0, chunk; size < length && (chunk = await this.read()); size += chunk.length) {
      parts.push(chunk);
    }
    return (this.#ahead = concatenate(parts)).subarray(0, length);
  }

  /** What `peek` has taken in, which may be more than it returned. */
  get buffered(): Uint8Array {
    return this.#ahead ?? new Uint8Array(0);
  }

  /** Drops bytes that `peek` has returned. */
  skip(length: number): void {
    this.#ahead = this.#ahead?.subarray(length);
  }

  /** All that is left, as one array. */
  collect(): Promise<Uint8Array> {
    return this.peek(Infinity);
  }

  /** Cancels the stream underneath, if it has not ended. */
  async close(): Promise<void> {
    await this.#inner?.close();
    await this.#chunks.return?.();
  }
}

/** A view without a subclass, such as Node's Buffer, so that hot loops see one kind of array. */
function plainBytes({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

function streamChunks(stream: ReadableStream<Uint8Array>): AsyncIterator<Uint8Array> {
  const reader = stream.getReader();
  return {
    async next() {
      const { done, value } = await reader.read();
      if (done) return { done, value };
      if (ArrayBuffer.isView(value)) return { value: plainBytes(value) };
      throw new InputError("the stream must deliver bytes");
    },
    return() {
      // A stream that has failed rejects this too, and that failure is already on its way.
      reader.cancel().catch(() => {});
      return Promise.resolve({ done: true, value: undefined });
    },
  };
}

export function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Whether the bytes at `offset` are the character codes of `signature`. */
export function hasSignature(bytes: Uint8Array, signature: string, offset = 0): boolean {
  return [...signature].every((letter, i) => bytes[offset + i] === letter.charCodeAt(0));
}

export function gunzip(source: ByteSource): ByteSource {
  return new ByteSource(inflate(source), source);
}

async function* inflate(source: ByteSource): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const writer = writable.getWriter();
  const reader = readable.getReader();
  let packed = 0;
  let unpacked = 0;
  let readFailure: unknown;

  async function feed(): Promise<void> {
    const read = () => source.read().catch((error) => Promise.reject(readFailure = error));
    for (let chunk; (chunk = await read());) {
      for (let at = 0; at < chunk.length; at += INFLATE_STEP) {
        const piece = chunk.subarray(at, at + INFLATE_STEP);
        packed += piece.length;
        await writer.write(piece as Uint8Array<ArrayBuffer>);
      }
    }
    await writer.close();
  }
  feed().catch((error) => writer.abort(error)).catch(() => {});

  try {
    for (;;) {
      const { done, value } = await reader.read().catch(() => {
        throw readFailure ??
          new ParseError(
            "the gzip data is damaged, cut short or followed by more; try gunzip on it",
          );
      });
      if (done) return;
      checkExpansion(packed, unpacked += value.length);
      yield value;
    }
  } finally {
    reader.cancel().catch(() => {});
  }
}
