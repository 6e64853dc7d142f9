/**
 * The layout in a worker of its own, so that a page stays smooth however large the graph.
 *
 * @module
 */
import { InputError, LimitError, OptionError } from "../../base/errors.ts";
import { Run } from "../../base/run.ts";
import { createGraphInSteps, type GraphInput } from "../../graph/create.ts";
import type { Drawing } from "../../graph/drawing.ts";
import type { Attributes, Graph } from "../../graph/graph.ts";
import type { LayoutOptions } from "../../layout/options.ts";
import { checkOptions } from "../../layout/settings.ts";
import { type LayoutWorker, spawn } from "./spawn.ts";
import type { Report } from "./thread.ts";

/** How long reading the input may hold the calling thread, in milliseconds. */
const TIME_SLICE = 12;

/**
 * The main module's `layout`, with the same arguments and result, in a worker that ends with the
 * call. Where no worker may start, it runs on the calling thread.
 *
 * ```ts
 * import { layout } from "@untwist/layout/worker";
 *
 * const { positions } = await layout([["a", "b"], ["b", "c"]]);
 * ```
 */
export async function layout(input: GraphInput, options: LayoutOptions = {}): Promise<Drawing> {
  const { signal } = checkOptions(options);
  const graph = await new Run({ signal }).completeInSlices(
    createGraphInSteps(input, options),
    TIME_SLICE,
  );
  signal?.throwIfAborted();
  return await layOutInWorker(graph, options) ??
    await (await import("../../layout/layout.ts")).layout(graph, options);
}

/** Resolves to undefined if the worker never gets to work. */
function layOutInWorker(graph: Graph, allOptions: LayoutOptions): Promise<Drawing | undefined> {
  const { signal, onProgress, onNote, ...options } = allOptions;
  let worker: LayoutWorker | undefined;
  let state: "starting" | "working" | "ended" = "starting";
  let abort: () => void;

  return new Promise<Drawing | undefined>((resolve, reject) => {
    const fail = (error: unknown): void => {
      if (state === "starting") resolve(undefined);
      else reject(error);
      state = "ended";
    };
    const receive = (report: Report): void => {
      if (state === "ended") return;
      state = "working";
      try {
        if (report.kind === "note") onNote?.(report.note);
        if (report.kind === "progress") {
          const { phase, fraction, positions } = report;
          onProgress?.({ phase, fraction, positions: () => positions.slice() });
        }
        if (report.kind === "done") resolve({ ...report.drawing, ids: graph.ids });
        if (report.kind === "failed") fail(revive(report.name, report.error));
      } catch (error) {
        fail(error);
      }
    };
    abort = () => {
      state = "ended";
      reject(signal!.reason);
    };
    signal?.addEventListener("abort", abort);
    try {
      worker = spawn(receive, fail);
      worker.postMessage({ graph: cloneable(graph), options, wantsProgress: Boolean(onProgress) });
    } catch (error) {
      fail(error);
    }
  }).finally(() => {
    signal?.removeEventListener("abort", abort);
    worker?.terminate();
  });
}

/** Attributes may hold functions or a page's elements, which no message can carry and no layout reads. */
function cloneable(graph: Graph): Graph {
  const isPlain = (value: unknown): boolean => Object(value) !== value;
  const plainColumns = (attributes: Attributes): Attributes =>
    new Map([...attributes].map(([name, column]) => {
      const isAllPlain = column.every(isPlain);
      return [
        name,
        isAllPlain ? column : column.map((value) => isPlain(value) ? value : undefined),
      ];
    }));
  return {
    ...graph,
    vertexAttributes: plainColumns(graph.vertexAttributes),
    edgeAttributes: plainColumns(graph.edgeAttributes),
  };
}

/** A message keeps an error's text, but not its class. */
function revive(name: string, error: Error): Error {
  const { message } = error;
  if (name === "InputError") return new InputError(message);
  if (name === "LimitError") return new LimitError(message);
  if (name !== "OptionError") return error;
  const space = message.indexOf(" ");
  return new OptionError(message.slice(0, space), message.slice(space + 1));
}
