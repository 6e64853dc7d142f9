import { readArguments } from "./arguments.ts";
import { interpret } from "./command.ts";
import { print } from "./destination.ts";
import { ExitStatus, explain } from "./failure.ts";
import { say } from "./messages.ts";
import { run } from "./run.ts";

/** Does what the command line's words ask, and resolves to the exit status. */
export async function main(words: readonly string[]): Promise<number> {
  try {
    const args = readArguments(words);
    if (args.isOn("help")) await print((await import("./help.ts")).helpText());
    else if (args.isOn("version")) await print((await import("./help.ts")).versionText());
    else await run(interpret(args));
    return ExitStatus.done;
  } catch (error) {
    const { message, status } = explain(error);
    say(message);
    return status;
  }
}
