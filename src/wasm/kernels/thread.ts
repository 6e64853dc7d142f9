/** How often to look for news before sleeping: about as long as the gaps within an iteration. */
const SPINS = 500_000;

/** Which thread this instance runs on, so that it can take its own part of shared scratch space. */
export let thread = 0;

export function setThread(index: i32): void {
  thread = index;
}

/**
 * Spins until a shared counter is no longer `value`, and returns whether that came about in time. In
 * JavaScript the engine would spend the other core on compiling this loop, again and again.
 */
export function watch(address: usize, value: i32): bool {
  for (let spins = 0; spins < SPINS; spins++) {
    if (atomic.load<i32>(address) != value) return true;
  }
  return false;
}
