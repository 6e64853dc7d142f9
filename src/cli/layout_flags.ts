import { toNumber } from "../graph/values.ts";
import type { LayoutOptions } from "../layout/options.ts";
import type { Arguments } from "./arguments.ts";
import { UsageError } from "./failure.ts";
import { type Flag, optionName } from "./flag.ts";

/** Each of these is the layout option of the same name in camelCase. */
export const LAYOUT_FLAGS: readonly Flag[] = [
  {
    name: "weights",
    value: "MODE",
    help: "auto (default), given or none. auto ignores weights that span over six decades",
  },
  {
    name: "seed",
    value: "N",
    numberOr: [],
    help: "The same seed gives the same bytes (default 1)",
  },
  { name: "dimensions", value: "N", numberOr: [], help: "2 (default) to 10; 2 and 3 are fast" },
  {
    name: "model",
    value: "NAME",
    help: "auto (default; the more readable), fr (the paper's) or heavy-tail",
  },
  { name: "effort", value: "LEVEL", help: "normal (default), fast or best" },
  {
    name: "repulsion",
    value: "P",
    numberOr: ["auto"],
    help: "Repulsion falls as 1/d^P, from 1 (default) to 2; auto picks the most readable",
  },
  { name: "components", value: "MODE", help: "pack (default) or gravity" },
  {
    name: "group",
    value: "BY",
    help:
      "Keep groups together: auto (default) for the file's own, none, community or an attribute",
  },
  {
    name: "length-field",
    value: "NAME",
    help: "The column or attribute with each edge's wanted length (default DOT's len)",
  },
  { name: "negative", value: "MODE", help: "Negative weights: absolute (default), repel or drop" },
  { name: "fit", value: "WxH", help: "Scale the coordinates to fill the box from 0,0 to W,H" },
  { name: "edge-length", value: "L", numberOr: [], help: "Scale the median edge to this length" },
  { name: "remove-overlap", help: "Move vertices apart until none overlap, by their sizes" },
  { name: "communities", help: "Find communities, and write them as the attribute community" },
  { name: "threads", value: "N", numberOr: [], help: "Threads to use; never changes the result" },
  { name: "time-limit", value: "SECONDS", numberOr: [], help: "Stop refining after this long" },
  { name: "init", value: "NAME", help: "First placement: cn (default), cn-batch, sa or random" },
  { name: "solver", value: "NAME", help: "multilevel (default), or on one level lbfgs or fr" },
  { name: "iterations", value: "N", numberOr: [], help: "Cap at the finest level; 0 is the start" },
  { name: "theta", value: "X", numberOr: [], help: "Barnes-Hut opening angle; 0 is exact" },
];

export const STEERING_FLAGS: readonly Flag[] = [
  {
    name: "positions",
    value: "FILE",
    help: "Start from an earlier output, or from the graph file's own coordinates",
  },
  {
    name: "pin",
    value: "IDS",
    repeatable: true,
    help: "Keep these vertices at their given coordinates. Comma-separated, repeatable",
  },
];

export function readLayoutFlags(args: Arguments): LayoutOptions {
  const options: Record<string, unknown> = {};
  for (const flag of LAYOUT_FLAGS) {
    const value = flag.value ? readValue(flag, args.value(flag.name)) : args.isOn(flag.name);
    if (value !== undefined && value !== false) options[optionName(flag.name)] = value;
  }
  if (typeof options.fit === "string") options.fit = readBox(options.fit);
  const pin = args.values("pin").flatMap((list) => list.split(","))
    .map((id) => id.trim()).filter((id) => id !== "");
  return pin.length > 0 ? { ...options, pin } : options;
}

function readBox(text: string): number[] {
  const sides = text.split(/[x×,]/i).map(toNumber);
  if (sides.length === 2 && sides.every((side) => side > 0 && side < Infinity)) return sides;
  throw new UsageError(`--fit must be a width and a height above 0, as in 800x600, not "${text}"`);
}

function readValue({ name, numberOr }: Flag, text?: string): string | number | undefined {
  if (text === undefined || !numberOr || numberOr.includes(text)) return text;
  if (/^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text)) return Number(text);
  throw new UsageError(
    `--${name} must be ${["a number", ...numberOr].join(" or ")}, not "${text}"`,
  );
}
