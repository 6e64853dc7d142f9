import type { Placement } from "../graph/drawing.ts";
import { exactRepulsion, sumOfCubedLengths } from "../forces/exact.ts";
import type { ForceModel } from "../forces/model.ts";
import { type EnergyTerms, PAPER_MODEL, repulsionAtScale } from "../forces/power_law.ts";
import { RepulsionTree } from "../forces/tree.ts";
import { extent, normalise } from "../base/geometry/points.ts";
import type { Adjacency } from "../graph/adjacency.ts";
import * as binary3d from "../wasm/binary_3d.generated.ts";
import { binary3dCode } from "../wasm/compile.ts";
import { Pool } from "../wasm/pool.ts";

/** Up to this size the sum over pairs is exact. */
const MAX_EXACT_SIZE = 2000;
/** By number of dimensions. The error falls as θ⁴, and is then about 10⁻⁵ of n. */
const THETA: Record<number, number> = { 2: 0.2, 3: 0.35 };

/** The parts of the energy of a drawing of the whole graph, with k = 1/√n. */
export function measureTerms(
  adjacency: Adjacency,
  { positions, dimensions }: Placement,
  model: ForceModel = PAPER_MODEL,
): EnergyTerms {
  const { size } = adjacency;
  const k = 1 / Math.sqrt(size || 1);
  const pairCount = size * (size - 1) / 2;
  const tension = sumOfCubedLengths(adjacency, positions, dimensions) / k;
  if (size <= MAX_EXACT_SIZE || !(dimensions in THETA)) {
    const repulsion = exactRepulsion(
      new Float32Array(size).fill(1),
      positions,
      dimensions,
      model,
    );
    return { tension, repulsion, pairCount, k, model };
  }

  // The kernels' floats want a drawing of size 1, and the sum scales in closed form.
  binary3dCode.provide(binary3d);
  const pool = new Pool(dimensions);
  const points = pool.arena.doubles(positions.length);
  const scale = extent(positions, dimensions) || 1;
  points.set(positions);
  normalise(points, dimensions);
  const unit = new RepulsionTree(pool, pool.arena.floats(size).fill(1)).energy(
    points,
    model.repulsion,
    THETA[dimensions],
  );
  const repulsion = repulsionAtScale({ model, repulsion: unit, pairCount }, scale);
  return { tension, repulsion, pairCount, k, model };
}
