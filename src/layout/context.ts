import type { Random } from "../base/random.ts";
import type { Run } from "../base/run.ts";
import type { Settings } from "./settings.ts";
import type { Pool } from "../wasm/pool.ts";

/** What the drawing of one component works with. */
export interface Context {
  readonly settings: Settings;
  readonly pool: Pool;
  readonly random: Random;
  readonly run: Run;
  /** Repulsion falls as 1/dᴾ. */
  readonly exponent: number;
  /** Whether edges pull as d, as springs do, instead of as the paper's d². Only in 2D and 3D. */
  readonly isHookean: boolean;
  /** Whether this is the largest component, whose iterations go into the history. */
  readonly isMain: boolean;
  /** Whether this is one of many small components in a large graph, which get no extra care. */
  readonly isMinor: boolean;
  /** Call this whenever the work moves to other arrays, with a way to get the component's positions. */
  readonly watch: (peek: () => Float64Array) => void;
}
