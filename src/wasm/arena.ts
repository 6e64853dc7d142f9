import { LimitError } from "../base/errors.ts";
import { requireWebAssembly } from "./compile.ts";

export const PAGE_BYTES = 65_536;
/** All that 32-bit WebAssembly can address: 4 GiB. */
const MAX_PAGES = 65_536;
/** The kernels' compiler keeps the first addresses for itself. */
const RESERVED_BYTES = 4096;
/** A cache line. Arrays are padded to it too, so kernels may read whole SIMD vectors at their ends. */
const ALIGNMENT = 64;

/** What a layout may reserve: about five times the most that graphs of any shape were seen to use. */
const BASE_BYTES = 32 << 20;
const BYTES_PER_COORDINATE = 1024;
const BYTES_PER_EDGE = 512;

/** The pages to reserve for a graph. A phone refuses a few reservations of the full 4 GiB. */
export function pagesFor(vertices: number, edges: number, dimensions: number): number {
  const bytes = BASE_BYTES + vertices * dimensions * BYTES_PER_COORDINATE + edges * BYTES_PER_EDGE;
  return Math.min(Math.ceil(bytes / PAGE_BYTES), MAX_PAGES);
}

interface ArrayType<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
}

/**
 * Hands out zeroed typed arrays from WebAssembly memory, and takes them back in reverse order.
 * The memory is always of the shared kind, whose arrays stay valid when it grows.
 */
export class Arena {
  readonly memory: WebAssembly.Memory;
  /** Set to kernels, since `fill` and `set` are slow on shared arrays. */
  clear!: (address: number, bytes: number) => void;
  move!: (to: number, from: number, bytes: number) => void;
  #maxPages: number;
  #buffer: ArrayBufferLike;
  #top = RESERVED_BYTES;
  /** Memory from here on has never been used, so it is still zero. */
  #fresh = RESERVED_BYTES;

  constructor(maxPages: number = MAX_PAGES) {
    [this.memory, this.#maxPages] = reserve(maxPages);
    this.#buffer = this.memory.buffer;
  }

  /** Pass this to `release` to take back all that was handed out since. */
  get mark(): number {
    return this.#top;
  }

  release(mark: number): void {
    this.#top = mark;
  }

  /** Grows to hold this much, if it may, and returns how many pages of that there are. */
  expect(bytes: number): number {
    const pages = Math.min(Math.floor(bytes / PAGE_BYTES), this.#maxPages >> 2);
    if (pages * PAGE_BYTES > this.#buffer.byteLength) this.#grow(pages * PAGE_BYTES);
    return pages;
  }

  ints(length: number): Uint32Array {
    return this.allocate(Uint32Array, length);
  }

  floats(length: number): Float32Array {
    return this.allocate(Float32Array, length);
  }

  doubles(length: number): Float64Array {
    return this.allocate(Float64Array, length);
  }

  allocate<T>(Type: ArrayType<T>, length: number): T {
    const start = this.#top;
    const end = start + padded(length * Type.BYTES_PER_ELEMENT);
    if (end > this.#buffer.byteLength) this.#grow(end);
    if (start < this.#fresh) this.clear(start, Math.min(end, this.#fresh) - start);
    this.#top = end;
    this.#fresh = Math.max(this.#fresh, end);
    return new Type(this.#buffer, start, length);
  }

  /** Releases to `mark`, but for these arrays, which move down to it. List them oldest first. */
  keepOnly<T extends (Uint32Array | Float32Array)[]>(mark: number, ...arrays: T): T {
    this.#top = mark;
    return arrays.map((array) => {
      const start = this.#top;
      const end = start + array.byteLength;
      this.#top += padded(array.byteLength);
      this.move(start, array.byteOffset, array.byteLength);
      this.clear(end, this.#top - end);
      return new (array.constructor as ArrayType<typeof array>)(this.#buffer, start, array.length);
    }) as T;
  }

  #grow(bytes: number): void {
    const pages = this.#buffer.byteLength / PAGE_BYTES;
    const needed = Math.ceil(bytes / PAGE_BYTES);
    // Pages cost nothing until they are touched, but each call to grow does.
    const wanted = Math.max(needed, Math.min(2 * needed, this.#maxPages));
    try {
      this.memory.grow(wanted - pages);
    } catch {
      const limit = Math.round((needed > this.#maxPages ? this.#maxPages : pages) / 16);
      throw new LimitError(
        `the layout needs more than the ${limit} MiB of memory that it can have`,
      );
    }
    this.#buffer = this.memory.buffer;
  }
}

/** Four bytes more than asked: a kernel reads a 3D vector as four floats. */
function padded(bytes: number): number {
  return Math.ceil((bytes + 4) / ALIGNMENT) * ALIGNMENT;
}

/** Shared memory reserves its largest size at once, which a small device may refuse. */
function reserve(maxPages: number): [WebAssembly.Memory, number] {
  requireWebAssembly();
  for (let maximum = maxPages; maximum >= 1; maximum >>= 1) {
    try {
      return [new WebAssembly.Memory({ initial: 1, maximum, shared: true }), maximum];
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
  }
  throw new LimitError("the layout can have no memory: none is left for WebAssembly");
}
