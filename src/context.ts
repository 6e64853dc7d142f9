import type { Random } from "./random.ts";
import type { Run } from "./run.ts";
import type { Settings } from "./settings.ts";
import type { Machine } from "./wasm/machine.ts";

/** What the drawing of one component works with. */
export interface Context {
  readonly settings: Settings;
  readonly machine: Machine;
  readonly random: Random;
  readonly run: Run;
  /** Repulsion falls as 1/dᴾ. */
  readonly exponent: number;
  /** Whether this is the largest component, whose iterations go into the history. */
  readonly isMain: boolean;
  /** Replace this whenever the work moves to other arrays: it gives the component's positions now. */
  peek: () => Float64Array;
}
