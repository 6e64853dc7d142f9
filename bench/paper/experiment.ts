/** What the experiments share. */
import { cpuUsage } from "node:process";
import { type Graph, type LayoutOptions, layoutSync, type Placement } from "../../mod.ts";
import { drawingEnergy } from "../../src/layout/energy.ts";
import { figure } from "../markdown.ts";

export interface Setup {
  readonly seeds: readonly number[];
  /** The authors' result, where it was given. */
  published(experiment: string, graph: string, method: string): Spread | undefined;
  save(fileName: string, svg: string): Promise<void>;
}

export interface Spread {
  readonly mean: number;
  readonly sd: number;
}

/** Under the paper's names, and our own solver for the paper's model. */
export const METHODS = {
  "FR": { init: "random", solver: "fr" },
  "CN-FR": { init: "cn", solver: "fr" },
  "SA-FR": { init: "sa", solver: "fr" },
  "L-BFGS": { init: "random", solver: "lbfgs" },
  "CN-L-BFGS": { init: "cn", solver: "lbfgs" },
  "SA-L-BFGS": { init: "sa", solver: "lbfgs" },
  "multilevel": { model: "fr" },
} satisfies Record<string, LayoutOptions>;

export type Method = keyof typeof METHODS;

/** The methods that Figures 6 and 7 compare. */
export const FOUR_METHODS = ["FR", "CN-FR", "L-BFGS", "CN-L-BFGS"] as const;

/** The processor's seconds so far, which other programs disturb less than they do the clock's. */
export function cpuSeconds(): number {
  const { user, system } = cpuUsage();
  return (user + system) / 1e6;
}

export function spreadOf(values: readonly number[]): Spread {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return { mean, sd: Math.sqrt(squares / values.length) };
}

export function describeSpread(spread: Spread | undefined, decimals = 2): string {
  return spread ? `${figure(spread.mean, decimals)} ± ${figure(spread.sd, decimals)}` : "–";
}

/** The paper's f, which takes weights as they are given. */
export function energyOf(graph: Graph, drawing: Placement, options: LayoutOptions = {}): number {
  return drawingEnergy(graph, drawing, { weights: "given", ...options });
}

export function meanEnergy(graph: Graph, options: LayoutOptions, { seeds }: Setup): number {
  const energies = seeds.map((seed) =>
    energyOf(graph, layoutSync(graph, { weights: "given", ...options, seed }), options)
  );
  return spreadOf(energies).mean;
}

/** Rows of experiment, graph, method, mean and standard deviation, between tabs. */
export function readPublished(text: string): Setup["published"] {
  const results = new Map(
    text.split(/\r?\n/).map((line) => {
      const [experiment, graph, method, mean, sd] = line.split("\t");
      return [`${experiment} ${graph} ${method}`, { mean: Number(mean), sd: Number(sd) }];
    }),
  );
  return (experiment, graph, method) => results.get(`${experiment} ${graph} ${method}`);
}
