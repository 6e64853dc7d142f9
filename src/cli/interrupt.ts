import { ExitStatus } from "./failure.ts";
import { host } from "./host/host.ts";
import { clearStatus } from "./messages.ts";

/** From now on, Ctrl-C or a request to terminate calls `cleanUp` and ends the process. */
export function exitOnInterrupt(cleanUp: () => void): void {
  const exitWith = (status: number) => () => {
    cleanUp();
    clearStatus();
    host.exit(status);
  };
  host.onSignal("SIGINT", exitWith(ExitStatus.interrupted));
  if (!host.isWindows) host.onSignal("SIGTERM", exitWith(ExitStatus.terminated));
}
