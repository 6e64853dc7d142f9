import { Arena } from "./arena.ts";
import { compileKernels } from "./compile.ts";
import {
  type Board,
  JOB_HEADER,
  JOB_LENGTH,
  type Kernel,
  MAX_CHUNKS,
  shareJob,
  SIGNALS,
} from "./jobs.ts";
import type { Kernels } from "./kernels.generated.ts";
import { startWorkers } from "./workers.ts";

type Parameter = number | ArrayBufferView;
type RangeParameters<K extends keyof Kernels> = Kernels[K] extends
  [number, number, ...infer Rest extends Parameter[]] ? Rest : never;

const SERIAL_GRAIN = 8192;
/** A job with fewer chunks and a shorter range is done before a worker has woken. */
const MIN_SHARED = { chunks: 4, length: 4 * SERIAL_GRAIN };

/** Reaches a kernel as the address 0. */
export const NO_FLOATS: Float32Array = new Float32Array();

/** One layout's memory, kernels and threads. Kernels take arrays from `arena` only. */
export class Pool {
  readonly arena: Arena;
  readonly dimensions: number;
  readonly threads: number;
  #exports: WebAssembly.Exports;
  #names: string[];
  #board: Board;
  #module: WebAssembly.Module;
  #endWorkers?: () => void;

  /** Above three dimensions, only the kernels that take no points or vectors apply. */
  constructor(dimensions: number, threads: number = 1, arena: Arena = new Arena()) {
    const module = this.#module = compileKernels(dimensions === 3 ? 3 : 2);
    const { memory } = this.arena = arena;
    this.dimensions = dimensions;
    this.threads = threads;
    this.#exports = new WebAssembly.Instance(module, { env: { memory } }).exports;
    this.#names = Object.keys(this.#exports);
    arena.clear = this.#exports.clear as Kernel;
    arena.move = this.#exports.move as Kernel;
    this.#board = {
      signals: arena.allocate(Int32Array, SIGNALS.queues + threads * SIGNALS.line),
      job: arena.doubles(JOB_LENGTH),
      results: arena.doubles(MAX_CHUNKS),
    };
  }

  /** Ends the workers. */
  close(): void {
    this.#endWorkers?.();
  }

  /**
   * Announces work to share, which will use at least this much memory. The workers start now, not at the
   * first shared job, and an idle one faults that memory in.
   */
  expect(bytes: number): void {
    Atomics.store(this.#board.signals, SIGNALS.expectedPages, this.arena.expect(bytes));
    this.#startWorkers();
  }

  /** A number that the kernels export. */
  constant(name: string): number {
    return (this.#exports[name] as WebAssembly.Global).value;
  }

  call<K extends keyof Kernels>(name: K, ...parameters: Kernels[K]): number {
    return (this.#exports[name] as Kernel)(...toAddresses(parameters)) ?? 0;
  }

  /**
   * Runs a kernel on 0 up to `length` on this thread, chunk after chunk. The engine swaps in a kernel's
   * optimised code only between two calls.
   */
  serialFor<K extends keyof Kernels>(
    name: K,
    length: number,
    ...parameters: RangeParameters<K>
  ): void {
    const kernel = this.#exports[name] as Kernel;
    const addresses = toAddresses(parameters);
    for (let from = 0; from < length; from += SERIAL_GRAIN) {
      kernel(from, Math.min(length, from + SERIAL_GRAIN), ...addresses);
    }
  }

  /**
   * Runs a kernel on 0 up to `length` in chunks of `grain`, and adds up what they return. The chunks
   * and the order of that sum do not depend on the threads, so neither does any result.
   */
  parallelFor<K extends keyof Kernels>(
    name: K,
    length: number,
    grain: number,
    ...parameters: RangeParameters<K>
  ): number {
    const kernel = this.#exports[name] as Kernel;
    const addresses = toAddresses(parameters);
    if (length <= grain) return kernel(0, length, ...addresses) ?? 0;

    while (length > grain * MAX_CHUNKS) grain *= 2;
    const chunks = Math.ceil(length / grain);
    const { job, results } = this.#board;
    const runChunk = (chunk: number): void => {
      results[chunk] = kernel(chunk * grain, Math.min(length, (chunk + 1) * grain), ...addresses) ??
        0;
    };
    if (this.threads === 1 || (chunks < MIN_SHARED.chunks && length < MIN_SHARED.length)) {
      for (let chunk = 0; chunk < chunks; chunk++) runChunk(chunk);
    } else {
      this.#startWorkers();
      job[0] = this.#names.indexOf(name);
      job[1] = length;
      job[2] = grain;
      job[3] = addresses.length;
      for (let i = 0; i < addresses.length; i++) job[JOB_HEADER + i] = addresses[i];
      shareJob(this.#board, this.threads, chunks, runChunk, this.#exports.watch as Kernel);
    }
    let sum = 0;
    for (let chunk = 0; chunk < chunks; chunk++) sum += results[chunk];
    return sum;
  }

  #startWorkers(): void {
    this.#endWorkers ??= startWorkers({
      module: this.#module,
      memory: this.arena.memory,
      board: this.#board,
      names: this.#names,
      threads: this.threads,
    });
  }
}

/** Replaces each array by its address, in place. */
function toAddresses(parameters: Parameter[]): number[] {
  for (let i = 0; i < parameters.length; i++) {
    const parameter = parameters[i];
    if (typeof parameter !== "number") parameters[i] = parameter.byteOffset;
  }
  return parameters as number[];
}

/** Vertices in a chunk: enough to hide the cost of handing it over, few enough to share evenly. */
export const VERTEX_GRAIN = 1024;
export const ARC_GRAIN = 8 * VERTEX_GRAIN;
