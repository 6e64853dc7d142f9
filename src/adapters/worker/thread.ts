/** Runs in the worker: lays out one graph, and reports as it goes. */
import { chooseThreads } from "../../wasm/workers.ts";
import type { Drawing } from "../../graph/drawing.ts";
import type { Graph } from "../../graph/graph.ts";
import { layoutInSlices } from "../../layout/layout.ts";
import type { LayoutOptions, Progress } from "../../layout/options.ts";

export interface Request {
  readonly graph: Graph;
  readonly options: LayoutOptions;
  readonly wantsProgress: boolean;
}

export type Report =
  | { readonly kind: "started" }
  | { readonly kind: "note"; readonly note: string }
  | { readonly kind: "progress"; phase: string; fraction: number; positions: Float64Array }
  | { readonly kind: "done"; readonly drawing: Drawing }
  | { readonly kind: "failed"; readonly error: Error; readonly name: string };

/** Each report copies every position, so there is at most one to a frame or two. */
const REPORT_EVERY_MS = 30;
/** Nobody waits for this thread, but a browser needs a turn of it to start further workers. */
const TIME_SLICE = 20;

const port = self as unknown as MessagePort;
const report = (message: Report): void => port.postMessage(message);

port.onmessage = async ({ data: { graph, options, wantsProgress } }: MessageEvent<Request>) => {
  report({ kind: "started" });
  const onNote = (note: string): void => report({ kind: "note", note });
  const onProgress = wantsProgress ? createProgressReporter() : undefined;
  try {
    const drawing = await layoutInSlices(
      graph,
      { ...options, onNote, onProgress },
      TIME_SLICE,
      chooseThreads,
    );
    // The caller has the ids.
    report({ kind: "done", drawing: { ...drawing, ids: [] } });
  } catch (error) {
    report({ kind: "failed", error: error as Error, name: (error as Error).name });
  }
};

function createProgressReporter(): (progress: Progress) => void {
  let due = 0;
  return ({ phase, fraction, positions }) => {
    if (performance.now() < due && fraction < 1) return;
    report({ kind: "progress", phase, fraction, positions: positions() });
    due = performance.now() + REPORT_EVERY_MS;
  };
}
