/** The part of shared memory through which the calling thread hands chunks of a kernel to workers. */
export interface Board {
  /** The SIGNALS below, and from `queues` on each thread's count of unclaimed chunks. */
  readonly signals: Int32Array;
  /** The kernel's index, the range's length, a chunk's length, the argument count, the arguments. */
  readonly job: Float64Array;
  /** What each chunk returned. */
  readonly results: Float64Array;
}

/** `expectedPages` is the memory that an idle worker should fault in. Counters that different threads write lie a cache line apart. */
export const SIGNALS = {
  finished: 0,
  failed: 16,
  expectedPages: 17,
  queues: 32,
  line: 16,
} as const;
export const JOB_LENGTH = 32;
export const JOB_HEADER = 4;
export const MAX_CHUNKS = 4096;

export type Kernel = (...parameters: number[]) => number | undefined;

/** Whether this thread may sleep on shared memory. A page's main thread may not. */
let maySleep = true;

/**
 * Posts the job that is on the board, works on it, and returns when all its chunks are done. Each thread
 * has a queue with the same share of every range, so its data stays in its cache and its counter is
 * uncontested. One that runs out takes from the others, so a late or absent worker holds nothing up.
 */
export function shareJob(
  { signals }: Board,
  threads: number,
  chunks: number,
  runChunk: (chunk: number) => void,
  watch: Kernel,
): void {
  const endOf = (thread: number): number => Math.floor((thread + 1) * chunks / threads);
  Atomics.store(signals, SIGNALS.finished, 0);
  for (let thread = threads - 1; thread >= 0; thread--) {
    const queue = SIGNALS.queues + thread * SIGNALS.line;
    Atomics.store(signals, queue, endOf(thread) - endOf(thread - 1));
    if (thread > 0) Atomics.notify(signals, queue);
  }
  let own = 0;
  for (let thread = 0; thread < threads; thread++) {
    const queue = SIGNALS.queues + thread * SIGNALS.line;
    for (let left; (left = Atomics.sub(signals, queue, 1)) > 0; own++) {
      runChunk(endOf(thread) - left);
    }
  }

  for (;;) {
    const finished = Atomics.load(signals, SIGNALS.finished);
    if (Atomics.load(signals, SIGNALS.failed)) throw new Error("a worker thread failed");
    if (finished === chunks - own) return;
    if (watch(signals.byteOffset + 4 * SIGNALS.finished, finished) || !maySleep) continue;
    try {
      Atomics.wait(signals, SIGNALS.finished, finished, 1);
    } catch {
      maySleep = false;
    }
  }
}
