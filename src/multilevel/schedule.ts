// How hard to work on each level.
import { type Level, workOf } from "../forces/level.ts";
import type { ForceModel } from "../forces/model.ts";
import { LONG_RANGE_MODEL, PAPER_MODEL } from "../forces/power_law.ts";

/** The limits of one refinement. */
export interface Budget {
  /** Stop when a step gains less than this share of the tension. */
  readonly tolerance: number;
  readonly theta: number;
  readonly iterations: number;
}

/** A budget for the finest level of a large graph, and what goes with it. */
export interface Effort extends Budget {
  /** First placements to choose among. */
  readonly starts: number;
  /** The same for a large mesh or a sketch, where more make no difference. */
  readonly fewStarts: number;
  /** The starts are compared on the finest level that has at most this share of the work. */
  readonly comparedAt: number;
  /** The cap on the level next to the finest. Graphs with hubs creep on for ever. */
  readonly coarseIterations: number;
}

export const EFFORTS: Record<"fast" | "normal" | "best", Effort> = {
  fast: {
    tolerance: 5e-4,
    theta: 1,
    iterations: 15,
    coarseIterations: 7,
    starts: 2,
    fewStarts: 1,
    comparedAt: 0,
  },
  normal: {
    tolerance: 3e-4,
    theta: 0.9,
    iterations: 40,
    coarseIterations: 12,
    starts: 6,
    fewStarts: 2,
    comparedAt: 0.01,
  },
  best: {
    tolerance: 5e-7,
    theta: 0.6,
    iterations: 400,
    coarseIterations: 60,
    starts: 24,
    fewStarts: 24,
    comparedAt: 0.1,
  },
};

/** An effort, worked out for one component. */
export interface Schedule {
  /** Whether it is too slight a part of the graph to be worth extra care. */
  readonly isMinor: boolean;
  /** How many first placements it gets, and the most work of the level on which they are compared. */
  readonly starts: number;
  readonly fewStarts: number;
  readonly comparedWork: number;
  budget(level: Level): Budget;
  /** The forces under which a level unfolds. */
  model(level: Level): ForceModel;
}

/** A component below this size is done in moments, so it gets a finer tolerance and more iterations. */
const SMALL = 5000;
const MAX_EXTRA_CARE = 8;
/** A component with less than this share of a large graph gets no extra care, and a share of the starts. */
const MINOR = { share: 0.01, starts: 1 / 4 };
/** The coarsest levels get at most this many times `coarseIterations`. */
const MAX_COARSE_FACTOR = 4;
/** Levels with less than this share of the vertices settle which region goes where. */
const LONG_RANGE_BELOW = 0.05;
/** Above three dimensions there is no preconditioner, and L-BFGS needs this many times the iterations. */
const UNPRECONDITIONED = 10;

/** What a schedule depends on, besides the effort and the component. */
export interface Circumstances {
  /** The number of vertices in all components. */
  readonly graphSize: number;
  readonly dimensions: number;
  /** Replaces the effort's own on every level. */
  readonly theta?: number;
}

export function createSchedule(
  effort: Effort,
  finest: Level,
  { graphSize, dimensions, theta }: Circumstances,
): Schedule {
  const isMinor = graphSize > SMALL && finest.size < MINOR.share * graphSize;
  const finestCare = isMinor ? 1 : Math.min(Math.max(1, SMALL / finest.size), MAX_EXTRA_CARE);
  const share = isMinor && finest.size < SMALL ? MINOR.starts : 1;
  const starts = Math.min(Math.ceil(share * effort.starts), Math.ceil(finest.size / 4));
  return {
    isMinor,
    starts,
    fewStarts: finest.size > SMALL ? effort.fewStarts : starts,
    comparedWork: effort.comparedAt * workOf(finest),
    budget(level: Level): Budget {
      const care = level === finest ? finestCare : 1;
      // A coarser level is cheaper, and its faults cost more to mend later.
      const coarseness = Math.sqrt(Math.max(finest.size, SMALL) / level.size) / 2;
      const iterations = level === finest
        ? effort.iterations * care
        : effort.coarseIterations * Math.min(coarseness, MAX_COARSE_FACTOR);
      return {
        tolerance: effort.tolerance / (care * care),
        theta: theta ?? Math.max(effort.theta / care, effort.theta / 2),
        iterations: Math.ceil(iterations) * (dimensions > 3 ? UNPRECONDITIONED : 1),
      };
    },
    model: ({ size }: Level) =>
      size < LONG_RANGE_BELOW * finest.size ? LONG_RANGE_MODEL : PAPER_MODEL,
  };
}

/** A first stage whose details another will redo. */
export interface Sketch {
  /** The forces on the levels that have unfolded, if not the usual ones. */
  readonly model?: ForceModel;
  /** Larger levels, and the finest in any case, are only prolonged. */
  readonly maxSize: number;
}

/** A sketch's caps on the iterations of a level that has unfolded, and of one with over this share of the vertices. */
const SKETCHED = { unfolded: 14, share: 1 / 8, fine: 4 };
const MIN_UNFOLDED_SIZE = 400;

export function sketchy(schedule: Schedule, finest: Level, { model, maxSize }: Sketch): Schedule {
  return {
    ...schedule,
    starts: schedule.fewStarts,
    model: (level: Level) =>
      model && level.size >= MIN_UNFOLDED_SIZE ? model : schedule.model(level),
    budget(level: Level): Budget {
      const budget = schedule.budget(level);
      if (level.size < MIN_UNFOLDED_SIZE) return budget;
      const cap = level.size < SKETCHED.share * finest.size ? SKETCHED.unfolded : SKETCHED.fine;
      const isProlonged = level === finest || level.size > maxSize;
      return { ...budget, iterations: isProlonged ? 0 : Math.min(budget.iterations, cap) };
    },
  };
}
