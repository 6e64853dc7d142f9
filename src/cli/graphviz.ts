import type { GraphvizAttributes } from "../output/format_layout.ts";
import type { LayoutOptions } from "../layout/options.ts";
import type { Arguments } from "./arguments.ts";
import { UsageError } from "./failure.ts";

type Attributes = Record<string, string>;

/** What -G, -N and -E ask for. */
export interface GraphvizRequest {
  /** The attributes that have a layout option of the same meaning. */
  readonly options: LayoutOptions;
  /** The others, which only DOT output can carry. */
  readonly attributes: GraphvizAttributes;
  /** Those others as the user typed them, such as "-Nshape". */
  readonly passedOn: readonly string[];
}

/** Graphviz keeps overlaps for these values. Every other value names a way to remove them. */
const KEEPS_OVERLAP = /^(true|yes|[1-9]\d*|prism0|none|)$/i;

export function readGraphvizFlags(args: Arguments): GraphvizRequest {
  const graph = readAttributes("-G", args.values("graph-attribute"));
  const node = readAttributes("-N", args.values("node-attribute"));
  const edge = readAttributes("-E", args.values("edge-attribute"));
  const options = takeLayoutOptions(graph);
  const passedOn = Object.entries({ G: graph, N: node, E: edge })
    .flatMap(([letter, attributes]) => Object.keys(attributes).map((name) => `-${letter}${name}`))
    // It applies to the positions that are read, whatever the output.
    .filter((flag) => flag !== "-Ginputscale");
  return { options, attributes: { graph, node, edge }, passedOn };
}

/** As in Graphviz, a name without a value is set to true. */
function readAttributes(flag: string, settings: readonly string[]): Attributes {
  return Object.fromEntries(settings.map((setting) => {
    const [, name, value = "true"] = /^([^=]*)(?:=(.*))?$/s.exec(setting)!;
    if (!name) throw new UsageError(`${flag} needs a name: ${flag}NAME=VALUE`);
    return [name, value];
  }));
}

/** Removes from `graph` the attributes that steer the layout. */
function takeLayoutOptions(graph: Attributes): LayoutOptions {
  const take = (name: string): string | undefined => {
    const value = graph[name];
    delete graph[name];
    return value;
  };
  const start = take("start");
  const dim = take("dim");
  const dimen = take("dimen");
  const overlap = take("overlap");
  return {
    ...start !== undefined && { seed: wholeNumber("-Gstart", start.replace(/^random(?=\d)/, "")) },
    ...dimen !== undefined && { dimensions: wholeNumber("-Gdimen", dimen) },
    ...dim !== undefined && { dimensions: wholeNumber("-Gdim", dim) },
    ...overlap !== undefined && { removeOverlap: !KEEPS_OVERLAP.test(overlap) },
  };
}

function wholeNumber(flag: string, text: string): number {
  if (!/^\d+$/.test(text)) throw new UsageError(`${flag} must be a whole number, not "${text}"`);
  return Number(text);
}
