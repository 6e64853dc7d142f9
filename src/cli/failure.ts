import { InputError, LimitError, OptionError, ParseError } from "../base/errors.ts";
import { flagFor } from "./flag.ts";

export const ExitStatus = { done: 0, failed: 1, usage: 2, interrupted: 130, terminated: 143 };

/** A command line that cannot be run, whatever its files hold. */
export class UsageError extends Error {}

/** A file that cannot be read, understood or written. */
export class FileError extends Error {
  constructor(file: string, cause: string, line?: number) {
    super(`${file}${line === undefined ? "" : `:${line}`}: ${cause}`);
  }
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  NotFound: "no such file or folder",
  IsADirectory: "it is a folder",
  NotADirectory: "a part of its path is not a folder",
};

/** Runs `action`, and makes each error that a file can cause name that file. */
export async function withFileErrors<T>(
  file: string,
  verb: "read" | "write",
  action: () => T | Promise<T>,
): Promise<T> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof ParseError || error instanceof LimitError) {
      throw new FileError(file, error.message, error.line);
    }
    if (error instanceof InputError) throw new FileError(file, error.message);
    if (!isSystemError(error)) throw error;
    throw new FileError(file, `cannot ${verb}: ${systemCause(error)}`);
  }
}

function isSystemError(error: unknown): error is Error {
  return error instanceof Deno.errors.NotCapable ||
    (error instanceof Error && /\(os error \d+\)/.test(error.message));
}

function systemCause({ name, message }: Error): string {
  const cause = SYSTEM_CAUSES[name] ?? message.replace(/ \(os error \d+\).*/s, "");
  return cause[0].toLowerCase() + cause.slice(1);
}

/** The line to show for an error, and the status to exit with. */
export function explain(error: unknown): { message: string; status: number } {
  if (error instanceof UsageError) return { message: error.message, status: ExitStatus.usage };
  if (error instanceof OptionError) {
    const flag = error.option === "format" ? "--to" : flagFor(error.option);
    return { message: `${flag} ${error.problem}`, status: ExitStatus.usage };
  }
  const message = error instanceof FileError ? error.message : `failed: ${error}`;
  return { message, status: ExitStatus.failed };
}
