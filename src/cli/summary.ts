import type { Drawing, Iteration } from "../graph/drawing.ts";
import type { Graph } from "../graph/graph.ts";
import { drawingEnergy } from "../layout/energy.ts";
import type { LayoutOptions } from "../layout/options.ts";

/** A finished layout, and how it came about. */
export interface Outcome {
  readonly graph: Graph;
  readonly drawing: Drawing;
  readonly options: LayoutOptions;
  /** Readings of `performance.now()`. */
  readonly times: { began: number; read: number; laidOut: number };
}

/** What `--stats` writes. */
export interface Summary {
  readonly vertices: number;
  readonly edges: number;
  readonly components: number;
  readonly energy: number;
  readonly model: Drawing["model"];
  readonly converged: boolean;
  readonly seconds: Readonly<Record<string, number>>;
  readonly history: readonly Iteration[];
}

/** Call it once the drawings are written, since it takes the time of that too. */
export function summarise({ graph, drawing, options, times }: Outcome): Summary {
  const written = performance.now();
  const { edges, components, seconds, history } = drawing.stats;
  return {
    vertices: graph.ids.length,
    edges,
    components,
    energy: drawingEnergy(graph, drawing, options),
    model: drawing.model,
    converged: drawing.converged,
    seconds: {
      read: (times.read - times.began) / 1000,
      ...seconds,
      write: (written - times.laidOut) / 1000,
      total: (written - times.began) / 1000,
    },
    history,
  };
}
