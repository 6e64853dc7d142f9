/** Work that pauses often, so that whoever drives it can report, cancel or let other tasks run. */
export type Steps<T = void> = Generator<void, T>;

/** A report on a running layout. */
export interface Progress {
  /** What is being done, such as "coarsen", "place", "refine" or "finish". */
  readonly phase: string;
  /** The share of the work that is done, from 0 to 1. It never falls. */
  readonly fraction: number;
  /** A copy of every vertex's current position. Call it before the callback returns. */
  positions(): Float64Array;
}

/** One step of a solver. */
export interface Iteration {
  /** The size of the level that was being refined. */
  readonly vertices: number;
  /** Time since the layout began. */
  readonly seconds: number;
  /** The step's fall in energy, to first order: step · |gradient · direction|, in model units. */
  readonly decrease: number;
}

/** How a caller follows and ends a run. */
export interface Controls {
  readonly timeLimit?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** The clock and the log of one layout. */
export class Run {
  readonly seconds: Record<string, number> = {};
  readonly history: Iteration[] = [];
  /** Gives every vertex's current position. The pipeline sets it. */
  snapshot: () => Float64Array = () => new Float64Array();
  /** Whether solvers' iterations go into the history. */
  isRecording = true;
  #controls: Controls;
  #began = performance.now();
  #phase = "prepare";
  #phaseBegan = this.#began;
  #fraction = 0;
  /** The part of the whole that `advance` speaks of. */
  #span = { from: 0, length: 1 };
  #hasNews = true;

  constructor(controls: Controls) {
    this.#controls = controls;
  }

  get isOutOfTime(): boolean {
    const { timeLimit } = this.#controls;
    return timeLimit !== undefined && this.#elapsed() > timeLimit;
  }

  /** Books the time so far to the phase that is ending. */
  enter(phase: string): void {
    const now = performance.now();
    this.seconds[this.#phase] = (this.seconds[this.#phase] ?? 0) + (now - this.#phaseBegan) / 1000;
    this.#phase = phase;
    this.#phaseBegan = now;
  }

  /** Runs a task that takes up the shares `from` to `to` of the present one. */
  *within<T>(from: number, to: number, task: Steps<T>): Steps<T> {
    const outer = this.#span;
    this.#span = { from: outer.from + from * outer.length, length: (to - from) * outer.length };
    const result = yield* task;
    this.advance(1);
    this.#span = outer;
    return result;
  }

  /** Says what share of the present task is done. */
  advance(share: number): void {
    this.#fraction = Math.min(
      1,
      Math.max(this.#fraction, this.#span.from + share * this.#span.length),
    );
    this.#hasNews = true;
  }

  record(vertices: number, decrease: number): void {
    if (this.isRecording) this.history.push({ vertices, seconds: this.#elapsed(), decrease });
  }

  /** Does the work without a break. */
  complete<T>(steps: Steps<T>): T {
    try {
      for (;;) {
        const result = this.#step(steps);
        if (result.done) return result.value;
      }
    } finally {
      steps.return(undefined as T);
    }
  }

  /** Does the work in slices of so many milliseconds, between which the event loop turns. */
  async completeInSlices<T>(steps: Steps<T>, slice: number): Promise<T> {
    try {
      for (let sliceEnd = performance.now() + slice;;) {
        const result = this.#step(steps);
        if (result.done) return result.value;
        // A step that loads code gives a promise.
        if (result.value !== undefined) await result.value;
        if (performance.now() < sliceEnd) continue;
        await nextTurn();
        sliceEnd = performance.now() + slice;
      }
    } finally {
      steps.return(undefined as T);
    }
  }

  #step<T>(steps: Steps<T>): IteratorResult<void, T> {
    const { signal, onProgress } = this.#controls;
    signal?.throwIfAborted();
    const result = steps.next();
    if (result.done) this.advance(1);
    if (this.#hasNews) {
      onProgress?.({ phase: this.#phase, fraction: this.#fraction, positions: this.snapshot });
    }
    this.#hasNews = false;
    return result;
  }

  #elapsed(): number {
    return (performance.now() - this.#began) / 1000;
  }
}

/**
 * Not a timer, which takes 2 ms in Deno, and a second in a page that is hidden. A message is for
 * browsers only: once Deno has loaded Node's modules, a run of messages starves its timers.
 */
function nextTurn(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (task: () => void) => unknown };
  return new Promise((resolve) => {
    if (setImmediate) return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}
