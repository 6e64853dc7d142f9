/** The options of `parseArgs` that the command line uses. */
export interface ParseOptions {
  boolean?: readonly string[];
  string?: readonly string[];
  collect?: readonly string[];
}

export type Args = { _: (string | number)[] } & Record<string, unknown>;

/**
 * Reads `--switch`, `--name=value`, operands and `--`, with every name declared as a boolean or a
 * string. Anything else throws, so that this can never quietly differ from the real function.
 */
export function parseArgs(args: readonly string[], options: ParseOptions): Args {
  const { boolean = [], string = [], collect = [] } = options;
  const parsed: Args = { _: [] };
  for (const name of boolean) parsed[name] = false;
  for (const name of collect) parsed[name] = [];

  const end = args.includes("--") ? args.indexOf("--") : args.length;
  for (const arg of args.slice(0, end)) {
    const [, name, value] = /^--([^=]+)(?:=(.*))?$/s.exec(arg) ?? [];
    if (!/^-./s.test(arg) && string.includes("_")) parsed._.push(arg);
    else if (value === undefined && boolean.includes(name)) parsed[name] = true;
    else if (value === undefined || !string.includes(name)) {
      throw new Error(`the offline parseArgs does not cover "${arg}"`);
    } else if (collect.includes(name)) (parsed[name] as string[]).push(value);
    else parsed[name] = value;
  }
  parsed._.push(...args.slice(end + 1));
  return parsed;
}
