import type { Steps } from "../base/run.ts";
import { workOf } from "../forces/level.ts";
import type { ForceModel } from "../forces/model.ts";
import { estimatePreservation } from "../metrics/neighbourhoods.ts";
import { finestRefinement, refineFinest } from "./minimise.ts";
import type { Component, Pass } from "./pass.ts";

/** A change to the forces, and the iterations that it gets, as a share of the level's cap. */
interface Attempt {
  readonly change: Partial<ForceModel>;
  readonly share: number;
}

/** Springs let clusters draw together. Steeper repulsion stops squeezing the periphery. */
const ATTEMPTS: readonly Attempt[] = [
  { change: { attraction: 1 }, share: 0.125 },
  { change: { repulsion: 1.5 }, share: 0.15 },
  { change: { repulsion: 2 }, share: 0.2 },
];

/** Below this much work, iterations cost less than starting the process. */
const CHEAP_WORK = 15_000;
const MAX_EXTRA_CARE = 5;

/**
 * Tries other powers on a finished drawing, one change at a time, and keeps each that brings more
 * vertices next to their neighbours.
 */
export const choosePowerLaw: Pass = { cost: 35, apply: tryPowers };

function* tryPowers(component: Component): Steps {
  const { level, positions, pool: { dimensions }, run } = component;
  const judge = (): Steps<number> => estimatePreservation(level, { positions, dimensions });
  const extraCare = component.iterationsLeft === undefined
    ? Math.min(1 + (CHEAP_WORK / workOf(level)) ** 2, MAX_EXTRA_CARE)
    : 1;
  const cap = finestRefinement(component).iterations;
  let best = yield* judge();
  for (const [index, { change, share }] of ATTEMPTS.entries()) {
    if (run.isOutOfTime) break;
    if (change.attraction && dimensions > 3) continue;
    const before = positions.slice();
    const model = { ...component.model, ...change };
    const steps = refineFinest(component, {
      model,
      iterations: Math.ceil(share * cap * extraCare),
    });
    yield* run.within(index / ATTEMPTS.length, (index + 1) / ATTEMPTS.length, steps);
    const score = yield* judge();
    if (score > best) [component.model, best] = [model, score];
    else {
      positions.set(before);
      if (change.repulsion) break;
    }
  }
}
