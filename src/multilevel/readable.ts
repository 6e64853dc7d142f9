import type { Context } from "../layout/context.ts";
import { estimatePreservation } from "../metrics/neighbourhoods.ts";
import type { Steps } from "../base/run.ts";
import type { Budget } from "./effort.ts";
import { workOf } from "../forces/level.ts";
import { refine } from "./refine.ts";
import type { Stage } from "./stages.ts";

/** A change to the forces, and the iterations that it gets, as a share of the level's cap. */
interface Attempt {
  readonly change: Partial<Pick<Context, "exponent" | "isHookean">>;
  readonly share: number;
}

/** Springs let clusters draw together. Steeper repulsion stops squeezing the periphery. */
const ATTEMPTS: readonly Attempt[] = [
  { change: { isHookean: true }, share: 0.125 },
  { change: { exponent: 1.5 }, share: 0.15 },
  { change: { exponent: 2 }, share: 0.2 },
];

/** Below this much work, iterations cost less than starting the process. */
const CHEAP_WORK = 15_000;
const MAX_EXTRA_CARE = 5;

/**
 * Tries other forces on a finished drawing, one change at a time, and keeps each that brings more
 * vertices next to their neighbours. Returns the context with the forces that it kept.
 */
export function* makeReadable(context: Context, stage: Stage, budget: Budget): Steps<Context> {
  const { level, positions } = stage;
  const { pool: { dimensions }, run } = context;
  const judge = (): Steps<number> => estimatePreservation(level, { positions, dimensions });
  const extraCare = context.settings.iterations === undefined
    ? Math.min(1 + (CHEAP_WORK / workOf(level)) ** 2, MAX_EXTRA_CARE)
    : 1;
  let kept = context;
  let best = yield* judge();
  for (const [index, { change, share }] of ATTEMPTS.entries()) {
    if (run.isOutOfTime) break;
    if (change.isHookean && dimensions > 3) continue;
    const before = positions.slice();
    const tried = { ...kept, ...change };
    const iterations = Math.ceil(share * budget.iterations * extraCare);
    yield* run.within(
      index / ATTEMPTS.length,
      (index + 1) / ATTEMPTS.length,
      refine(tried, stage, { ...budget, iterations }),
    );
    const score = yield* judge();
    if (score > best) [kept, best] = [tried, score];
    else {
      positions.set(before);
      if (change.exponent) break;
    }
  }
  return kept;
}
