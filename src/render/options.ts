import { OptionError } from "../base/errors.ts";
import type { Graph } from "../graph/graph.ts";
import { quote } from "../graph/values.ts";

/** How a picture looks. SVG, PNG and HTML all follow these. */
export interface PictureOptions {
  /**
   * In pixels, from 64 to 8192: the longer side of a picture that is cropped to the drawing, or an
   * exact `[width, height]`. By default it grows with the graph.
   */
  readonly size?: number | readonly [width: number, height: number];
  /**
   * What colour stands for: "index", "component", "degree", "edge-length", "none", or the name of
   * a vertex or edge attribute. "attribute:degree" names an attribute that one of those words
   * hides. The default, "auto", is the graph's own colours, or else "index".
   */
  readonly color?: string;
  /**
   * Which labels to draw: "all", "none", or the default, "auto", for those that are legible. The
   * name of a vertex attribute is "auto" with that attribute as the text.
   */
  readonly labels?: string;
  /** Dark on white, the default, or light on near-black. */
  readonly theme?: "light" | "dark";
}

const SMALLEST_SIDE = 64;
/** A PNG of this side needs over a gigabyte while it is drawn. */
const LARGEST_SIDE = 8192;

const THEMES = ["light", "dark"];
const KEYWORDS = {
  color: ["auto", "index", "component", "degree", "edge-length", "none"],
  labels: ["auto", "all", "none"],
};
const ATTRIBUTE_PREFIX = "attribute:";

/** The options that the text of the command line's picture flags stands for. */
export function parsePictureFlags(
  { size, color, labels, theme }: { [Flag in keyof PictureOptions]?: string },
): PictureOptions {
  const options = {
    size: size === undefined ? undefined : parseSize(size),
    color,
    labels,
    theme: theme as PictureOptions["theme"],
  };
  checkPictureOptions(options);
  return options;
}

/** Throws an `OptionError` for a bad value and, given the graph, for an attribute that it lacks. */
export function checkPictureOptions(options: PictureOptions, graph?: Graph): void {
  if (options.size !== undefined) checkSize(options.size);
  if (options.theme !== undefined && !THEMES.includes(options.theme)) {
    throw new OptionError("theme", `must be light or dark, not ${quote(options.theme)}`);
  }
  checkChoice("color", options, graph && [...graph.vertexAttributes.keys(), ...edgeFields(graph)]);
  checkChoice("labels", options, graph && ["id", ...graph.vertexAttributes.keys()]);
}

/** The attribute that `color` or `labels` names, unless it holds a keyword. */
export function chosenAttribute(
  option: keyof typeof KEYWORDS,
  options: PictureOptions,
): string | undefined {
  const value = options[option];
  if (value === undefined || KEYWORDS[option].includes(value)) return undefined;
  return value.startsWith(ATTRIBUTE_PREFIX) ? value.slice(ATTRIBUTE_PREFIX.length) : value;
}

function parseSize(text: string): PictureOptions["size"] {
  const [, width, height] = /^(\d+)(?:[x×](\d+))?$/i.exec(text.trim()) ?? [];
  if (width === undefined) {
    throw new OptionError("size", `must be in pixels, as in 1600 or 1600x900, not ${quote(text)}`);
  }
  return height === undefined ? Number(width) : [Number(width), Number(height)];
}

function checkSize(size: unknown): void {
  const sides = Array.isArray(size) && size.length === 2 ? size : [size];
  const fits = (side: number) =>
    Number.isInteger(side) && side >= SMALLEST_SIDE && side <= LARGEST_SIDE;
  if (sides.every(fits)) return;
  throw new OptionError(
    "size",
    `must be from ${SMALLEST_SIDE} to ${LARGEST_SIDE} whole pixels a side, ` +
      `not ${sides.map(quote).join("x")}`,
  );
}

function checkChoice(
  option: keyof typeof KEYWORDS,
  options: PictureOptions,
  attributes: readonly string[] | undefined,
): void {
  const value = options[option];
  if (value === undefined) return;
  const expected = `must be ${KEYWORDS[option].join(", ")} or an attribute, not ${quote(value)}`;
  if (typeof value !== "string") throw new OptionError(option, expected);
  const name = chosenAttribute(option, options);
  if (name === undefined || !attributes || attributes.includes(name)) return;
  const known = [...new Set(attributes)].map(quote).join(", ") || "no attributes";
  throw new OptionError(option, `${expected}; the graph has ${known}`);
}

function edgeFields({ edgeAttributes, weights }: Graph): string[] {
  return [...edgeAttributes.keys(), ...(weights ? ["weight"] : [])];
}
