import { join } from "@std/path";
import { medianBy } from "./statistics.ts";

/** What one run of a whole process cost. */
export interface Cost {
  readonly seconds: number;
  /** The peak resident set. Absent on a machine without /usr/bin/time. */
  readonly megabytes?: number;
}

/** A process that failed, could not start or passed its time cap. */
export class RunError extends Error {
  constructor(message: string, readonly isOverCap = false) {
    super(message);
  }
}

export interface Limits {
  /** Seconds after which the process is ended. */
  readonly cap: number;
  readonly repeats: number;
}

/** Long runs vary little, so repeating stops once they have taken this many seconds. */
const REPEAT_BUDGET = 20;

const TIME = "/usr/bin/time";
const hasTime = await Deno.stat(TIME).then(() => true, () => false);

/** The run of median time, of up to `repeats`. */
export async function timeCommand(command: string[], limits: Limits): Promise<Cost> {
  const [outcome] = await timeInTurns([command], limits);
  if (outcome instanceof RunError) throw outcome;
  return outcome;
}

/** The same for each command, or why it failed. They take turns, so a busy spell slows all alike. */
export async function timeInTurns(
  commands: readonly string[][],
  { cap, repeats }: Limits,
): Promise<(Cost | RunError)[]> {
  const records = commands.map((command) => ({
    command,
    costs: [] as Cost[],
    failure: undefined as RunError | undefined,
  }));
  for (let round = 0; round < repeats; round++) {
    for (const record of records) {
      const spent = record.costs.reduce((sum, { seconds }) => sum + seconds, 0);
      if (record.failure || spent >= REPEAT_BUDGET) continue;
      try {
        record.costs.push(await timeOnce(record.command, cap));
      } catch (error) {
        if (!(error instanceof RunError)) throw error;
        record.failure = error;
      }
    }
  }
  return records.map(({ costs, failure }) => failure ?? medianBy(costs, ({ seconds }) => seconds));
}

async function timeOnce(command: string[], cap: number): Promise<Cost> {
  const folder = await Deno.makeTempDir({ prefix: "untwist-run-" });
  const usageFile = join(folder, "usage");
  const pidFile = join(folder, "pid");
  const [program, ...args] = hasTime ? underTime(command, usageFile, pidFile) : command;
  let timer;
  let isOverCap = false;
  try {
    const began = performance.now();
    const child = new Deno.Command(program, {
      args,
      stdin: "null",
      stdout: "null",
      stderr: "piped",
    })
      .spawn();
    timer = setTimeout(() => {
      isOverCap = true;
      Deno.kill(hasTime ? Number(Deno.readTextFileSync(pidFile)) : child.pid, "SIGKILL");
    }, cap * 1000);
    const { success, stderr } = await child.output();
    const seconds = (performance.now() - began) / 1000;
    if (isOverCap) throw new RunError(`over ${cap} s`, true);
    if (!success) throw new RunError(`failed: ${new TextDecoder().decode(stderr).trim()}`);
    return { seconds, megabytes: hasTime ? peakMegabytes(usageFile) : undefined };
  } catch (error) {
    throw error instanceof Deno.errors.NotFound ? new RunError(error.message) : error;
  } finally {
    clearTimeout(timer);
    await Deno.remove(folder, { recursive: true });
  }
}

/** Ending `time` would leave the command running, so a shell notes the command's own id. */
function underTime(command: string[], usageFile: string, pidFile: string): string[] {
  const verbose = Deno.build.os === "linux" ? "-v" : "-l";
  return [
    TIME,
    verbose,
    "-o",
    usageFile,
    "sh",
    "-c",
    'echo $$ >"$0"; exec "$@"',
    pidFile,
    ...command,
  ];
}

/** GNU's `time` counts in kibibytes, and BSD's in bytes. */
function peakMegabytes(usageFile: string): number {
  const [line] = /.*maximum resident set size.*/i.exec(Deno.readTextFileSync(usageFile))!;
  return Number(/\d+/.exec(line)![0]) * (line.includes("kbytes") ? 1024 : 1) / 1e6;
}
