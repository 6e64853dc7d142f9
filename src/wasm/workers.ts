import { type Assignment, closeBoard, workerLoopSource } from "./worker_loop.ts";

/** Starting a worker stalls Deno for 24 ms, which this many vertices repay. */
const WORK_FOR_A_WORKER = 75_000;
/** That stall can be twice as long. Below this size, a caller that must stay responsive goes without. */
const WORK_FOR_A_STALL = 250_000;
/** Further workers do not stall the layout's own thread. */
const WORK_PER_THREAD = 25_000;
/** More threads than this wait on memory and on each other. */
const MAX_USEFUL_THREADS = 8;
/** A file this large holds enough work for a second thread, even as plain text. */
const BYTES_FOR_A_WORKER = 3_000_000;

/** What web workers and Node's have in common. */
interface Thread {
  postMessage(message: unknown): void;
  terminate(): unknown;
}

interface WorkerMessage {
  readonly assignment: Assignment;
  readonly thread: number;
  /** Where to start the other workers from, for the one that is to do so. */
  readonly url?: string;
}

/** How a runtime provides threads. */
interface Threading {
  cores(): number;
  create(): Thread;
  /** Sets `first` and further threads to work, and returns those that its caller has to end. */
  assign(first: Thread, assignment: Assignment): Thread[];
}

let workerUrl: string | undefined;
let earlyWorker: Thread | undefined;

/** Runs in a web worker, from its source text. */
function serve(work: (assignment: Assignment, thread: number) => void): void {
  const scope = self as unknown as Worker;
  scope.onmessage = async ({ data: { assignment, thread, url } }: MessageEvent<WorkerMessage>) => {
    // The first worker starts the others, so that the layout's own thread stalls only once.
    for (let next = 2; url && next < assignment.threads; next++) {
      await new Promise((resolve) => {
        const worker = new Worker(url, { type: "module" });
        worker.onmessage = worker.onerror = resolve;
        worker.postMessage({ assignment, thread: next });
      });
    }
    scope.postMessage("ready");
    work(assignment, thread);
    self.close();
  };
}

const webThreading: Threading = {
  cores: () => navigator.hardwareConcurrency,
  create() {
    // A data: URL would do in Deno, but a browser shares no memory with one.
    const source = `(${serve})(${workerLoopSource()});`;
    workerUrl ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    const worker = new Worker(workerUrl, { type: "module" });
    worker.onerror = (event: ErrorEvent): void => event.preventDefault();
    return worker;
  },
  assign(first, assignment) {
    first.postMessage({ assignment, thread: 1, url: workerUrl } satisfies WorkerMessage);
    return [first];
  },
};

/** Node's modules come without an import, which bundlers for browsers would try to follow. */
function nodeThreading({ getBuiltinModule }: NodeJS.Process): Threading {
  const create = (): Thread => {
    const { Worker } = getBuiltinModule("node:worker_threads");
    const source = `process.getBuiltinModule("node:worker_threads").parentPort.once("message",
      ({ assignment, thread }) => ${workerLoopSource()}(assignment, thread));`;
    return new Worker(source, { eval: true, execArgv: [] }).on("error", () => {});
  };
  return {
    cores: () => getBuiltinModule("node:os").availableParallelism(),
    create,
    assign: (first, assignment) =>
      Array.from({ length: assignment.threads - 1 }, (_, index) => {
        const worker = index === 0 ? first : create();
        worker.postMessage({ assignment, thread: index + 1 } satisfies WorkerMessage);
        return worker;
      }),
  };
}

/** A page that is not cross-origin isolated has no shared memory, and so no use for workers. */
function findThreading(): Threading | undefined {
  if (typeof SharedArrayBuffer !== "function") return undefined;
  // In this order, as Deno takes 20 ms to provide `process`.
  if (typeof Worker === "function") return webThreading;
  const node = globalThis.process as NodeJS.Process | undefined;
  return node?.getBuiltinModule && nodeThreading(node);
}

/** How many threads to use for a graph of this size. */
export function chooseThreads(vertices: number, edges: number, requested?: number): number {
  const work = workOf(vertices, edges);
  const worthwhile = work < WORK_FOR_A_WORKER
    ? 1
    : Math.min(Math.floor(work / WORK_PER_THREAD), MAX_USEFUL_THREADS);
  const threading = (requested ?? worthwhile) > 1 && findThreading();
  return threading ? requested ?? Math.min(worthwhile, threading.cores()) : 1;
}

/** The same, for a caller whose event loop should not stall. Only Deno starts a worker synchronously. */
export function chooseThreadsGently(vertices: number, edges: number, requested?: number): number {
  const stalls = globalThis.navigator?.userAgent.startsWith("Deno/");
  const isSpared = stalls && workOf(vertices, edges) < WORK_FOR_A_STALL;
  return chooseThreads(vertices, edges, requested ?? (isSpared ? 1 : undefined));
}

/** Vertices without edges are only packed. */
function workOf(vertices: number, edges: number): number {
  return Math.min(vertices, 2 * edges) + edges / 4;
}

/** Lets a worker start while its caller reads the input. The caller must end the process itself. */
export function startWorkersEarly(inputBytes: number, threads?: number): void {
  if (inputBytes < BYTES_FOR_A_WORKER && threads === undefined) return;
  if (chooseThreads(0, 4 * WORK_FOR_A_WORKER, threads) > 1) {
    earlyWorker ??= unlessRefused(() => findThreading()!.create());
  }
}

/** Starts `threads` − 1 workers on a board, and returns the function that ends them. */
export function startWorkers(assignment: Assignment): () => void {
  const threading = findThreading();
  const first = earlyWorker ?? unlessRefused(() => threading?.create());
  earlyWorker = undefined;
  const workers = first && (unlessRefused(() => threading?.assign(first, assignment)) ?? [first]);
  return () => {
    closeBoard(assignment.board);
    for (const worker of workers ?? []) worker.terminate();
  };
}

/** A worker that a page's policy blocks takes no chunks, which leaves them to the calling thread. */
function unlessRefused<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
