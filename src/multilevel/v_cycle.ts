import type { Level } from "../forces/level.ts";
import type { Curvature } from "../forces/tree_forces.ts";
import type { Preconditioner } from "../solvers/history.ts";
import { type Pool, VERTEX_GRAIN } from "../wasm/pool.ts";
import type { Merge } from "./coarsen.ts";

/** A group moves as one, so the pairs within it stop counting: this is the factor for each halving. */
const CURVATURE_DECAY = 0.5;
/**
 * A correction that is constant on each group has steps between them, which make the coarse level too
 * stiff. It is enlarged by this factor for each halving.
 */
const BOOST = 1.22;
/** On the first level this small, the drawing as a whole is kept from moving. */
const CENTRED_SIZE = 200;
/** The coarse matrices change slowly after the first cycles, so large ones are summed less often. */
const REFRESH = { first: 2, every: 3, alwaysBelow: 1000 };
/**
 * Where merging leaves most edges and the degrees soar, every vertex is near every other. Coarse levels
 * then cost as much as the finest, and sweeps alone do nearly as well.
 */
const EXPANDER = { size: 2000, degree: 20 };
/** Smaller levels cost their calls and add nothing. */
const MIN_SWEPT_SIZE = 4;
/** Sweeps see old values across the ends of a chunk, so their chunks are longer than usual. */
const SWEEP_GRAIN = 2 * VERTEX_GRAIN;

/**
 * One V-cycle of the graph Laplacian, with the edge stiffness a·d/k that the forces last saw, over
 * the merges from their level upward. It stands for the inverse Hessian.
 */
export function createVCycle(
  pool: Pool,
  allMerges: readonly Merge[],
  finest: Curvature,
  isAnchored: boolean = false,
): Preconditioner {
  const { arena, dimensions } = pool;
  const merges = usefulMerges(allMerges);
  const systems = merges.map(({ fine, coarse }) => ({
    diagonal: arena.floats(fine.size),
    x: arena.floats(fine.size * dimensions),
    stiffness: arena.floats(coarse.neighbours.length),
    curvature: arena.floats(coarse.size),
    coarseB: arena.floats(coarse.size * dimensions),
    decay: coarse.size < fine.size / 2 ? CURVATURE_DECAY ** 2 : CURVATURE_DECAY,
    boost: coarse.size < fine.size / 2 ? BOOST * BOOST : BOOST,
  }));
  const residual = arena.floats(merges.length > 1 ? merges[0].fine.size * dimensions : 0);

  const centredDepth = isAnchored
    ? -1
    : merges.findIndex(({ coarse }) => coarse.size <= CENTRED_SIZE);

  let cycles = 0;

  function solve(
    depth: number,
    b: Float32Array,
    stiffness: Float32Array,
    curvature: Float32Array,
    share: number,
  ): void {
    const { fine: { size, offsets, neighbours }, coarse, parents, starts, members, coarseArcs } =
      merges[depth];
    const next = systems[depth];
    const { diagonal, x, coarseB } = next;
    pool.parallelFor(
      "sweepForward",
      size,
      SWEEP_GRAIN,
      offsets,
      neighbours,
      stiffness,
      curvature,
      share,
      diagonal,
      b,
      x,
    );
    if (depth + 1 < merges.length) {
      pool.parallelFor(
        "findResidual",
        size,
        SWEEP_GRAIN,
        offsets,
        neighbours,
        stiffness,
        diagonal,
        b,
        x,
        residual,
      );
      pool.parallelFor("restrict", coarse.size, SWEEP_GRAIN, starts, members, residual, coarseB);
      if (cycles < REFRESH.first || cycles % REFRESH.every === 0 || size < REFRESH.alwaysBelow) {
        pool.parallelFor(
          "restrictMatrix",
          coarse.size,
          VERTEX_GRAIN / 2,
          starts,
          members,
          offsets,
          coarseArcs,
          coarse.offsets,
          stiffness,
          curvature,
          next.stiffness,
          next.curvature,
        );
      }
      if (depth === centredDepth) cancelNetForce(coarseB, coarse.charges);
      solve(depth + 1, coarseB, next.stiffness, next.curvature, share * next.decay);
      if (depth === centredDepth) cancelNetMove(coarseB, coarse.charges);
      pool.parallelFor("addCorrection", size, SWEEP_GRAIN, parents, next.boost, coarseB, x);
    }
    pool.parallelFor(
      "sweepBackward",
      size,
      SWEEP_GRAIN,
      offsets,
      neighbours,
      stiffness,
      diagonal,
      b,
      x,
    );
  }

  return (vector) => {
    solve(
      0,
      vector,
      finest.stiffness,
      finest.curvature,
      finest.curvatureShare,
    );
    cycles++;
  };
}

/** The merges whose fine levels the cycle sweeps. */
function usefulMerges(merges: readonly Merge[]): readonly Merge[] {
  const degreeOf = ({ size, neighbours }: Level): number => neighbours.length / size;
  const [{ fine, coarse }] = merges;
  const peak = Math.max(...merges.map((merge) => degreeOf(merge.coarse)));
  const isExpander = fine.size > EXPANDER.size &&
    peak > Math.max(EXPANDER.degree, 2 * degreeOf(fine)) &&
    2 * coarse.neighbours.length > fine.neighbours.length;
  return merges.filter((merge, depth) =>
    depth === 0 || (!isExpander && merge.fine.size > MIN_SWEPT_SIZE)
  );
}

/**
 * Barnes–Hut forces do not quite add up to 0. The coarsest levels would answer what is left by
 * flinging the whole drawing away from its most weakly attached branch.
 */
function cancelNetForce(b: Float32Array, charges: Float32Array): void {
  const dimensions = b.length / charges.length;
  for (let axis = 0; axis < dimensions; axis++) {
    let force = 0;
    let mass = 0;
    for (let i = 0; i < charges.length; i++) {
      force += b[i * dimensions + axis];
      mass += charges[i];
    }
    for (let i = 0; i < charges.length; i++) b[i * dimensions + axis] -= force * charges[i] / mass;
  }
}

/** The transpose of `cancelNetForce`, which keeps the cycle symmetric. */
function cancelNetMove(x: Float32Array, charges: Float32Array): void {
  const dimensions = x.length / charges.length;
  for (let axis = 0; axis < dimensions; axis++) {
    let moment = 0;
    let mass = 0;
    for (let i = 0; i < charges.length; i++) {
      moment += charges[i] * x[i * dimensions + axis];
      mass += charges[i];
    }
    for (let i = 0; i < charges.length; i++) x[i * dimensions + axis] -= moment / mass;
  }
}
