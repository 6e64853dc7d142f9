import { OptionError } from "../base/errors.ts";
import type { Graph } from "../graph/graph.ts";
import { quote, toNumber } from "../graph/values.ts";

/** How a picture looks. SVG, PNG and HTML all follow these. */
export interface PictureOptions {
  /**
   * In pixels, from 64 to 8192: the longer side of a picture that is cropped to the drawing, or an
   * exact `[width, height]`. By default it grows with the graph.
   */
  readonly size?: number | readonly [width: number, height: number];
  /**
   * What colour stands for: "index", "component", "degree", "community", "edge-length", "none",
   * or the name of a vertex or edge attribute. "attribute:degree" names an attribute that one of those words
   * hides. The default, "auto", is the graph's own colours, else its communities where they are
   * clear, else "index".
   */
  readonly color?: string;
  /**
   * Which labels to draw: "all", "none", or the default, "auto", for those that are legible. The
   * name of a vertex attribute is "auto" with that attribute as the text.
   */
  readonly labels?: string;
  /**
   * What a vertex's area stands for: "degree", or the name of a vertex attribute that holds numbers.
   * By default vertices have the file's own sizes.
   */
  readonly sizeBy?: string;
  /**
   * The bytes of a TrueType, OpenType or WOFF font for a PNG's text. The built-in one has Latin, Greek
   * and Cyrillic, and draws what this one lacks.
   */
  readonly font?: Uint8Array;
  /** Dark on white, the default, or light on near-black. */
  readonly theme?: "light" | "dark";
}

const MIN_SIDE = 64;
/** A PNG of this side needs over a gigabyte while it is drawn. */
export const MAX_SIDE = 8192;

const THEMES = ["light", "dark"];
const KEYWORDS = {
  color: ["auto", "index", "component", "degree", "edge-length", "none"],
  labels: ["auto", "all", "none"],
  sizeBy: ["degree"],
};
const ATTRIBUTE_PREFIX = "attribute:";

/** The options that the text of the command line's picture flags stands for. */
export function parsePictureFlags(
  { size, color, labels, sizeBy, theme }: { [Flag in keyof PictureOptions]?: string },
): PictureOptions {
  const options = {
    size: size === undefined ? undefined : parseSize(size),
    color,
    labels,
    sizeBy,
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
  if (options.font !== undefined && !(options.font instanceof Uint8Array)) {
    throw new OptionError("font", `must be the bytes of a font file, not ${quote(options.font)}`);
  }
  const columns = graph && [...graph.vertexAttributes.keys()];
  // Communities are found where the file has none.
  if (options.color !== "community") {
    checkChoice("color", options, graph && [...columns!, ...edgeFields(graph)]);
  }
  checkChoice("labels", options, columns && ["id", ...columns]);
  checkChoice("sizeBy", options, columns);
  const sizeName = chosenAttribute("sizeBy", options);
  const sizes = sizeName === undefined ? undefined : graph?.vertexAttributes.get(sizeName);
  if (sizes && !sizes.some((value) => Number.isFinite(toNumber(value)))) {
    throw new OptionError("sizeBy", `must name an attribute with numbers, not ${quote(sizeName)}`);
  }
}

/** The attribute that `color`, `labels` or `sizeBy` names, unless it holds a keyword. */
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
  const fits = (side: number) => Number.isInteger(side) && side >= MIN_SIDE && side <= MAX_SIDE;
  if (sides.every(fits)) return;
  throw new OptionError(
    "size",
    `must be from ${MIN_SIDE} to ${MAX_SIDE} whole pixels a side, ` +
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
