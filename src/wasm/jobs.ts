/** The part of shared memory through which the calling thread hands chunks of a kernel to workers. */
export interface Board {
  /** Indexed by the SIGNALS below. */
  readonly signals: Int32Array;
  /** The kernel's index, the range's length, a chunk's length, the argument count, the arguments. */
  readonly job: Float64Array;
  /** What each chunk returned. */
  readonly results: Float64Array;
}

/** Counters that different threads write lie a cache line apart. */
export const SIGNALS = { unclaimed: 0, lastTaken: 16, finished: 32, failed: 48 } as const;
export const SIGNAL_COUNT = 64;
export const JOB_LENGTH = 32;
export const JOB_HEADER = 4;
export const MAX_CHUNKS = 4096;

export type Kernel = (...parameters: number[]) => number | undefined;

/** How often to look for news before sleeping: about as long as the gaps within an iteration. */
export const SPINS = 200_000;

/** Whether this thread may sleep on shared memory. A page's main thread may not. */
let maySleep = true;

/**
 * Posts the job that is on the board, works on it from the front while workers take chunks from the
 * back, and returns when all are done. A worker that is late or absent only means more work here.
 */
export function shareJob(board: Board, chunks: number, runChunk: (chunk: number) => void): void {
  const { signals } = board;
  Atomics.store(signals, SIGNALS.finished, 0);
  Atomics.store(signals, SIGNALS.lastTaken, chunks);
  Atomics.store(signals, SIGNALS.unclaimed, chunks);
  Atomics.notify(signals, SIGNALS.unclaimed);
  let own = 0;
  while (Atomics.sub(signals, SIGNALS.unclaimed, 1) > 0) runChunk(own++);

  for (let spins = 0;; spins++) {
    const finished = Atomics.load(signals, SIGNALS.finished);
    if (Atomics.load(signals, SIGNALS.failed)) throw new Error("a worker thread failed");
    if (finished === chunks - own) return;
    if (spins < SPINS || !maySleep) continue;
    try {
      Atomics.wait(signals, SIGNALS.finished, finished, 1);
    } catch {
      maySleep = false;
    }
  }
}
