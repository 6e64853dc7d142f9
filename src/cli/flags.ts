import type { Flag } from "./flag.ts";
import { INPUT_FLAGS } from "./input.ts";
import { LAYOUT_FLAGS, STEERING_FLAGS } from "./layout_flags.ts";
import { PICTURE_FLAGS } from "./pictures.ts";

const OUTPUT_FLAGS: readonly Flag[] = [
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
  { name: "stats", value: "FILE", help: "Write counts, energy, timings and history as JSON" },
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
  "Input": INPUT_FLAGS,
  "Output": OUTPUT_FLAGS,
  "Layout": LAYOUT_FLAGS,
  "Steering": STEERING_FLAGS,
  "Pictures": PICTURE_FLAGS,
  "As in Graphviz": GRAPHVIZ_FLAGS,
  "General": GENERAL_FLAGS,
};

export const FLAGS: readonly Flag[] = Object.values(FLAG_GROUPS).flat();
