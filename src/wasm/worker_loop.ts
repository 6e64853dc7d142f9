import { PAGE_BYTES } from "./arena.ts";
import { type Board, JOB_HEADER, type Kernel, SIGNALS } from "./jobs.ts";

/** All that a worker needs. */
export interface Assignment {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly board: Board;
  /** Kernel names, in the order that jobs number them. */
  readonly names: readonly string[];
  readonly threads: number;
}

const CONSTANTS = { SIGNALS, JOB_HEADER, PAGE_BYTES };

/**
 * Takes chunks from the board until it is closed. A worker gets this as source text, so it can use
 * nothing but its parameters.
 */
function work(constants: typeof CONSTANTS, assignment: Assignment, thread: number): void {
  const { SIGNALS, JOB_HEADER, PAGE_BYTES } = constants;
  const { module, memory, names, threads, board: { signals, job, results } } = assignment;
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  const kernels = names.map((name) => exports[name] as Kernel);
  (exports.setThread as Kernel)(thread);

  const queueOf = (owner: number): number => SIGNALS.queues + owner * SIGNALS.line;

  /** A claim keeps the job on the board until it is reported, so the job is read only after one. */
  function drain(owner: number): number {
    let done = 0;
    for (let left; (left = Atomics.sub(signals, queueOf(owner), 1)) > 0; done++) {
      const chunk = Math.floor((owner + 1) * Math.ceil(job[1] / job[2]) / threads) - left;
      const parameters = [chunk * job[2], Math.min(job[1], (chunk + 1) * job[2])];
      for (let i = 0; i < job[3]; i++) parameters.push(job[JOB_HEADER + i]);
      results[chunk] = kernels[job[0]](...parameters) ?? 0;
    }
    return done;
  }

  // Only from here on does a failure lose a chunk.
  try {
    for (let touched = 1; !Atomics.load(signals, SIGNALS.failed);) {
      const unclaimed = Atomics.load(signals, queueOf(thread));
      if (unclaimed <= 0) {
        // A fresh page costs microseconds, which an idle thread can pay ahead of the one that needs it.
        if (thread === 1 && touched < Atomics.load(signals, SIGNALS.expectedPages)) {
          (exports.touch as Kernel)(touched * PAGE_BYTES, ++touched * PAGE_BYTES);
        } else if (
          !(exports.watch as Kernel)(signals.byteOffset + 4 * queueOf(thread), unclaimed)
        ) {
          Atomics.wait(signals, queueOf(thread), unclaimed, 50);
        }
        continue;
      }
      let done = 0;
      for (let turn = 0; turn < threads; turn++) done += drain((thread + turn) % threads);
      if (done > 0) Atomics.add(signals, SIGNALS.finished, done);
      Atomics.notify(signals, SIGNALS.finished);
    }
  } catch {
    Atomics.store(signals, SIGNALS.failed, 1);
  }
}

/** The source text of a function of the assignment and the thread's number. */
export function workerLoopSource(): string {
  return `(${work}).bind(undefined, ${JSON.stringify(CONSTANTS)})`;
}

/** Makes every worker leave its loop. */
export function closeBoard({ signals }: Board): void {
  Atomics.store(signals, SIGNALS.failed, 1);
  for (let queue = SIGNALS.queues; queue < signals.length; queue += SIGNALS.line) {
    Atomics.notify(signals, queue);
  }
}
