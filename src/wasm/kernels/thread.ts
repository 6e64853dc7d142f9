/** Which thread this instance runs on, so that it can take its own part of shared scratch space. */
export let thread = 0;

export function setThread(index: i32): void {
  thread = index;
}
