/** One flag of the command line. Parsing and `--help` both follow from this description. */
export interface Flag {
  readonly name: string;
  readonly short?: string;
  /** What the help calls the flag's value. A switch has none. */
  readonly value?: string;
  /** The value is a number, or else one of these words. */
  readonly numberOr?: readonly string[];
  readonly repeatable?: boolean;
  readonly help: string;
}

const FILE_FLAGS: readonly Flag[] = [
  {
    name: "output",
    short: "o",
    value: "FILE",
    repeatable: true,
    help: "Write here, in the format of the extension. Repeatable",
  },
  {
    name: "to",
    short: "T",
    value: "FORMAT",
    repeatable: true,
    help: "json (default), csv, tsv, svg, png, html, dot, graphml, gexf or gml",
  },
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
  { name: "stats", value: "FILE", help: "Write counts, energy, timings and history as JSON" },
];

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
  { name: "effort", value: "LEVEL", help: "normal (default), fast or best" },
  {
    name: "repulsion",
    value: "P",
    numberOr: ["auto"],
    help: "Repulsion falls as 1/d^P, from 1 (default) to 2; auto picks the most readable",
  },
  { name: "components", value: "MODE", help: "pack (default) or gravity" },
  { name: "edge-length", value: "L", numberOr: [], help: "Scale the median edge to this length" },
  { name: "remove-overlap", help: "Move vertices apart until none overlap, by their sizes" },
  { name: "threads", value: "N", numberOr: [], help: "Threads to use; never changes the result" },
  { name: "time-limit", value: "SECONDS", numberOr: [], help: "Stop refining after this long" },
  { name: "init", value: "NAME", help: "First placement: cn (default), cn-batch, sa or random" },
  { name: "solver", value: "NAME", help: "multilevel (default), or on one level lbfgs or fr" },
  { name: "iterations", value: "N", numberOr: [], help: "Cap at the finest level; 0 is the start" },
  { name: "theta", value: "X", numberOr: [], help: "Barnes-Hut opening angle; 0 is exact" },
];

const STEERING_FLAGS: readonly Flag[] = [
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

export const PICTURE_FLAGS: readonly Flag[] = [
  { name: "size", value: "PIXELS", help: "The longer side, as in 1600, or both, as in 1600x900" },
  {
    name: "color",
    value: "BY",
    help: "auto (default), index, component, degree, edge-length, none or an attribute",
  },
  {
    name: "labels",
    value: "WHICH",
    help: "auto (default: the legible ones), all, none, or the attribute to show",
  },
  { name: "theme", value: "NAME", help: "light (default) or dark" },
];

const GRAPHVIZ_FLAGS: readonly Flag[] = [
  {
    name: "graph-attribute",
    short: "G",
    value: "NAME=VALUE",
    repeatable: true,
    help: "start, dim and overlap steer the layout; others go to DOT output",
  },
  {
    name: "node-attribute",
    short: "N",
    value: "NAME=VALUE",
    repeatable: true,
    help: "A default for the nodes of DOT output",
  },
  {
    name: "edge-attribute",
    short: "E",
    value: "NAME=VALUE",
    repeatable: true,
    help: "A default for the edges of DOT output",
  },
];

const GENERAL_FLAGS: readonly Flag[] = [
  { name: "quiet", short: "q", help: "No progress and no notes" },
  { name: "help", short: "h", help: "Show this help" },
  { name: "version", short: "V", help: "Show the version" },
];

export const FLAG_GROUPS: Readonly<Record<string, readonly Flag[]>> = {
  "Files": FILE_FLAGS,
  "Layout": LAYOUT_FLAGS,
  "Steering": STEERING_FLAGS,
  "Pictures": PICTURE_FLAGS,
  "As in Graphviz": GRAPHVIZ_FLAGS,
  "General": GENERAL_FLAGS,
};

export const FLAGS: readonly Flag[] = Object.values(FLAG_GROUPS).flat();

/** "edgeLength" for "edge-length". */
export function optionName(flagName: string): string {
  return flagName.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** "--edge-length" for "edgeLength". */
export function flagFor(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
