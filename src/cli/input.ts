import { checkParseOptions, INPUT_FORMATS, type InputFormat } from "../formats/options.ts";
import { addNodeTable, type ParseOptions } from "../formats/parse.ts";
import type { Graph } from "../graph/graph.ts";
import { isDecimal, quote, toNumber } from "../graph/values.ts";
import type { Arguments } from "./arguments.ts";
import { UsageError, withFileErrors } from "./failure.ts";
import type { Flag } from "./flag.ts";
import type { Source } from "./source.ts";

export const INPUT_FLAGS: readonly Flag[] = [
  {
    name: "from",
    short: "f",
    value: "FORMAT",
    help: `${INPUT_FORMATS.slice(0, -1).join(", ")} or ${INPUT_FORMATS.at(-1)} (default: detected)`,
  },
  { name: "nodes", value: "FILE", help: "A table of vertices and their attributes, matched by id" },
  {
    name: "source",
    value: "COLUMN",
    help: "The edges' first ends, by name or number (default: detected)",
  },
  { name: "target", value: "COLUMN", help: "The edges' second ends" },
  {
    name: "header",
    value: "MODE",
    help: "Whether the first row names the columns: auto, yes or no",
  },
  { name: "directed", help: "Take every edge for an arc" },
  { name: "undirected", help: "Take no edge for an arc" },
  { name: "bipartite", help: "Sources and targets are different vertices, even where ids agree" },
  {
    name: "weight-field",
    value: "NAME",
    help: "The weights' column (default: weight, else value)",
  },
];

/** What the flags say about how to read the graph. */
export type Reading = Omit<ParseOptions, "nodes" | "fileName" | "onNote">;

export function readInputFlags(args: Arguments): Reading {
  const reading = {
    from: readInputFormat(args),
    weightField: args.value("weight-field"),
    lengthField: args.value("length-field"),
    inputScale: readInputScale(args),
    source: args.value("source"),
    target: args.value("target"),
    header: args.value("header")?.toLowerCase() as Reading["header"],
    directed: args.isOn("directed") || undefined,
    undirected: args.isOn("undirected"),
    bipartite: args.isOn("bipartite"),
  };
  checkParseOptions(reading);
  return reading;
}

function readInputFormat(args: Arguments): InputFormat | undefined {
  const name = args.value("from");
  const format = INPUT_FORMATS.find((format) => format === name?.toLowerCase());
  if (format || name === undefined) return format;
  throw new UsageError(`--from must be one of ${INPUT_FORMATS.join(", ")}, not "${name}"`);
}

function readInputScale(args: Arguments): number | undefined {
  const text = args.values("graph-attribute").findLast((setting) =>
    setting.startsWith("inputscale=")
  )?.split("=")[1];
  if (text === undefined || isDecimal(text)) return text === undefined ? text : toNumber(text);
  throw new UsageError(`-Ginputscale must be a number, not ${quote(text)}`);
}

/** The graph with what the file of `--nodes` adds, if there is one. Its faults name that file. */
export async function withNodeTable(
  graph: Graph,
  nodes: Source | undefined,
  onNote?: (note: string) => void,
): Promise<Graph> {
  if (!nodes) return graph;
  return await withFileErrors(nodes.name, "read", async () => {
    return addNodeTable(graph, await nodes.read(), { fileName: nodes.fileName, onNote });
  });
}
