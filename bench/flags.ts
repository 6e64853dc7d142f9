/** What the benchmarks' command lines share. */
import { parseArgs } from "node:util";

/** Prints the message, and ends with the status for wrong usage. */
export function refuse(message: string): never {
  console.error(message);
  Deno.exit(2);
}

/** Reads `--name value` for each name in `defaults`, and `switches`. `--help` prints `usage`. */
export function readFlags<Name extends string>(
  usage: string,
  defaults: Record<Name, string>,
  switches: readonly string[] = [],
): { flags: Record<Name, string>; switches: Set<string>; operands: string[] } {
  if (Deno.args.includes("--help")) {
    console.log(usage);
    Deno.exit(0);
  }
  const options: Record<string, { type: "string" | "boolean" }> = {};
  for (const name of Object.keys(defaults)) options[name] = { type: "string" };
  for (const name of switches) options[name] = { type: "boolean" };
  try {
    const { values, positionals } = parseArgs({ args: Deno.args, options, allowPositionals: true });
    return {
      flags: { ...defaults, ...values },
      switches: new Set(switches.filter((name) => values[name])),
      operands: positionals,
    };
  } catch (error) {
    refuse(`${(error as Error).message}\n\n${usage}`);
  }
}

export function positiveNumber(flag: string, text: string): number {
  return Number(text) > 0 ? Number(text) : refuse(`--${flag} must be above 0, not "${text}"`);
}

/** The choices that a comma-separated list names. It may also be "all" or "none". */
export function choose<T extends { name: string }>(list: string, choices: readonly T[]): T[] {
  if (list === "all" || list === "none") return list === "all" ? [...choices] : [];
  return list.split(",").map((wanted) =>
    choices.find(({ name }) => name === wanted) ??
      refuse(`"${wanted}" is not one of ${namesOf(choices)}`)
  );
}

export function namesOf(choices: readonly { name: string }[]): string {
  return choices.map(({ name }) => name).join(",");
}
