/** What the caller can say about a file, so that nothing about it is guessed. */
import { OptionError } from "../base/errors.ts";
import { quote } from "../graph/values.ts";
import type { GraphData } from "./bytes/source.ts";

/** The name of a format that {@linkcode parseGraph} reads. "csv" covers TSV. */
export type InputFormat =
  | "mtx"
  | "edges"
  | "csv"
  | "adjacency"
  | "matrix"
  | "metis"
  | "dot"
  | "graphml"
  | "gml"
  | "gexf"
  | "pajek"
  | "json"
  | "sif"
  | "lgl"
  | "tgf";

export const INPUT_FORMATS: readonly InputFormat[] = [
  "mtx",
  "edges",
  "csv",
  "adjacency",
  "matrix",
  "metis",
  "dot",
  "graphml",
  "gml",
  "gexf",
  "pajek",
  "json",
  "sif",
  "lgl",
  "tgf",
];

/** Options of {@linkcode parseGraph}. */
export interface ParseOptions {
  /** The format. By default it is found from the content. */
  readonly from?: InputFormat;
  /** The column or attribute that holds the weight. Default `weight`, else `value`. */
  readonly weightField?: string;
  /** The column that will be given to `layout` as `lengthField`, so it is kept and is no weight. */
  readonly lengthField?: string;
  /** The column of a table that holds each edge's first end: its name, or its number from 1. */
  readonly source?: string | number;
  /** The column that holds each edge's second end. */
  readonly target?: string | number;
  /** Whether a table's first row names its columns. Default "auto". */
  readonly header?: "auto" | "yes" | "no";
  /** Whether every edge is an arc, or none is. By default the file says. */
  readonly directed?: boolean;
  /** If true, the same as `directed: false`. */
  readonly undirected?: boolean;
  /** Whether sources and targets are different vertices, even where their ids agree. */
  readonly bipartite?: boolean;
  /** A table of vertices and their attributes, which is matched to the graph by id. */
  readonly nodes?: GraphData;
  /** How many units of a DOT file's positions make an inch, as Graphviz's `inputscale`. */
  readonly inputScale?: number;
  /** The file's name. Its extension counts only where the content leaves the format open. */
  readonly fileName?: string;
  /** Called with a line that the user should see, such as that a title was skipped. */
  readonly onNote?: (note: string) => void;
}

export function checkParseOptions(options: ParseOptions): void {
  const demand = (
    name: keyof ParseOptions,
    wanted: string,
    isValid: (value: unknown) => boolean,
  ) => {
    if (options[name] === undefined || isValid(options[name])) return;
    throw new OptionError(name, `must be ${wanted}, not ${quote(options[name])}`);
  };
  const oneOf = (name: keyof ParseOptions, choices: readonly unknown[]) =>
    demand(name, choices.join(", "), (value) => choices.includes(value));
  oneOf("from", INPUT_FORMATS);
  oneOf("header", ["auto", "yes", "no"]);
  for (const name of ["weightField", "lengthField"] as const) {
    demand(name, "a name", (value) => typeof value === "string");
  }
  for (const name of ["source", "target"] as const) {
    demand(
      name,
      "a column's name, or its number from 1",
      (value) => typeof value === "string" || (Number.isInteger(value) && Number(value) > 0),
    );
  }
  for (const name of ["directed", "undirected", "bipartite"] as const) {
    demand(name, "true or false", (value) => typeof value === "boolean");
  }
  demand("inputScale", "a number", Number.isFinite);
  if (options.directed && options.undirected) {
    throw new OptionError("undirected", "cannot be asked of a graph that is to be directed");
  }
  const hasColumns = [undefined, "csv", "edges"].includes(options.from);
  for (const name of ["source", "target"] as const) {
    if (hasColumns || options[name] === undefined) continue;
    throw new OptionError(name, `names a column of a table of edges, which ${options.from} is not`);
  }
}
