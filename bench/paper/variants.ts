/** The multilevel method with one of its steps replaced, built from the engine's own. */
import type { Graph, Placement } from "../../mod.ts";
import { reorder } from "../../src/base/geometry/points.ts";
import { Run, type Steps } from "../../src/base/run.ts";
import { createForces, energyNoise, withEnergy } from "../../src/forces/create.ts";
import { scaleOptimally } from "../../src/forces/forces.ts";
import { loadComponent, prepareTask } from "../../src/layout/component.ts";
import { checkOptions } from "../../src/layout/settings.ts";
import {
  buildHierarchy,
  type Hierarchy,
  type PlacedLevel,
} from "../../src/multilevel/hierarchy.ts";
import { refine, type Refinement } from "../../src/multilevel/refine.ts";
import { buildMerges } from "../../src/passes/minimise.ts";
import { applyPasses, type Component } from "../../src/passes/pass.ts";
import { chooseStart, coarseRefinement, prolongTo } from "../../src/passes/starts.ts";
import { NewtonStep } from "../../src/placement/newton_step.ts";
import { paperSteps, place } from "../../src/placement/place.ts";
import { iterate } from "../../src/solvers/iterate.ts";
import { lbfgs } from "../../src/solvers/lbfgs.ts";
import { Pool } from "../../src/wasm/pool.ts";

export interface Parts {
  /** Places a level, and returns its depth. */
  start(component: Component, hierarchy: Hierarchy): Steps<number>;
  stepDown(component: Component, hierarchy: Hierarchy, depth: number): void;
  refine(component: Component, placed: PlacedLevel, refinement: Refinement): Steps<unknown>;
}

const USUAL: Parts = {
  start: (component, hierarchy) => chooseStart(component, hierarchy, "cn"),
  stepDown: prolongTo,
  refine,
};

/** Draws a connected graph, without untwisting. The result's scale is arbitrary. */
export function drawWith(replaced: Partial<Parts>, graph: Graph, seed: number): Placement {
  const parts = { ...USUAL, ...replaced };
  const run = new Run({});
  const task = run.complete(
    prepareTask(graph, checkOptions({ seed, weights: "given" }), new Pool(2), run),
  );
  const component = loadComponent(task, { from: 0, to: graph.ids.length });

  run.complete(applyPasses(component, [buildMerges]));
  const hierarchy = buildHierarchy(task.pool, component);
  const first = run.complete(parts.start(component, hierarchy));
  for (let depth = first; depth >= 0; depth--) {
    if (depth < first) parts.stepDown(component, hierarchy, depth);
    const placed = hierarchy[depth];
    run.complete(parts.refine(component, placed, coarseRefinement(component, placed.level)));
  }
  const positions = reorder(component.positions, task.components.rank, 2);
  return { positions, dimensions: 2, units: "given" };
}

/** Plain L-BFGS, with the same opening angle and cap on iterations. */
export function refinePlainly(
  { pool, run }: Component,
  { level, positions }: PlacedLevel,
  { model, theta, iterations }: Refinement,
): Steps<unknown> {
  const forces = createForces(pool, level, model, { theta });
  scaleOptimally(forces, positions);
  return iterate(
    run,
    lbfgs(pool, withEnergy(forces), positions, energyNoise(forces)),
    level.size,
    iterations,
  );
}

/** One CN placement with the paper's number of steps, on the finest level of at most this size. */
export function startAtSize(size: number): Parts["start"] {
  return function* (component, hierarchy) {
    const depth = hierarchy.findIndex(({ level }) => level.size <= size);
    yield* place(component, hierarchy[depth], "cn", paperSteps(hierarchy[depth].level));
    return depth;
  };
}

/** After each prolongation, the members of each group take a coordinate Newton step in turn. */
export function stepDownByNewton(component: Component, hierarchy: Hierarchy, depth: number): void {
  prolongTo(component, hierarchy, depth);
  const { level, merges, positions } = hierarchy[depth];
  const newton = new NewtonStep(level, 2);
  for (const member of merges[0].members) {
    newton.aim(positions, member, 0, component.random);
    positions.set(newton.target, 2 * member);
  }
}
