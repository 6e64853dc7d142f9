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
  ENOENT: "no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
};

/** Where the cause stands in each runtime's message. */
const DENO_CAUSE = /^(.+?) \(os error \d+\)/;
const NODE_CAUSE = /^E[A-Z]+: ([^,]+)/;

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

/** The system's name for the cause of an error, such as "ENOENT". Other errors have none. */
export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === "string" && /^E[A-Z]+$/.test(code) ? code : undefined;
}

function isSystemError(error: unknown): error is Error {
  if (!(error instanceof Error)) return false;
  return Boolean(errorCode(error)) || error.name === "NotCapable" || DENO_CAUSE.test(error.message);
}

function systemCause(error: Error): string {
  const { message } = error;
  const cause = SYSTEM_CAUSES[errorCode(error) ?? ""] ?? DENO_CAUSE.exec(message)?.[1] ??
    NODE_CAUSE.exec(message)?.[1] ?? message;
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
