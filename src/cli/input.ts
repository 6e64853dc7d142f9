import { INPUT_FORMATS, type InputFormat, type ParseOptions } from "../formats/parse.ts";
import type { Arguments } from "./arguments.ts";
import { UsageError } from "./failure.ts";
import type { Flag } from "./flag.ts";

export const INPUT_FLAGS: readonly Flag[] = [
  {
    name: "from",
    short: "f",
    value: "FORMAT",
    help: "mtx, edges, csv, metis, dot, graphml, gml, gexf, pajek or json (default: detected)",
  },
  {
    name: "weight-field",
    value: "NAME",
    help: "The weights' column (default: weight, else value)",
  },
];

/** What the flags say about how to read the graph. */
export type Reading = Pick<ParseOptions, "from" | "weightField">;

export function readInputFlags(args: Arguments): Reading {
  return { from: readInputFormat(args), weightField: args.value("weight-field") };
}

function readInputFormat(args: Arguments): InputFormat | undefined {
  const name = args.value("from");
  const format = INPUT_FORMATS.find((format) => format === name?.toLowerCase());
  if (format || name === undefined) return format;
  throw new UsageError(`--from must be one of ${INPUT_FORMATS.join(", ")}, not "${name}"`);
}
