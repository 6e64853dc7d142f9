import { OptionError } from "../../base/errors.ts";
import type { Attributes } from "../graph.ts";
import { quote } from "../values.ts";

const MAX_NAMES_LISTED = 8;

/** The column that an option names, in that case or else in any. */
export function namedColumn(
  attributes: Attributes,
  option: string,
  name: string,
  owner: "vertex" | "edge",
): readonly unknown[] {
  const names = [...attributes.keys()];
  const found = attributes.has(name)
    ? name
    : names.find((other) => other.toLowerCase() === name.toLowerCase());
  if (found !== undefined) return attributes.get(found)!;
  const others = names.slice(0, MAX_NAMES_LISTED).map(quote).join(", ") || "none";
  throw new OptionError(option, `names no ${owner} attribute: ${quote(name)}; there are ${others}`);
}
