import { type Board, JOB_HEADER, type Kernel, SIGNALS, SPINS } from "./jobs.ts";

/** All that a worker needs. */
export interface Assignment {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly board: Board;
  /** Kernel names, in the order that jobs number them. */
  readonly names: readonly string[];
  readonly threads: number;
}

const CONSTANTS = { SIGNALS, JOB_HEADER, SPINS };

/**
 * Takes chunks from the board until it is closed. A worker gets this as source text, so it can use
 * nothing but its parameters.
 */
function work(constants: typeof CONSTANTS, assignment: Assignment, thread: number): void {
  const { SIGNALS, JOB_HEADER, SPINS } = constants;
  const { module, memory, names, board: { signals, job, results } } = assignment;
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  const kernels = names.map((name) => exports[name] as Kernel);
  (exports.setThread as Kernel)(thread);

  // Only from here on does a failure lose a chunk.
  try {
    for (let idle = 0; !Atomics.load(signals, SIGNALS.failed); idle++) {
      const unclaimed = Atomics.load(signals, SIGNALS.unclaimed);
      if (unclaimed <= 0) {
        if (idle > SPINS) Atomics.wait(signals, SIGNALS.unclaimed, unclaimed, 50);
      } else if (Atomics.sub(signals, SIGNALS.unclaimed, 1) > 0) {
        const chunk = Atomics.sub(signals, SIGNALS.lastTaken, 1) - 1;
        const parameters = [chunk * job[2], Math.min(job[1], (chunk + 1) * job[2])];
        for (let i = 0; i < job[3]; i++) parameters.push(job[JOB_HEADER + i]);
        results[chunk] = kernels[job[0]](...parameters) ?? 0;
        Atomics.add(signals, SIGNALS.finished, 1);
        Atomics.notify(signals, SIGNALS.finished);
        idle = 0;
      }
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
  Atomics.notify(signals, SIGNALS.unclaimed);
}
