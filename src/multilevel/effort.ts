import type { Context } from "../layout/context.ts";
import type { Settings } from "../layout/settings.ts";
import { type Level, workOf } from "../forces/level.ts";

/** How hard to work on one level. */
export interface Budget {
  /** Stop when a step gains less than this share of the tension. */
  readonly tolerance: number;
  readonly theta: number;
  readonly iterations: number;
  readonly isFinest: boolean;
}

interface Effort extends Omit<Budget, "isFinest"> {
  /** First placements to choose among. */
  readonly starts: number;
  /** The starts are compared on the finest level that has at most this share of the work. */
  readonly comparedAt: number;
  /** The cap on the level next to the finest. Graphs with hubs creep on for ever. */
  readonly coarseIterations: number;
}

const EFFORTS: Record<Settings["effort"], Effort> = {
  fast: {
    tolerance: 5e-4,
    theta: 1,
    iterations: 15,
    coarseIterations: 7,
    starts: 2,
    comparedAt: 0,
  },
  normal: {
    tolerance: 1e-4,
    theta: 0.9,
    iterations: 40,
    coarseIterations: 12,
    starts: 6,
    comparedAt: 0.01,
  },
  best: {
    tolerance: 5e-7,
    theta: 0.6,
    iterations: 400,
    coarseIterations: 60,
    starts: 24,
    comparedAt: 0.1,
  },
};

/** A component below this size is done in moments, so it gets a finer tolerance and more iterations. */
const SMALL = 5000;
const MAX_EXTRA_CARE = 8;
/** A component with less than this share of the vertices gets this share of the starts. */
const MINOR = { share: 0.01, starts: 1 / 4 };
/** The coarsest levels get at most this many times `coarseIterations`. */
const MAX_COARSE_FACTOR = 4;

/** Whether a component is too slight a part of a graph to be worth extra care. */
export function isMinor(size: number, graphSize: number): boolean {
  return graphSize > SMALL && size < MINOR.share * graphSize;
}

export function budgetFor({ settings, isMinor }: Context, level: Level, finest: Level): Budget {
  const effort = EFFORTS[settings.effort];
  const isFinest = level === finest;
  const care = isFinest && !isMinor
    ? Math.min(Math.max(1, SMALL / finest.size), MAX_EXTRA_CARE)
    : 1;
  // A coarser level is cheaper, and its faults cost more to mend later.
  const coarseCap = effort.coarseIterations *
    Math.min(Math.sqrt(Math.max(finest.size, SMALL) / level.size) / 2, MAX_COARSE_FACTOR);
  return {
    isFinest,
    tolerance: effort.tolerance / (care * care),
    theta: settings.theta ?? Math.max(effort.theta / care, effort.theta / 2),
    iterations: isFinest
      ? settings.iterations ?? Math.ceil(effort.iterations * care)
      : Math.ceil(coarseCap),
  };
}

/** How many first placements a component gets, and the most work of the level on which they are compared. */
export function startsFor(
  { settings, isMinor }: Context,
  finest: Level,
): { count: number; comparedWork: number } {
  const { starts, comparedAt } = EFFORTS[settings.effort];
  const affordable = isMinor && finest.size < SMALL ? Math.ceil(MINOR.starts * starts) : starts;
  return {
    count: Math.min(affordable, Math.ceil(finest.size / 4)),
    comparedWork: comparedAt * workOf(finest),
  };
}
