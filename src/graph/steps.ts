/** Building a large graph in steps, between which a page can paint. */
import type { Steps } from "../base/run.ts";

/** A few milliseconds' work. */
export const ITEMS_PER_STEP = 4096;

export function* mapInSteps<T, U>(items: readonly T[], convert: (item: T) => U): Steps<U[]> {
  const converted: U[] = [];
  for (let start = 0; start < items.length; start += ITEMS_PER_STEP) {
    if (start > 0) yield;
    converted.push(...items.slice(start, start + ITEMS_PER_STEP).map((item) => convert(item)));
  }
  return converted;
}

export function withoutPause<T>(steps: Steps<T>): T {
  for (;;) {
    const result = steps.next();
    if (result.done) return result.value;
  }
}
