/** What each part of the multilevel method adds. */
import { type Graph, type LayoutOptions, layoutSync, type Placement } from "../../mod.ts";
import { figure, table } from "../markdown.ts";
import { cpuSeconds, energyOf, type Setup, spreadOf } from "./experiment.ts";
import type { NamedGraph } from "./graphs.ts";
import { drawWith, type Parts, refinePlainly, startAtSize, stepDownByNewton } from "./variants.ts";

type Draw = (graph: Graph, seed: number) => Placement;

const withOptions = (options: LayoutOptions): Draw => (graph, seed) =>
  layoutSync(graph, { ...options, model: "fr", threads: 1, weights: "given", seed });
const withParts = (parts: Partial<Parts>): Draw => (graph, seed) => drawWith(parts, graph, seed);

const VARIANTS: Record<string, Draw> = {
  "CN start, as usual": withOptions({}),
  "Batch CN start": withOptions({ init: "cn-batch" }),
  "SA start": withOptions({ init: "sa" }),
  "Random start": withOptions({ init: "random" }),
  "No untwisting": withParts({}),
  "…and no preconditioner": withParts({ refine: refinePlainly }),
  "…and CN within each group": withParts({ stepDown: stepDownByNewton }),
  "…and CN at 500 vertices": withParts({ start: startAtSize(500) }),
  "…and one level": withParts({ start: startAtSize(Infinity) }),
};

export function ablation(graphs: readonly NamedGraph[], { seeds }: Setup): string {
  // So that no variant pays for compiling.
  for (const draw of Object.values(VARIANTS)) draw(graphs[0].graph, 0);
  const rows = Object.entries(VARIANTS).map(([name, draw]) => {
    console.error(`Ablation: ${name}`);
    let milliseconds = 0;
    const means = graphs.map(({ graph }) =>
      spreadOf(seeds.map((seed) => {
        const began = cpuSeconds();
        const drawing = draw(graph, seed);
        milliseconds += 1000 * (cpuSeconds() - began) / seeds.length;
        return energyOf(graph, drawing);
      })).mean
    );
    return [name, ...means.map((mean) => figure(mean, 2)), figure(milliseconds)];
  });
  return table(["Mean energy", ...graphs.map(({ name }) => name), "Milliseconds for all"], rows);
}
