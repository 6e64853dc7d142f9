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

interface WorkerMessage extends Assignment {
  readonly url: string;
  readonly thread: number;
}

/** Starting a worker stalls its parent for tens of milliseconds, which this many vertices repay. */
const WORK_FOR_A_WORKER = 75_000;
/** Further workers stall only the first. */
const WORK_PER_THREAD = 25_000;
/** More threads than this wait on memory and on each other. */
const MAX_USEFUL_THREADS = 8;
/** A file this large holds enough work for a second thread, even as plain text. */
const BYTES_FOR_A_WORKER = 3_000_000;

let workerUrl: string | undefined;
let earlyWorker: Worker | undefined;

/** Runs in the worker, from its source text, so it can use nothing but its parameters. */
function serve(signal: typeof SIGNALS, header: number, spins: number): void {
  const scope = self as unknown as Worker;
  scope.onmessage = async ({ data }: MessageEvent<WorkerMessage>) => {
    const { signals, job, results } = data.board;
    try {
      const { exports } = new WebAssembly.Instance(data.module, { env: { memory: data.memory } });
      const kernels = data.names.map((name) => exports[name] as Kernel);
      (exports.setThread as Kernel)(data.thread);
      // The first worker starts the others, so that the layout's own thread stalls only once.
      for (let thread = 2; data.thread === 1 && thread < data.threads; thread++) {
        await new Promise((resolve, reject) => {
          const worker = new Worker(data.url, { type: "module" });
          worker.onmessage = resolve;
          worker.onerror = reject;
          worker.postMessage({ ...data, thread });
        });
      }
      scope.postMessage("ready");

      for (let idle = 0; !Atomics.load(signals, signal.failed); idle++) {
        const unclaimed = Atomics.load(signals, signal.unclaimed);
        if (unclaimed <= 0) {
          if (idle > spins) Atomics.wait(signals, signal.unclaimed, unclaimed, 50);
        } else if (Atomics.sub(signals, signal.unclaimed, 1) > 0) {
          const chunk = Atomics.sub(signals, signal.lastTaken, 1) - 1;
          const parameters = [chunk * job[2], Math.min(job[1], (chunk + 1) * job[2])];
          for (let i = 0; i < job[3]; i++) parameters.push(job[header + i]);
          results[chunk] = kernels[job[0]](...parameters) ?? 0;
          Atomics.add(signals, signal.finished, 1);
          Atomics.notify(signals, signal.finished);
          idle = 0;
        }
      }
    } catch {
      Atomics.store(signals, signal.failed, 1);
    }
    self.close();
  };
}

function createWorker(): Worker {
  // A data: URL would do in Deno, but a browser shares no memory with one.
  const source = `(${serve})(${JSON.stringify(SIGNALS)}, ${JOB_HEADER}, ${SPINS});`;
  workerUrl ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  return new Worker(workerUrl, { type: "module" });
}

/** Node has no web workers, and a page that is not cross-origin isolated has no shared memory. */
function canShareMemory(): boolean {
  return typeof Worker === "function" && typeof SharedArrayBuffer === "function";
}

/** How many threads to use for a graph of this size. */
export function chooseThreads(vertices: number, edges: number, requested?: number): number {
  const work = vertices + edges / 4;
  const worthwhile = work < WORK_FOR_A_WORKER
    ? 1
    : Math.min(Math.floor(work / WORK_PER_THREAD), MAX_USEFUL_THREADS);
  if ((requested ?? worthwhile) === 1 || !canShareMemory()) return 1;
  return requested ?? Math.min(worthwhile, navigator.hardwareConcurrency);
}

/** Lets a worker start while its caller waits for input. The caller must end the process itself. */
export function startWorkersEarly(inputBytes: number, threads?: number): void {
  if (inputBytes >= BYTES_FOR_A_WORKER && chooseThreads(WORK_FOR_A_WORKER, 0, threads) > 1) {
    earlyWorker ??= createWorker();
  }
}

/** Starts `threads` − 1 workers on a board, and returns the function that ends them. */
export function startWorkers(assignment: Assignment): () => void {
  const { signals } = assignment.board;
  const worker = earlyWorker ?? createWorker();
  earlyWorker = undefined;
  worker.onerror = (event: ErrorEvent): void => {
    event.preventDefault();
    Atomics.store(signals, SIGNALS.failed, 1);
  };
  worker.postMessage({ ...assignment, url: workerUrl!, thread: 1 } satisfies WorkerMessage);
  return () => {
    Atomics.store(signals, SIGNALS.failed, 1);
    Atomics.notify(signals, SIGNALS.unclaimed);
    worker.terminate();
  };
}
