import { matchDrawing, type Placement } from "../graph/drawing.ts";
import { energyAtBestScale, energyAtScale } from "../forces/power_law.ts";
import { buildAdjacency } from "../graph/adjacency.ts";
import { createGraph, type GraphInput } from "../graph/create.ts";
import type { LayoutOptions } from "./options.ts";
import { checkOptions } from "./settings.ts";
import { countCrossings } from "../metrics/crossings.ts";
import { measureTerms } from "../metrics/energy.ts";
import { neighbourhoodPreservation, twoHopPreservation } from "../metrics/neighbourhoods.ts";
import { stress } from "../metrics/stress.ts";

/** How good a drawing is. {@linkcode measure} gives every field. */
export interface Measures {
  /** The paper's f, with k = 1/√n, for the positions as they stand. Lower is better. */
  readonly energy: number;
  /** The same after the best uniform scaling: the figure by which to compare programs. */
  readonly energyAtBestScale: number;
  /** Pairs of edges that cross in x and y, and share no vertex. */
  readonly crossings: number;
  /** From 0 to 1: the mean Jaccard index of a vertex's neighbours and as many of its nearest points. */
  readonly neighbourhoodPreservation: number;
  /** The same for the vertices within two edges, over a sample of up to 1,000 vertices. */
  readonly twoHopPreservation?: number;
  /**
   * From 0 to 1, and lower is better: the mean of (distance ÷ hops − 1)² at the best scale, from up to
   * 100 vertices to all that they reach. It catches a drawing that is torn or folded as a whole.
   */
  readonly stress?: number;
}

/** Options of {@linkcode measure}. */
export type MeasureOptions = Pick<LayoutOptions, "weights" | "weightField">;

/**
 * Measures any drawing of a graph, ours or another program's. The energy leaves out pairs of vertices
 * at one point. Above 2,000 vertices, in 2D and 3D, it is approximate, to within about 10⁻⁵·n.
 * A drawing that has `ids` is matched to the graph by them.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { measure } from "@untwist/layout";
 *
 * const bowTie = { dimensions: 2, positions: Float64Array.of(0, 0, 1, 1, 1, 0, 0, 1) };
 * assertEquals(measure([[0, 1], [1, 2], [2, 3], [3, 0]], bowTie).crossings, 1);
 * ```
 *
 * @throws {InputError} If the drawing does not fit the graph, or is not finite.
 */
export function measure(
  input: GraphInput,
  placement: Placement,
  options: MeasureOptions = {},
): Required<Measures> {
  const { weights, weightField } = checkOptions(options);
  const graph = createGraph(input, { weightField });
  const drawing = matchDrawing(graph, placement);
  const adjacency = buildAdjacency(graph, weights);
  const terms = measureTerms(adjacency, drawing);
  return {
    energy: energyAtScale(terms),
    energyAtBestScale: energyAtBestScale(terms),
    crossings: countCrossings(adjacency, drawing),
    neighbourhoodPreservation: neighbourhoodPreservation(adjacency, drawing),
    twoHopPreservation: twoHopPreservation(adjacency, drawing),
    stress: stress(adjacency, drawing),
  };
}
