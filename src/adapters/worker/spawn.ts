import { workerScript } from "./script.ts";
import type { Report, Request } from "./thread.ts";

export interface LayoutWorker {
  postMessage(request: Request): void;
  terminate(): unknown;
}

let scriptUrl: URL | string | undefined;

/** Starts the layout's worker: a web worker, or else one of Node's. Throws where there is neither. */
export function spawn(
  onReport: (report: Report) => void,
  onError: (error: Error) => void,
): LayoutWorker {
  const script = workerScript();
  if (typeof Worker !== "function") {
    const { Worker } = globalThis.process.getBuiltinModule("node:worker_threads");
    const prelude = 'globalThis.self = process.getBuiltinModule("node:worker_threads").parentPort;';
    return new Worker(prelude + script, { eval: true, execArgv: [] })
      .on("message", onReport).on("error", onError);
  }
  // From its text, the worker needs no help from a bundler, and loads from any origin.
  scriptUrl ??= script instanceof URL
    ? script
    : URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  const worker = new Worker(scriptUrl, { type: "module" });
  worker.onmessage = ({ data }: MessageEvent<Report>) => onReport(data);
  worker.onerror = (event: ErrorEvent) => {
    event.preventDefault();
    onError(new Error(`the layout's worker failed: ${event.message}`));
  };
  return worker;
}
