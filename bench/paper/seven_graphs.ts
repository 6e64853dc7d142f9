/** Figure 6: energy against time, and the drawings. */
import { type Drawing, type Graph, layoutSync, type Progress } from "../../mod.ts";
import { figure, table } from "../markdown.ts";
import { plotSvg } from "../plot.ts";
import {
  cpuSeconds,
  describeSpread,
  energyOf,
  FOUR_METHODS,
  type Method,
  METHODS,
  type Setup,
  spreadOf,
} from "./experiment.ts";
import type { NamedGraph } from "./graphs.ts";
import { type Cell, contactSheet } from "./sheet.ts";

const COMPARED: readonly Method[] = [...FOUR_METHODS, "multilevel"];
const ITERATIONS = 200;
/** Energy is sampled at times that grow by this factor, from this many seconds on. */
const SAMPLING = { first: 0.001, growth: 1.3 };
/** Gaps below this are within the error of the measured energy. */
const SMALLEST_GAP = 0.05;

interface Trace {
  readonly drawing: Drawing;
  readonly energy: number;
  readonly seconds: number;
  /** The energy at the best scale, at each sampling time before the end. */
  readonly samples: readonly number[];
}

const sampleTime = (index: number) => SAMPLING.first * SAMPLING.growth ** index;

export async function sevenGraphs(graphs: readonly NamedGraph[], setup: Setup): Promise<string> {
  const rows = [];
  const curves = [];
  const pictures: Cell[][] = [];
  for (const { name, graph } of graphs) {
    console.error(`Figure 6: ${name}`);
    const runs = COMPARED.map((method) => setup.seeds.map((seed) => trace(graph, method, seed)));
    const lowest = Math.min(...runs.flat().map(({ energy }) => energy));
    for (const [index, method] of COMPARED.entries()) {
      rows.push([
        `${name}, ${method}`,
        ...compare(runs[index], setup.published("figure6", name, method)),
      ]);
      curves.push(...meanCurve(runs[index], lowest).map((point) => ({ ...point, name, method })));
    }
    pictures.push(
      COMPARED.map((method, index) => ({
        caption: `${name}, ${method}`,
        graph,
        drawing: runs[index][0].drawing,
      })),
    );
  }
  await setup.save("figure6-energy.svg", await plotCurves(curves));
  await setup.save("figure6-drawings.svg", await contactSheet(pictures, 160));
  return table(
    ["Graph and method", "Energy", "The authors'", "Agrees or is lower", "Seconds"],
    rows,
  );
}

/** The clock stands still while a sample is measured. */
function trace(graph: Graph, method: Method, seed: number): Trace {
  const samples: number[] = [];
  let began = cpuSeconds();
  const onProgress = ({ phase, positions }: Progress) => {
    const paused = cpuSeconds();
    const seconds = paused - began;
    if (phase !== "refine" || seconds < sampleTime(samples.length)) return;
    const energy = energyOf(graph, { positions: positions(), dimensions: 2, units: "given" });
    // Nothing was drawn yet at the times that the first placement passed.
    while (sampleTime(samples.length + 1) <= seconds) samples.push(samples.at(-1) ?? NaN);
    samples.push(energy);
    began += cpuSeconds() - paused;
  };
  const iterations = method === "multilevel" ? undefined : ITERATIONS;
  const drawing = layoutSync(graph, {
    ...METHODS[method],
    weights: "given",
    threads: 1,
    iterations,
    seed,
    onProgress,
  });
  const seconds = cpuSeconds() - began;
  return { drawing, seconds, samples, energy: energyOf(graph, drawing) };
}

/** Ours agrees if its mean is at most two of their standard deviations, or 0.5, above theirs. */
function compare(traces: readonly Trace[], theirs: ReturnType<Setup["published"]>): string[] {
  const ours = spreadOf(traces.map(({ energy }) => energy));
  const agrees = theirs && (ours.mean <= theirs.mean + Math.max(2 * theirs.sd, 0.5) ? "yes" : "no");
  const { mean: seconds } = spreadOf(traces.map(({ seconds }) => seconds));
  return [describeSpread(ours), describeSpread(theirs), agrees ?? "–", figure(seconds, 3)];
}

function meanCurve(traces: readonly Trace[], lowest: number): { seconds: number; gap: number }[] {
  const length = 1 + Math.max(...traces.map(({ samples }) => samples.length));
  return Array.from({ length }, (_, index) => {
    const { mean } = spreadOf(traces.map(({ samples, energy }) => samples[index] ?? energy));
    return { seconds: sampleTime(index), gap: Math.max(mean - lowest, SMALLEST_GAP) };
  }).filter(({ gap }) => Number.isFinite(gap));
}

function plotCurves(values: object[]): Promise<string> {
  const logarithmic = (field: string, title: string) =>
    ({
      field,
      title,
      type: "quantitative",
      scale: { type: "log", nice: false },
      axis: { format: "~g", tickCount: 4 },
    }) as const;
  return plotSvg({
    data: { values },
    columns: 3,
    facet: { field: "name", title: null, sort: null, header: { labelFontSize: 13 } },
    resolve: { scale: { x: "independent", y: "independent" } },
    spec: {
      width: 220,
      height: 150,
      mark: "line",
      encoding: {
        x: logarithmic("seconds", "Seconds"),
        y: logarithmic("gap", "Energy above the lowest"),
        color: { field: "method", title: null, scale: { domain: [...COMPARED] } },
      },
    },
  });
}
