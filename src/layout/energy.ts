import { energyAtBestScale, energyAtScale } from "../forces/power_law.ts";
import { buildAdjacency } from "../graph/adjacency.ts";
import type { Placement } from "../graph/drawing.ts";
import type { Graph } from "../graph/graph.ts";
import { measureTerms } from "../metrics/energy.ts";
import type { LayoutOptions } from "./options.ts";
import { forceModelOf } from "./settings.ts";

/** The energy of a layout's result under its own options: at its best scale, if the user set the scale. */
export function drawingEnergy(graph: Graph, drawing: Placement, options: LayoutOptions): number {
  const terms = measureTerms(
    buildAdjacency(graph, options.weights),
    drawing,
    forceModelOf(options),
  );
  return drawing.units === "given" ? energyAtBestScale(terms) : energyAtScale(terms);
}
