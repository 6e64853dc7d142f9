import { ExitStatus } from "./failure.ts";
import { clearStatus } from "./messages.ts";

/** From now on, Ctrl-C or a request to terminate calls `cleanUp` and ends the process. */
export function exitOnInterrupt(cleanUp: () => void): void {
  const exitWith = (status: number) => () => {
    cleanUp();
    clearStatus();
    Deno.exit(status);
  };
  Deno.addSignalListener("SIGINT", exitWith(ExitStatus.interrupted));
  if (Deno.build.os !== "windows") {
    Deno.addSignalListener("SIGTERM", exitWith(ExitStatus.terminated));
  }
}
