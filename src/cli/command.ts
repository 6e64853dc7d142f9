import type { GraphvizAttributes } from "../output/format_layout.ts";
import type { LayoutOptions } from "../layout/options.ts";
import { checkOptions } from "../layout/settings.ts";
import type { Arguments } from "./arguments.ts";
import { UsageError } from "./failure.ts";
import { type Reading, readInputFlags } from "./input.ts";
import { readLayoutFlags } from "./layout_flags.ts";
import { PICTURE_FLAGS, type PictureRequest, readPictureFlags } from "./pictures.ts";
import { type GraphvizRequest, readGraphvizFlags } from "./graphviz.ts";
import { host } from "./host/host.ts";
import { chooseTargets, type Target } from "./targets.ts";

/** What to do, checked as far as it can be without opening a file. "-" is a standard stream. */
export interface Command {
  readonly input: string;
  readonly reading: Reading;
  readonly nodes?: string;
  readonly positions?: string;
  readonly layout: LayoutOptions;
  readonly picture: PictureRequest;
  readonly graphviz: GraphvizAttributes;
  /** Empty when the drawing is shown in the terminal instead. */
  readonly targets: readonly Target[];
  readonly stats?: string;
  readonly quiet: boolean;
  /** About flags that will have no effect. */
  readonly notes: readonly string[];
}

const PICTURE_FORMATS = ["svg", "png", "html"];
/** Deno opens these only with --allow-all, though the streams themselves need no permission. */
const STANDARD_STREAMS = ["/dev/stdin", "/dev/stdout"];

export function interpret(args: Arguments): Command {
  const graphviz = readGraphvizFlags(args);
  const layout = { ...graphviz.options, ...readLayoutFlags(args) };
  checkOptions(layout);
  const targets = readTargets(args);
  const positions = args.value("positions");
  const nodes = args.value("nodes");
  const stats = args.value("stats");
  const command = {
    input: readInput(args),
    reading: readInputFlags(args),
    nodes: nodes && asPath(nodes),
    positions: positions && asPath(positions),
    layout,
    picture: readPictureFlags(args),
    graphviz: graphviz.attributes,
    targets,
    stats: stats && asPath(stats),
    quiet: args.isOn("quiet"),
    notes: noteIdleFlags(args, graphviz, targets),
  };
  refuseClashes(command);
  return command;
}

function asPath(word: string): string {
  return STANDARD_STREAMS.includes(word) ? "-" : word;
}

function readInput({ operands }: Arguments): string {
  if (operands.length > 1) {
    throw new UsageError(
      `one graph at a time: "${operands[1]}" follows "${operands[0]}"; an output needs -o`,
    );
  }
  if (operands[0] === "") throw new UsageError("the graph file's name is empty");
  if (operands.length === 0 && host.isTerminal("stdin")) {
    throw new UsageError("name a graph file, or pipe one in; --help lists the flags");
  }
  return asPath(operands[0] ?? "-");
}

function readTargets(args: Arguments): Target[] {
  const paths = args.values("output").map(asPath);
  const formats = args.values("to");
  const isPreview = paths.length + formats.length === 0 && host.isTerminal("stdout");
  return isPreview ? [] : chooseTargets(paths, formats);
}

function refuseClashes({ input, nodes, positions, targets, stats }: Command): void {
  if (nodes === "-" && [input, positions].includes("-")) {
    throw new UsageError("two inputs come from standard input; give one a file");
  }
  const paths = [...targets.map(({ path }) => path), ...(stats ? [stats] : [])];
  const twice = paths.find((path, index) => paths.indexOf(path) < index);
  if (twice === "-") throw new UsageError("two outputs go to standard output; give one a file");
  if (twice) throw new UsageError(`two outputs go to "${twice}"`);
  const printsPng = targets.some(({ path, format }) => path === "-" && format === "png");
  if (printsPng && host.isTerminal("stdout")) {
    throw new UsageError("a terminal cannot show the bytes of a PNG; add -o graph.png");
  }
}

function noteIdleFlags(
  args: Arguments,
  { passedOn }: GraphvizRequest,
  targets: Target[],
): string[] {
  const writes = (formats: string[]) => targets.some(({ format }) => formats.includes(format));
  const pictureFlags = PICTURE_FLAGS.filter(({ name }) => args.value(name) !== undefined)
    .filter(({ name }) => name !== "labels" || targets.length > 0)
    .map(({ name }) => `--${name}`);
  const notes = [];
  if (passedOn.length > 0 && !writes(["dot"])) {
    notes.push(`ignoring ${passedOn.join(", ")}, which only DOT output carries`);
  }
  if (pictureFlags.length > 0 && !writes(PICTURE_FORMATS)) {
    notes.push(`ignoring ${pictureFlags.join(", ")}, which only SVG, PNG and HTML output use`);
  }
  return notes;
}
