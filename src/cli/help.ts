import config from "../../deno.json" with { type: "json" };
import type { Flag } from "./flag.ts";
import { FLAG_GROUPS } from "./flags.ts";

const WIDTH = 80;
const HELP_COLUMN = 28;

const INTRODUCTION = `untwist lays out a graph.

Usage: untwist [FILE] [FLAGS]

  untwist graph.mtx                            draw it in the terminal
  untwist graph.mtx -o graph.svg -o graph.csv  save a picture and coordinates
  cat edges.txt | untwist -T csv               no FILE, or -, is standard input
`;

const CLOSING =
  "Exit status: 0 done, 1 bad input, read or write, 2 wrong usage, 130 interrupted.\n";

export function helpText(): string {
  const groups = Object.entries(FLAG_GROUPS)
    .map(([title, flags]) => `${title}:\n${flags.map(describeFlag).join("")}`);
  return [INTRODUCTION, ...groups, CLOSING].join("\n");
}

export function versionText(): string {
  return `untwist ${config.version}\n`;
}

function describeFlag({ name, short, value, help }: Flag): string {
  const usage = `  ${short ? `-${short},` : "   "} --${name}${value ? ` ${value}` : ""}`;
  const newLine = "\n" + " ".repeat(HELP_COLUMN);
  const lines = help.match(new RegExp(`\\S.{0,${WIDTH - HELP_COLUMN - 1}}(?= |$)`, "g"))!;
  const lead = usage.length < HELP_COLUMN - 1 ? usage.padEnd(HELP_COLUMN) : usage + newLine;
  return `${lead}${lines.join(newLine)}\n`;
}
