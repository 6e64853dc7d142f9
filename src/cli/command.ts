import type { GraphvizAttributes } from "../formats/format.ts";
import { INPUT_FORMATS, type InputFormat } from "../formats/parse.ts";
import type { LayoutOptions } from "../options.ts";
import { parsePictureFlags, type PictureOptions } from "../render/options.ts";
import { checkOptions } from "../settings.ts";
import type { Arguments } from "./arguments.ts";
import { UsageError } from "./failure.ts";
import { type Flag, LAYOUT_FLAGS, optionName, PICTURE_FLAGS } from "./flags.ts";
import { type GraphvizRequest, readGraphvizFlags } from "./graphviz.ts";
import { chooseTargets, type Target } from "./targets.ts";

/** What to do, checked as far as it can be without opening a file. "-" is a standard stream. */
export interface Command {
  readonly input: string;
  readonly from?: InputFormat;
  readonly weightField?: string;
  readonly positions?: string;
  readonly layout: LayoutOptions;
  readonly picture: PictureOptions;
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
  const positions = args.value("positions"), stats = args.value("stats");
  const command = {
    input: readInput(args),
    from: readInputFormat(args),
    weightField: args.value("weight-field"),
    positions: positions && asPath(positions),
    layout,
    picture: parsePictureFlags(
      Object.fromEntries(PICTURE_FLAGS.map(({ name }) => [name, args.value(name)])),
    ),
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
  if (operands.length === 0 && Deno.stdin.isTerminal()) {
    throw new UsageError("name a graph file, or pipe one in; --help lists the flags");
  }
  return asPath(operands[0] ?? "-");
}

function readInputFormat(args: Arguments): InputFormat | undefined {
  const name = args.value("from");
  const format = INPUT_FORMATS.find((format) => format === name?.toLowerCase());
  if (format || name === undefined) return format;
  throw new UsageError(`--from must be one of ${INPUT_FORMATS.join(", ")}, not "${name}"`);
}

function readLayoutFlags(args: Arguments): LayoutOptions {
  const options: Record<string, unknown> = {};
  for (const flag of LAYOUT_FLAGS) {
    const value = flag.value ? readValue(flag, args.value(flag.name)) : args.isOn(flag.name);
    if (value !== undefined && value !== false) options[optionName(flag.name)] = value;
  }
  const pin = args.values("pin").flatMap((list) => list.split(","))
    .map((id) => id.trim()).filter((id) => id !== "");
  return pin.length > 0 ? { ...options, pin } : options;
}

function readValue({ name, numberOr }: Flag, text?: string): string | number | undefined {
  if (text === undefined || !numberOr || numberOr.includes(text)) return text;
  if (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text)) return Number(text);
  throw new UsageError(
    `--${name} must be ${["a number", ...numberOr].join(" or ")}, not "${text}"`,
  );
}

function readTargets(args: Arguments): Target[] {
  const paths = args.values("output").map(asPath), formats = args.values("to");
  const isPreview = paths.length + formats.length === 0 && Deno.stdout.isTerminal();
  return isPreview ? [] : chooseTargets(paths, formats);
}

function refuseClashes({ targets, stats }: Command): void {
  const paths = [...targets.map(({ path }) => path), ...(stats ? [stats] : [])];
  const twice = paths.find((path, index) => paths.indexOf(path) < index);
  if (twice === "-") throw new UsageError("two outputs go to standard output; give one a file");
  if (twice) throw new UsageError(`two outputs go to "${twice}"`);
  const printsPng = targets.some(({ path, format }) => path === "-" && format === "png");
  if (printsPng && Deno.stdout.isTerminal()) {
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
