import type { Progress } from "../layout/options.ts";
import { showStatus } from "./messages.ts";
import { terminalSize } from "./terminal.ts";

/** A run that ends sooner than this needs no bar. */
const FIRST_SHOWN_MS = 250;
const REDRAW_MS = 80;
const BAR_WIDTH = 24;

/** `isSlow` shows the bar at once, ahead of a phase that will not report again for a while. */
export type ProgressBar = (
  progress: Pick<Progress, "phase" | "fraction">,
  isSlow?: boolean,
) => void;

export function createProgressBar(): ProgressBar {
  let due = performance.now() + FIRST_SHOWN_MS;
  let shownPhase: string | undefined;
  return ({ phase, fraction }, isSlow) => {
    const now = performance.now();
    const isOutdated = shownPhase !== undefined && phase !== shownPhase;
    if (now < due && !isOutdated && !isSlow) return;
    due = now + REDRAW_MS;
    shownPhase = phase;
    const bar = "█".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
    const percent = String(Math.floor(fraction * 100)).padStart(3);
    const line = `${bar} ${percent}% ${(now / 1000).toFixed(1)} s  ${phase}`;
    // A line that wraps could not be erased.
    showStatus(line.slice(0, terminalSize().columns - 1));
  };
}
