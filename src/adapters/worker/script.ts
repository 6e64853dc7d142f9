/** The worker's script: its address in a checkout. A release has the bundled text itself instead. */
export function workerScript(): URL | string {
  return new URL("./thread.ts", import.meta.url);
}
