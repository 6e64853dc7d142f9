import { parseArgs } from "@std/cli/parse-args";
import { UsageError } from "./failure.ts";
import type { Flag } from "./flag.ts";
import { FLAGS } from "./flags.ts";
import { closestWord } from "./spelling.ts";

/** The command line's words, sorted by flag but not yet interpreted. */
export interface Arguments {
  readonly operands: readonly string[];
  isOn(name: string): boolean;
  /** The flag's last value. */
  value(name: string): string | undefined;
  /** Every value of a repeatable flag. */
  values(name: string): readonly string[];
}

export function readArguments(words: readonly string[]): Arguments {
  const namesOf = (keep: (flag: Flag) => unknown) => FLAGS.filter(keep).map(({ name }) => name);
  const parsed: Record<string, unknown> = parseArgs(spellOut(words), {
    boolean: namesOf((flag) => !flag.value),
    string: ["_", ...namesOf((flag) => flag.value)],
    collect: namesOf((flag) => flag.repeatable),
  });
  return {
    operands: parsed._ as string[],
    isOn: (name) => parsed[name] === true,
    value: (name) => parsed[name] as string | undefined,
    values: (name) => parsed[name] as string[],
  };
}

/**
 * Rewrites the words as `--switch`, `--name=value`, then `--` and the operands. Left to itself,
 * `parseArgs` would take -Tsvg for four switches and `--seed -1` for two flags.
 */
function spellOut(words: readonly string[]): string[] {
  const queue = [...words];
  const flags: string[] = [];
  const operands: string[] = [];
  for (let word; (word = queue.shift()) !== undefined;) {
    if (word === "--") operands.push(...queue.splice(0));
    else if (word === "-" || !word.startsWith("-")) operands.push(word);
    else flags.push(word.startsWith("--") ? longFlag(word, queue) : shortFlag(word, queue));
  }
  return [...flags, "--", ...operands];
}

function longFlag(word: string, queue: string[]): string {
  const [, name, attached] = /^--([^=]*)(?:=(.*))?$/s.exec(word)!;
  const flag = FLAGS.find((flag) => flag.name === name);
  if (!flag) throw unknownFlag(`--${name}`);
  if (flag.value) return withValue(flag, `--${name}`, attached ?? takeValue(queue));
  if (attached !== undefined) throw new UsageError(`--${name} takes no value`);
  return word;
}

function shortFlag(word: string, queue: string[]): string {
  const flag = FLAGS.find((flag) => flag.short === word[1]);
  const attached = word.slice(2);
  // Without this, "-threads 2" or "-output a.svg" would be read as a letter and its value.
  const isLongName = FLAGS.some(({ name }) => name === word.slice(1));
  if (!flag || isLongName) throw unknownFlag(word);
  if (flag.value) {
    return withValue(flag, word.slice(0, 2), attached.replace(/^=/, "") || takeValue(queue));
  }
  if (attached) queue.unshift(`-${attached}`);
  return `--${flag.name}`;
}

/** The next word, unless it is a flag. A negative number or a lone "-" is a value. */
function takeValue(queue: string[]): string | undefined {
  return /^-[^\d.]/.test(queue[0] ?? "") ? undefined : queue.shift();
}

function withValue(flag: Flag, asTyped: string, value: string | undefined): string {
  // An empty list is a list.
  if (value === undefined || (value === "" && flag.name !== "pin")) {
    throw new UsageError(`${asTyped} needs a value: ${asTyped} ${flag.value}`);
  }
  return `--${flag.name}=${value}`;
}

function unknownFlag(asTyped: string): UsageError {
  const meant = closestWord(asTyped.replace(/^-+/, ""), FLAGS.map(({ name }) => name));
  const hint = meant ? `did you mean --${meant}?` : "--help lists the flags";
  return new UsageError(`unknown flag ${asTyped}; ${hint}`);
}
