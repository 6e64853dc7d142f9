import { formatChunks } from "../output/format_layout.ts";
import { parseGraph } from "../formats/parse.ts";
import type { Graph } from "../graph/graph.ts";
import { layoutInSlices } from "../layout/layout.ts";
import type { LayoutOptions } from "../layout/options.ts";
import type { FontOptions } from "../render/fonts/fonts.ts";
import { checkPictureOptions } from "../render/options.ts";
import { chooseThreads, startWorkersEarly } from "../wasm/workers.ts";
import type { Command } from "./command.ts";
import { type Destination, openDestination, print } from "./destination.ts";
import { withFileErrors } from "./failure.ts";
import { host } from "./host/host.ts";
import { withNodeTable } from "./input.ts";
import { exitOnInterrupt } from "./interrupt.ts";
import { clearStatus, say } from "./messages.ts";
import { openFonts } from "./pictures.ts";
import { createProgressBar, type ProgressBar } from "./progress.ts";
import { openSource, type Source } from "./source.ts";
import type { Outcome } from "./summary.ts";

/** The event loop has to turn only so that Ctrl-C is heard, and its first turn is slow. */
const TIME_SLICE = 500;

/** Everything that a run reads and writes, opened before the work starts. */
interface Files {
  readonly input: Source;
  readonly nodes?: Source;
  /** Absent when the graph's own coordinates are meant. */
  readonly positions?: Source;
  readonly fonts: FontOptions;
  /** Parallel to the command's targets. */
  readonly drawings: readonly Destination[];
  readonly stats?: Destination;
}

interface Job {
  readonly command: Command;
  readonly files: Files;
  readonly onNote?: (note: string) => void;
  readonly onProgress?: ProgressBar;
}

/** Reads the graph, lays it out and writes every output, or else changes no file. */
export async function run(command: Command): Promise<void> {
  const files = await openFiles(command);
  const onNote = command.quiet ? undefined : say;
  const onProgress = command.quiet || !host.isTerminal("stderr") ? undefined : createProgressBar();
  const job = { command, files, onNote, onProgress };
  for (const note of command.notes) onNote?.(note);

  const destinations = [...files.drawings, ...(files.stats ? [files.stats] : [])];
  const discardAll = () => destinations.forEach((destination) => destination.discard());
  // Not sooner, as a listener would keep Ctrl-C from ending a permission prompt.
  exitOnInterrupt(discardAll);
  try {
    const outcome = await layOutInput(job);
    await prepareDrawings(job, outcome);
    if (files.stats || files.drawings.length === 0) await summarise(job, outcome);
    // A short run has not yet let the event loop turn, and would swallow a Ctrl-C.
    await host.deliverSignals();
    for (const { name, commit } of destinations) await withFileErrors(name, "write", commit);
  } finally {
    discardAll();
    clearStatus();
  }
}

async function openFiles(command: Command): Promise<Files> {
  const { input, nodes, positions, picture, targets, stats } = command;
  const sources = {
    input: await openSource(input),
    nodes: nodes ? await openSource(nodes) : undefined,
    positions: positions && positions !== input ? await openSource(positions) : undefined,
    fonts: await openFonts(picture),
  };
  const drawings = [];
  for (const { path } of targets) drawings.push(await openDestination(path));
  return { ...sources, drawings, stats: stats ? await openDestination(stats) : undefined };
}

async function layOutInput(job: Job): Promise<Outcome> {
  const { command, files, onNote, onProgress } = job;
  const began = performance.now();
  const graph = await withNodeTable(await readGraph(job), files.nodes, onNote);
  checkPictureOptions(command.picture, graph);
  const positions = await readPositions(job, graph);
  const read = performance.now();

  const options: LayoutOptions = { ...command.layout, positions };
  const drawing = await withFileErrors(
    (files.positions ?? files.input).name,
    "read",
    () => layoutInSlices(graph, { ...options, onNote, onProgress }, TIME_SLICE, chooseThreads),
  );
  return { graph, drawing, options, times: { began, read, laidOut: performance.now() } };
}

function readGraph({ command, files: { input }, onNote, onProgress }: Job): Promise<Graph> {
  return withFileErrors(input.name, "read", async () => {
    const data = await input.read((size) => startWorkersEarly(size, command.layout.threads));
    // A stream means a long wait.
    if (!(data instanceof Uint8Array)) onProgress?.({ phase: "read", fraction: 0 }, true);
    return await parseGraph(data, { ...command.reading, fileName: input.fileName, onNote });
  });
}

async function readPositions(job: Job, graph: Graph): Promise<Graph | undefined> {
  const { command, files: { positions: source }, onNote } = job;
  if (!source) return command.positions ? graph : undefined;
  const { parsePositions } = await import("../formats/positions.ts");
  return withFileErrors(source.name, "read", async () => {
    return parsePositions(await source.read(), {
      fileName: source.fileName,
      ids: graph.ids,
      onNote,
    });
  });
}

async function prepareDrawings(job: Job, { graph, drawing }: Outcome): Promise<void> {
  const { targets, picture, graphviz } = job.command;
  const options = { ...picture, ...job.files.fonts, graphviz, onNote: job.onNote };
  for (const [index, { name, prepare }] of job.files.drawings.entries()) {
    const { path, format } = targets[index];
    if (path === "-") clearStatus();
    else job.onProgress?.({ phase: `write ${format}`, fraction: 1 });
    await withFileErrors(name, "write", async () => {
      await prepare(await formatChunks(graph, drawing, { ...options, format }));
    });
  }
}

/** The statistics and the preview. Both need the energy, which takes time, so it is found once. */
async function summarise({ command, files }: Job, outcome: Outcome): Promise<void> {
  const summary = (await import("./summary.ts")).summarise(outcome);
  clearStatus();
  if (files.drawings.length === 0) {
    await print((await import("./preview.ts")).preview(outcome, summary, command));
  }
  const json = new TextEncoder().encode(JSON.stringify(summary, undefined, 2) + "\n");
  const { stats } = files;
  if (stats) await withFileErrors(stats.name, "write", () => stats.prepare([json]));
}
