import type { Placement } from "../graph/drawing.ts";
import { exactRepulsion, sumOfCubedLengths } from "../forces/exact.ts";
import { energyAtBestScale, energyAtScale, type EnergyTerms } from "../forces/forces.ts";
import { RepulsionTree } from "../forces/tree.ts";
import { extent, normalise } from "../base/geometry/points.ts";
import { type Adjacency, buildAdjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import type { LayoutOptions } from "../layout/options.ts";
import { Pool } from "../wasm/pool.ts";

/** Up to this size the sum over pairs is exact. */
const LARGEST_EXACT = 2000;
/** By number of dimensions. The error falls as θ⁴, and is then about 10⁻⁵ of n. */
const THETA: Record<number, number> = { 2: 0.2, 3: 0.35 };

/** The parts of the energy of a drawing of the whole graph, with k = 1/√n. */
export function measureTerms(
  adjacency: Adjacency,
  { positions, dimensions }: Placement,
  exponent: number = 1,
): EnergyTerms {
  const { size } = adjacency;
  const k = 1 / Math.sqrt(size || 1);
  const pairCount = size * (size - 1) / 2;
  const tension = sumOfCubedLengths(adjacency, positions, dimensions) / k;
  if (size <= LARGEST_EXACT || !(dimensions in THETA)) {
    const repulsion = exactRepulsion(
      new Float32Array(size).fill(1),
      positions,
      dimensions,
      exponent,
    );
    return { tension, repulsion, pairCount, k, exponent };
  }

  // The kernels' floats want a drawing of size 1, and the sum scales in closed form.
  const pool = new Pool(dimensions);
  const points = pool.arena.doubles(positions.length);
  const scale = extent(positions, dimensions) || 1;
  points.set(positions);
  normalise(points, dimensions);
  const unit = new RepulsionTree(pool, pool.arena.floats(size).fill(1), exponent).energy(
    points,
    THETA[dimensions],
  );
  const repulsion = exponent === 1
    ? unit - pairCount * Math.log(scale)
    : unit * scale ** (1 - exponent);
  return { tension, repulsion, pairCount, k, exponent };
}

/** The energy of a layout's result under its own options: at its best scale, if the user set the scale. */
export function drawingEnergy(
  graph: Graph,
  drawing: Placement,
  { weights, repulsion = 1 }: LayoutOptions,
): number {
  const terms = measureTerms(
    buildAdjacency(graph, weights),
    drawing,
    repulsion === "auto" ? 1 : repulsion,
  );
  return drawing.units === "given" || repulsion === "auto"
    ? energyAtBestScale(terms)
    : energyAtScale(terms);
}
